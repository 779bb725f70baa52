import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { leaves, preOrder, printTree, treeHeight, treeSize } from '../../tree/index.ts';
import { SEEDED } from '../../tree/trees.test-support.ts';
import { DEEP, faultOf, shape } from '../syntax/syntax.test-support.ts';
import {
  areEquivalent,
  decisionTree,
  evaluate,
  parseFormula,
  printFormula,
  truthTable,
  truthValues,
  variablesOf,
  verdictOf,
} from './index.ts';

const letters = (values) => values.map((value) => (value ? 'T' : 'F')).join('');
const rowsOf = (table) => Array.from({ length: table.rowCount }, (_, row) => table.row(row));
const column = (text) => letters(rowsOf(truthTable(parseFormula(text))).map((row) => row.at(-1)));

describe('reading', () => {
  test.each([
    ['∧ & && and', 'TFFF'],
    ['↑ ⊼ nand', 'FTTT'],
    ['↮ ⊻ ⊕ ^ xor', 'FTTF'],
    ['∨ | || or', 'TTTF'],
    ['↓ ⊽ nor', 'FFFT'],
    ['→ -> => implies', 'TFTT'],
    ['↛ -/>', 'FTFF'],
    ['← <-', 'TTFT'],
    ['↚ </-', 'FFTF'],
    ['↔ ⟷ <-> <=> iff', 'TFFT'],
  ])('%s are one operator, with the column %s', (spellings, expected) => {
    for (const spelling of spellings.split(' ')) {
      expect(shape(parseFormula(`p ${spelling} q`))).toBe(`${spellings[0]}(p, q)`);
      expect(column(`p ${spelling} q`)).toBe(expected);
    }
  });

  test.each([
    ['p ∧ q ∨ ¬s', '∨(∧(p, q), ¬(s))'],
    ['p → q → r', '→(p, →(q, r))'],
    ['p → q ↔ r', '↔(→(p, q), r)'],
    ['p ↑ q ↑ r', '↑(↑(p, q), r)'],
    ['p & q & r', '∧(∧(p, q), r)'],
    ['p | q ^ r & s', '∨(p, ↮(q, ∧(r, s)))'],
    ['!~not p', '¬(¬(¬(p)))'],
    ['p<->q<-r', '↔(p, ←(q, r))'],
    ['𝒾(p) & id(q | r)', '∧(p, ∨(q, r))'],
    ['all(true, 1, any(false, 0, p), ⋀(q))', '⋀(⊤, ⊤, ⋁(⊥, ⊥, p), ⋀(q))'],
    ['nothing or android\n& 雨 & α₁', '∨(nothing, ∧(∧(android, 雨), α₁))'],
  ])('%s is %s', (text, expected) => expect(shape(parseFormula(text))).toBe(expected));

  test('a formula is a tree with no adapter', () => {
    expect(printTree(parseFormula('p & !q'))).toBe('∧\n├─ p\n└─ ¬\n   └─ q\n');
  });

  test('printing brackets each binary operand', () => {
    expect(printFormula(parseFormula('(p|q)&(r|s)'))).toBe('(p ∨ q) ∧ (r ∨ s)');
    expect(printFormula(parseFormula('p&q|!(r&s)|all(p|q,!!r)'))).toBe('((p ∧ q) ∨ ¬(r ∧ s)) ∨ ⋀(p ∨ q, ¬¬r)');
  });

  test('variables come by first appearance', () => {
    expect(variablesOf(parseFormula('(¬b ∨ c) ∧ a'))).toEqual(['b', 'c', 'a']);
  });

  test.each([
    ['p ∧ ∧ q', 1, 5, /Expected a variable.*found "∧"/],
    ['', 1, 1, /found the end/],
    ['p &\n', 1, 4, /found the end/],
    ['p &\n 𝓅 q', 2, 4, /Expected an operator or the end/],
    ['p & (q | r', 1, 11, /"\)".*column 5/],
    ['p)', 1, 2, /add its "\("/],
    ['all(p,)', 1, 7, /Expected a variable/],
    ['id(p, q)', 1, 5, /found ","/],
    ['id()', 1, 4, /Expected a variable/],
    ['any p', 1, 5, /"\(" after "any"/],
    ['p AND q', 1, 3, /lower case/],
    ['p & 2', 1, 5, /only numbers/],
    ['p = q', 1, 3, /<->/],
  ])('%j fails at line %i, column %i', (text, line, at, message) => {
    const fault = faultOf(() => parseFormula(text));
    expect(fault.place).toMatchObject({ line, column: at });
    expect(fault.message).toMatch(message);
  });
});

describe('meaning', () => {
  const example = parseFormula('p ∧ q ∨ ¬s');

  test('every node has a value', () => {
    expect(letters([...truthValues(example, { p: true, q: false, s: false }).values()])).toBe('TFTFTF');
  });

  test('an operator is known if its unknown operands cannot change it', () => {
    expect(evaluate(parseFormula('p ∨ q'), { p: true })).toBe(true);
    expect(evaluate(parseFormula('p ∨ ¬p'))).toBeUndefined();
    expect(evaluate(parseFormula('constructor | __proto__'), {})).toBeUndefined();
    expect([evaluate(parseFormula('⋀()')), evaluate(parseFormula('⋁()'))]).toEqual([true, false]);
    expect(() => evaluate(example, { p: 'no' })).toThrow(/p is not a boolean/);
  });

  test('the table starts from true, and its first variable changes slowest', () => {
    expect(column('p ∧ q ∨ ¬s')).toBe('TTFTFTFT');
    expect(column('(a → b) ∧ c')).toBe('TFFFTFTF');
    expect(column('⊤ → ⊥')).toBe('F');
  });

  test('each distinct subformula has one column, after its parts', () => {
    const table = truthTable(parseFormula('!(p & q) | (p & q) & !p'), { subformulas: true });
    expect(table.columns.slice(0, -1).map(printFormula)).toEqual(['p', 'q', 'p ∧ q', '¬(p ∧ q)', '¬p', '(p ∧ q) ∧ ¬p']);
    expect(rowsOf(table).map(letters)).toEqual(['TTTFFFF', 'TFFTFFT', 'FTFTTFT', 'FFFTTFT']);
  });

  test('verdicts come with their first witnesses', () => {
    expect(verdictOf(parseFormula('¬(p ∧ ¬p)'))).toMatchObject({ kind: 'tautology', firstFalse: undefined });
    expect(verdictOf(parseFormula('p ∧ ¬p'))).toMatchObject({ kind: 'contradiction', isSatisfiable: false });
    expect(verdictOf(parseFormula('p ∧ q')).kind).toBe('contingent');
    expect(verdictOf(example)).toEqual({
      kind: 'contingent',
      isSatisfiable: true,
      trueRows: 5,
      rowCount: 8,
      firstTrue: { p: true, q: true, s: true },
      firstFalse: { p: true, q: false, s: true },
    });
  });

  test('equivalence', () => {
    expect(areEquivalent(parseFormula('p ↔ q'), parseFormula('¬(p ↮ q)'))).toBe(true);
    expect(areEquivalent(parseFormula('p ↑ q ↑ r'), parseFormula('p ↑ (q ↑ r)'))).toBe(false);
  });

  test('the decision tree is reduced, full or reordered', () => {
    expect(shape(decisionTree(example))).toBe('p(q(⊤, s(⊥, ⊤)), s(⊥, ⊤))');
    expect([treeSize(decisionTree(example)), treeSize(decisionTree(example, { full: true }))]).toEqual([9, 15]);
    expect(shape(decisionTree(example, { order: ['s'] }))).toBe('s(p(q(⊤, ⊥), ⊥), ⊤)');
    expect(shape(decisionTree(parseFormula('p | !p')))).toBe('⊤');
    expect(() => decisionTree(example, { order: ['z'] })).toThrow(/no variable z/);
  });

  test('16 variables have a table, and 17 only values', () => {
    const names = (count) => Array.from({ length: count }, (_, index) => `v${index}`);
    const table = truthTable(parseFormula(names(16).join(' ^ ')));
    expect(table.rowCount).toBe(65_536);
    expect(rowsOf(table).every((row) => row.filter(Boolean).length % 2 === 0)).toBe(true);
    const wide = parseFormula(names(17).join(' | '));
    for (const work of [truthTable, verdictOf, decisionTree]) expect(() => work(wide)).toThrow(/up to 16.*has 17/);
    expect(evaluate(wide, { v16: true })).toBe(true);
  });
});

describe('random formulas', () => {
  const NAMES = [...'abcdefg'];
  const BINARY = Object.entries({
    '&': (p, q) => p && q,
    nand: (p, q) => !(p && q),
    '^': (p, q) => p !== q,
    '|': (p, q) => p || q,
    nor: (p, q) => !(p || q),
    '->': (p, q) => !p || q,
    '-/>': (p, q) => p && !q,
    '<-': (p, q) => p || !q,
    '</-': (p, q) => !p && q,
    '<->': (p, q) => p === q,
  });
  /** A text, and the function that it should mean. */
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 5, depthSize: 'xlarge' },
      fc.constantFrom(...NAMES.map((name) => [name, (at) => at[name]]), ['1', () => true], ['0', () => false]),
      tie('formula').map(([text, f]) => [`!${text}`, (at) => !f(at)]),
      {
        weight: 5,
        arbitrary: fc
          .tuple(tie('formula'), fc.constantFrom(...BINARY), tie('formula'))
          .map(([[a, f], [sign, join], [b, g]]) => [`(${a} ${sign} ${b})`, (at) => join(f(at), g(at))]),
      },
      fc
        .tuple(fc.boolean(), fc.array(tie('formula'), { maxLength: 3 }))
        .map(([isAll, parts]) => [
          `${isAll ? 'all' : 'any'}(${parts.map(([text]) => text)})`,
          (at) => parts[isAll ? 'every' : 'some'](([, f]) => f(at)),
        ]),
    ),
  }));
  const assignments = (names) =>
    names.reduce((all, name) => all.flatMap((at) => [true, false].map((value) => ({ ...at, [name]: value }))), [{}]);

  test('values, the table and both decision trees agree with brute force', { timeout: 60_000 }, () => {
    fc.assert(
      fc.property(formula, ([text, meaning]) => {
        const parsed = parseFormula(text);
        const rows = assignments(variablesOf(parsed));
        const expected = letters(rows.map(meaning));
        expect(letters(rows.map((at) => evaluate(parsed, at)))).toBe(expected);
        expect(column(text)).toBe(expected);
        expect(letters([...leaves(decisionTree(parsed, { full: true }))].map((leaf) => leaf.label() === '⊤'))).toBe(
          expected,
        );

        const reduced = decisionTree(parsed, { order: variablesOf(parsed).reverse() });
        const follow = (node, at) =>
          node.label() in at ? follow([...node.children()][at[node.label()] ? 0 : 1], at) : node.label() === '⊤';
        expect(letters(rows.map((at) => follow(reduced, at)))).toBe(expected);
        for (const node of preOrder(reduced)) {
          const sides = [...node.children()].map(shape);
          expect(new Set(sides).size).toBe(sides.length);
        }
      }),
      SEEDED,
    );
  });

  test('a value known from some variables holds however the rest are set', () => {
    fc.assert(
      fc.property(formula, fc.dictionary(fc.constantFrom(...NAMES), fc.boolean()), ([text, meaning], known) => {
        const value = evaluate(parseFormula(text), known);
        const possible = new Set(assignments(NAMES).map((at) => meaning({ ...at, ...known })));
        expect(value === undefined || !possible.has(!value)).toBe(true);
      }),
      SEEDED,
    );
  });

  test('what is printed parses to the same tree', () => {
    fc.assert(
      fc.property(formula, ([text]) => {
        expect(shape(parseFormula(printFormula(parseFormula(text))))).toBe(shape(parseFormula(text)));
      }),
      SEEDED,
    );
  });
});

test.each([
  ['brackets', `${'('.repeat(DEEP)}p${')'.repeat(DEEP)}`, 0, 'TF'],
  ['negations', `${'¬'.repeat(DEEP)}p`, DEEP, 'TF'],
  ['implications', `${'p → '.repeat(DEEP)}q`, DEEP, 'TFTT'],
  ['conjunctions', `${'p ∧ '.repeat(DEEP)}q`, DEEP, 'TFFF'],
  ['operands', `any(${'p, '.repeat(DEEP)}q)`, 1, 'TTTF'],
])('100,000 %s do not overflow', { timeout: 60_000 }, (_, text, height, expected) => {
  const formula = parseFormula(printFormula(parseFormula(text)));
  expect(treeHeight(formula)).toBe(height);
  expect(evaluate(formula, { p: true, q: true })).toBe(true);
  expect(letters(rowsOf(truthTable(formula, { subformulas: true })).map((row) => row.at(-1)))).toBe(expected);
});
