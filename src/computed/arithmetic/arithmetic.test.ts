import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printTree, treeHeight } from '../../tree/index.ts';
import { SEEDED } from '../../tree/trees.test-support.ts';
import { DEEP, faultOf, shape } from '../syntax/syntax.test-support.ts';
import {
  annotate,
  elementFunctions,
  evaluate,
  gradient,
  parseExpression as parse,
  printExpression,
  propertiesOf,
  renumber,
  variablesOf,
} from './index.ts';

const { PI } = Math;
const INF = Infinity;

describe('reading', () => {
  test.each([
    ['-x^2', '-(^(x, 2))'],
    ['2^3^2', '^(2, ^(3, 2))'],
    ['x^-2*y', '*(^(x, -(2)), y)'],
    ['a + b + c - d + e', '+(-(+(a, b, c), d), e)'],
    ['(a + b) + c', '+(+(a, b), c)'],
    ['a*b*c/d*e + f*g + h', '+(*(/(*(a, b, c), d), e), *(f, g), h)'],
    ['−a × b·c ÷ x[12]**1e-3', '/(*(-(a), b, c), ^(x[12], 1e-3))'],
    ['sin(pi) +\n sinus', '+(sin(π), sinus)'],
  ])('%s is %s', (text, expected) => expect(shape(parse(text))).toBe(expected));

  test('an expression is a tree with no adapter', () => {
    expect(printTree(parse('2*sin(x)'))).toBe('*\n├─ 2\n└─ sin\n   └─ x\n');
  });

  test.each([
    ['sin(x +', 8, /Expected a number.*found the end/],
    ['2x', 2, /Put \* before it/],
    ['(a)(b)', 4, /Put \* before it/],
    ['sinh(x)', 5, /functions are sin, cos/],
    ['Sin(x)', 4, /lower case/],
    ['sin x', 5, /"\(" after "sin"/],
    ['log(x, 2)', 6, /one operand/],
    ['x[i]', 2, /index/],
    ['x²', 2, /power/],
    ['y = x', 3, /one side/],
    ['process.exit(1)', 8, /found "\."/],
  ])('%s fails at column %i', (text, column, message) => {
    const fault = faultOf(() => parse(text));
    expect(fault.place).toMatchObject({ line: 1, column });
    expect(fault.message).toMatch(message);
  });
});

describe('values', () => {
  test('follow IEEE arithmetic', () => {
    const values = ['2^3^2', '-2^2', '1/0', '0/0', 'sqrt(-1)', '1^(1/0)'].map((text) => evaluate(parse(text)));
    expect(values).toEqual([512, -4, INF, Number.NaN, Number.NaN, 1]);
  });

  test('an array starts at x[1], and a missing variable is named', () => {
    expect(evaluate(parse('x[1] - x[3]'), new Float64Array([7, 0, 2]))).toBe(5);
    expect(() => evaluate(parse('x[0] + x[1] + length'), [1])).toThrow(/for x\[0\], length\./);
    expect(() => evaluate(parse('toString'), {})).toThrow(/toString/);
  });

  test.each([
    ['x[1] + x[2]', [3, 4], [1, 1]],
    ['abs(x[1])', [0], [0]],
    ['x[1]*x[2]*x[3]', [2, 0, 5], [0, 10, 0]],
    ['x[1]^2 + x[2]^0', [-3, 0], [-6, 0]],
    ['x[1]^x[2]', [0, 2], [0, 0]],
  ])('the gradient of %s at %j is %j', (text, point, expected) => {
    expect(Object.values(gradient(parse(text), point))).toEqual(expected);
  });

  test('each node has the derivative of the root with respect to it', () => {
    const nodes = [...annotate(parse('3*(x - y)'), { x: 5, y: 1 }).values()];
    expect(nodes.map(({ derivative }) => derivative)).toEqual([1, 4, 3, 3, -3]);
  });
});

describe('bounds, degree and convexity', () => {
  test.each([
    ['x[1] + x[2]/5 + x[3]*5', [-INF, INF], 'linear', 'linear'],
    ['x[1]*x[2]', [-INF, INF], 'quadratic', 'unknown'],
    ['x[1]^2', [0, INF], 'quadratic', 'convex'],
    ['-(x[1]^2)', [-INF, 0], 'quadratic', 'concave'],
    ['(-(x[1]^2))^2', [0, INF], 'more', 'convex'],
    ['x[1]^3', [-INF, INF], 'cubic', 'unknown'],
    ['x[1]^1.5', [0, INF], 'more', 'unknown'],
    ['exp(x[1])^3', [0, INF], 'more', 'convex'],
    ['sin(x[1])*3', [-3, 3], 'more', 'unknown'],
    ['2 * -3 * x[1]^2', [-INF, 0], 'quadratic', 'concave'],
    ['x[1]^-2', [0, INF], 'more', 'unknown'],
    ['tan(4)', [Math.tan(4), Math.tan(4)], 'constant', 'constant'],
    ['0*x', [0, 0], 'linear', 'linear'],
    ['sin(x)^0', [1, 1], 'constant', 'constant'],
    ['abs(x)^(3 - 2)', [0, INF], 'more', 'convex'],
  ])('%s over all reals', (text, bounds, degree, convexity) => {
    expect(propertiesOf(parse(text))).toEqual({ bounds, degree, convexity });
  });

  test.each([
    ['x^3', [0, 2], [0, 8], 'convex'],
    ['x^3', [-2, 0], [-8, 0], 'concave'],
    ['x - x', [0, 1], [-1, 1], 'linear'],
    ['1/x', [-1, 2], [-INF, INF], 'unknown'],
    ['1/x', [0, 2], [0.5, INF], 'convex'],
    ['1/x', [-2, 0], [-INF, -0.5], 'concave'],
    ['-2/sqrt(x)', [1, 4], [-2, -1], 'concave'],
    ['x^-1', [-2, 0], [-INF, -0.5], 'concave'],
    ['x^-2', [-1, 2], [0, INF], 'unknown'],
    ['tan(x)', [1, 2], [-INF, INF], 'unknown'],
    ['tan(x)', [0, 1], [0, Math.tan(1)], 'convex'],
    ['sqrt(x)', [-1, 4], [0, 2], 'unknown'],
    ['log(x)', [0, 1], [-INF, 0], 'concave'],
    ['1 + log(x)', [-2, -1], undefined, 'unknown'],
    ['x^0.5', [-2, -1], undefined, 'unknown'],
    ['2^x', [-1, 3], [0.5, 8], 'unknown'],
    ['abs(x)', [1, 2], [1, 2], 'linear'],
    ['sin(x)', [PI, 2 * PI], [-1, Math.sin(PI)], 'convex'],
    ['cos(x)', [-1, 1], [Math.cos(1), 1], 'concave'],
  ])('%s over %j', (text, x, bounds, convexity) => {
    const found = propertiesOf(parse(text), { x });
    expect([found.bounds, found.convexity]).toEqual([bounds, convexity]);
  });

  test('a range that runs backwards is refused', () => {
    expect(() => propertiesOf(parse('x'), { x: [2, 1] })).toThrow(/range of x/);
  });
});

describe('element functions', () => {
  const texts = (elements) => elements.map(({ expression }) => printExpression(expression));

  test('each minus passed is a negation', () => {
    const elements = elementFunctions(parse('x[3]^2 + x[5]*x[4] - (x[1] - x[2])'));
    expect(texts(elements)).toEqual(['x[3]^2', 'x[5]*x[4]', '-x[1]', '-(-x[2])']);
    expect(texts(elementFunctions(parse('-(a + 2*(b + c))')))).toEqual(['-a', '-(2*(b + c))']);
  });

  test('variables are listed and renumbered by first appearance', () => {
    expect(variablesOf(parse('x[1]^2 + x[6] + x[2]'))).toEqual(['x[1]', 'x[6]', 'x[2]']);
    expect(printExpression(renumber(parse('x[4] + x[5]')))).toBe('x[1] + x[2]');
  });

  test('a worked example', () => {
    const whole = parse('x[1]^2 + 3*sin(x[2]) - x[1]*x[3]');
    const point = [2, 0, 5];
    const ranges = { 'x[1]': [1, 2], 'x[2]': [0, PI], 'x[3]': [-1, 1] };
    const elements = elementFunctions(whole);
    expect(texts(elements)).toEqual(['x[1]^2', '3*sin(x[2])', '-(x[1]*x[3])']);
    expect(elements.map(({ expression }) => evaluate(expression, point))).toEqual([4, 0, -10]);
    expect(elements.map(({ variables }) => variables)).toEqual([['x[1]'], ['x[2]'], ['x[1]', 'x[3]']]);
    expect(elements.map(({ expression }) => propertiesOf(expression, ranges))).toMatchObject([
      { bounds: [1, 4], convexity: 'convex' },
      { bounds: [0, 3], convexity: 'concave' },
      { bounds: [-2, 2], convexity: 'unknown' },
    ]);
    expect(evaluate(whole, point)).toBe(-6);
    expect(gradient(whole, point)).toEqual({ 'x[1]': -1, 'x[2]': 3, 'x[3]': -2 });
    expect(propertiesOf(whole, ranges)).toEqual({ bounds: [-1, 9], degree: 'more', convexity: 'unknown' });
  });
});

describe('random expressions', () => {
  const RUNS = { ...SEEDED, numRuns: 1000 };
  const BINARY = Object.entries({
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
  });
  /** A text, and the function that it should mean. */
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(['x', ({ x }) => x], ['y', ({ y }) => y], ...[0.1, 2, 3].map((n) => [`${n}`, () => n])),
      tie('expression').map(([text, f]) => [`(-${text})`, (at) => -f(at)]),
      fc
        .tuple(fc.constantFrom('sin', 'cos', 'tan', 'exp', 'log', 'sqrt', 'abs'), tie('expression'))
        .map(([name, [text, f]]) => [`${name}(${text})`, (at) => Math[name](f(at))]),
      fc
        .tuple(tie('expression'), fc.constantFrom(-3, -2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3))
        .map(([[text, f], n]) => [`(${text}^${n})`, (at) => f(at) ** n]),
      fc
        .tuple(tie('expression'), tie('expression'))
        .map(([[a, f], [b, g]]) => [`(abs(${a})^${b})`, (at) => Math.abs(f(at)) ** g(at)]),
      fc
        .tuple(tie('expression'), fc.constantFrom(...BINARY), tie('expression'))
        .map(([[a, f], [sign, join], [b, g]]) => [`(${a} ${sign} ${b})`, (at) => join(f(at), g(at))]),
    ),
  }));
  const number = fc.integer({ min: -700, max: 700 }).map((n) => n / 100);
  const point = fc.record({ x: number, y: number });
  const range = fc.tuple(number, number).map((ends) => ends.sort((a, b) => a - b));
  const ranges = fc.record({ x: range, y: range });
  // The ends, the floats just inside them, and some between.
  const SHARES = [0, 2e-16, 1e-15, 0.13, 0.5, 0.77, 1 - 1e-15, 1 - 2e-16, 1];
  const samples = ([lo, hi]) => SHARES.map((share) => Math.min(hi, lo + share * (hi - lo)));
  const grid = ({ x, y }) => samples(x).flatMap((a) => samples(y).map((b) => ({ x: a, y: b })));
  const isRegular = (nodes) => [...nodes.values()].every(({ value }) => Number.isFinite(value));

  test('values agree with JavaScript, and printing keeps the tree', () => {
    fc.assert(
      fc.property(expression, point, ([text, meaning], at) => {
        const parsed = parse(text);
        expect(shape(parse(printExpression(parsed)))).toBe(shape(parsed));
        if (!Number.isNaN(meaning(at))) expect(evaluate(parsed, at)).toBe(meaning(at));
      }),
      RUNS,
    );
  });

  test('gradients agree with finite differences', () => {
    fc.assert(
      fc.property(expression, point, ([text, meaning], { x, y }) => {
        // Off the round numbers, where the kinks and poles are.
        const at = { x: x + 0.00137, y: y + 0.00291 };
        const nodes = [...annotate(parse(text), at).values()];
        fc.pre(nodes.every(({ value }) => Math.abs(value) < 1e3 && Math.abs(value) > 1e-3));
        for (const [name, slope] of Object.entries(gradient(parse(text), at))) {
          const moved = (by) => meaning({ ...at, [name]: at[name] + by });
          const estimate = (moved(1e-7) - moved(-1e-7)) / 2e-7;
          expect(Math.abs(slope - estimate)).toBeLessThan(1e-4 * (1 + Math.abs(slope)));
        }
      }),
      RUNS,
    );
  });

  test('the bounds of every node hold its sampled values, with no tolerance', { timeout: 60_000 }, () => {
    fc.assert(
      fc.property(expression, ranges, ([text], over) => {
        const parsed = parse(text);
        const regular = grid(over)
          .map((at) => annotate(parsed, at, over))
          .filter(isRegular);
        const nodes = regular.flatMap((each) => [...each.values()]);
        expect(nodes.filter(({ value, bounds }) => !(bounds?.[0] <= value && value <= bounds?.[1]))).toEqual([]);
      }),
      { ...SEEDED, numRuns: 400 },
    );
  });

  test('what is called convex lies below its chords, and what is called concave above', () => {
    fc.assert(
      fc.property(expression, ranges, ([text, meaning], over) => {
        const signs = { convex: [1], concave: [-1], unknown: [] }[propertiesOf(parse(text), over).convexity] ?? [1, -1];
        const points = grid(over);
        const faults = points.filter((a, index) => {
          const b = points[(index * 7 + 31) % points.length];
          const [left, middle, right] = [a, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, b].map(meaning);
          const slack = 1e-9 * (1 + Math.abs(left) + Math.abs(right));
          return signs.some((sign) => sign * (middle - (left + right) / 2) > slack);
        });
        expect(faults).toEqual([]);
      }),
      RUNS,
    );
  });
});

test.each([
  ['brackets', `${'('.repeat(DEEP)}x${')'.repeat(DEEP)}`, 0, 1, 1],
  ['negations', `${'-'.repeat(DEEP)}x`, DEEP, 1, 1],
  ['powers', `x${'^1'.repeat(DEEP)}`, DEEP, 1, 1],
  ['differences', `${'x - ('.repeat(DEEP)}x${')'.repeat(DEEP)}`, DEEP, 1, DEEP + 1],
  ['factors', `x${'*x'.repeat(DEEP)}`, 1, DEEP + 1, 1],
])('100,000 %s do not overflow', { timeout: 60_000 }, (_, text, height, slope, elementCount) => {
  const expression = parse(printExpression(parse(text)));
  expect(treeHeight(expression)).toBe(height);
  expect(annotate(expression, { x: 1 }).get(expression).value).toBe(1);
  expect(gradient(renumber(expression), [1])).toEqual({ 'x[1]': slope });
  expect(elementFunctions(expression)).toHaveLength(elementCount);
});
