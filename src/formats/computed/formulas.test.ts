import { expect, test } from 'vitest';
import { predict, read } from '../../engine/library.ts';
import { Input } from '../input.ts';
import { readDocument } from '../read.ts';
import { arithmeticFormats } from './arithmetic.ts';
import { logicFormats } from './logic.ts';

const claimant = (text) =>
  [...logicFormats, ...arithmeticFormats].find(({ detect }) => detect(Input.fromText(text)))?.id;

test.each([
  ...['p ∧ q ∨ ¬s', 'p and q or not s', 'p ^ q', 'p^q', 'a ^ b', '!p', 'not p', 'a|b', 'a -> b', '(p|q)&r', '¬rain'],
  ...['rain && wet', 'rain implies wet', 'rain and not wet or cold', 'all(p, q)', '⋀()', 'hot & !wet', '\n p & q \n'],
  ...['p /\\ q \\/ r', 'rain /\\ wet', 'p --> q', 'p ≡ q'],
])('%j is logic', async (text) => expect((await readDocument(text)).format).toBe('logic'));

test.each([
  ...['x^2 + 1', '(a+b)/c', 'x^y', 'x ^ y', 'x^1', '2^3^2', 'x-1', '1/x', '-x', '-x^2', 'a - b', 'x[1]/x[2]', '1+2'],
  ...['sin(theta)', 'price * count', '(high - low) / 2', '2 × 3 − 1', 'x**2', '1e-3*x', 'mass*speed^2/2', 'tan(4)'],
  '```\nx + 1\n```',
])('%j is arithmetic', async (text) => expect((await readDocument(text)).format).toBe('arithmetic'));

test.each([
  ...[
    'salt and pepper.',
    'C:\\a\\b',
    'salt and pepper',
    'now or never',
    'not found',
    'salt & pepper',
    'R&D',
    'name|age',
    '!important',
    '~/src',
    'p',
  ],
  ...['to be or not to be', 'a/b/c', 'x/y', 'src/main', '/usr/bin', 'src/(app)/page', 'lib/gtk+3/src', 'src/*', 'C++'],
  ...['well-known', 'covid-19', '2024-01-05', '1/2/2024', '-5', '1e-3', '--help', '- item', '- a + b', '* x', '+ a'],
  ...['(a,b)', '(a)', '(a+b,c)', '((a,b),c', '(a+b);', '(A-1,B-2)', '(1) First step', 'https://a.b/c+d', 'a: b + c'],
  ...['Home / Shop / Shoes', 'Home · Shop', 'Tom + Jerry show', '2 + 2 apples', '| a | b |', '[1+2]', '"a+b"', 'a,b+c'],
  ...[
    'a + b\nc + d',
    '+1 555 0100',
    'log',
    'log/2024',
    'src/xor',
    'a/c++',
    'nand',
    'any',
    'all done',
    'notes.txt',
    '<a>',
    'a\tb+c',
    '4x4',
    '(draft) Plan',
  ],
])('%j is neither', (text) => expect(claimant(text)).toBeUndefined());

test.each([
  ['p ∧ ∧ q', 'logic', 5],
  ['rain ∧ wet cold', 'logic', 12],
  ['(a - b', 'arithmetic', 7],
  ['sin x', 'arithmetic', 5],
  ['(p | q', 'logic', 7],
  ['p ->', 'logic', 5],
  ['p AND q', 'logic', 3],
  ['rain && && wet', 'logic', 9],
  ['p and q or not s.', 'logic', 17],
  ['[p → q] ∧ p', 'logic', 1],
  ['max(x,y)+1', 'arithmetic', 4],
  ['|x| + 1', 'arithmetic', 1],
  ['sin(x +', 'arithmetic', 8],
  ['(a + b', 'arithmetic', 7],
  ['(price + tax', 'arithmetic', 13],
  ['2x', 'arithmetic', 2],
  ['3(x - 1)', 'arithmetic', 2],
  ['y = x^2 + 1', 'arithmetic', 3],
  ['log(x, 2)', 'arithmetic', 6],
])('%j is broken %s', async (text, format, column) => {
  expect(claimant(text)).toBe(format);
  await expect(readDocument(text)).rejects.toMatchObject({ place: { line: 1, column } });
});

test.each([
  ['p ∧ q.', 'Remove the full stop'],
  ['p v q -> r', 'Write | or ∨'],
  ['ln(x) + 1', 'Write log'],
  ['f(x) = x^2+1', 'Leave out any "f(x) ="'],
])('the remedy for %j names the slip', (text, remedy) => expect(readDocument(text)).rejects.toThrow(remedy));

test('a named format takes several lines, and what detection declines', async () => {
  expect((await readDocument('salt and\n  pepper\n', { format: 'logic' })).flat.size).toBe(3);
  expect((await readDocument('a/b/c\n+ d\n', { format: 'arithmetic' })).flat.size).toBe(7);
});

test('100,000 brackets are detected through', async () => {
  expect((await readDocument(`${'('.repeat(1e5)}x + 1${')'.repeat(1e5)}`)).format).toBe('arithmetic');
});

test('the decision tree of a formula predicts', async () => {
  const document = await read('p ∧ q ∨ ¬s', { settings: { decision: 'reduced', order: 's' } });
  const { prediction, warnings } = predict(document, 'p,q,s\ntrue,TRUE,1\n1,0,1\nfalse,,False\n1,maybe,1\n');
  expect(prediction).toEqual(['⊤', '⊥', '⊤', null]);
  expect(warnings.join()).toContain('true, false, 1 or 0');
});
