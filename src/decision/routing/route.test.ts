import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Condition, Feature, Model, ModelNode } from '../model.ts';
import { regression } from '../models.test-support.ts';
import { type Cell, cellNumber } from './cells.ts';
import { predictionAt, resultsAt } from './results.ts';
import { AGE, CITY, cheap, FARE, routerOf, split, tableOf, young } from './routing.test-support.ts';
import { rowsWarnings } from './warnings.ts';

function run(root: ModelNode, rest: Partial<Model>, rows: Cell[][]) {
  const { router, prepared, routed } = tableOf(routerOf(root, rest), rows);
  return {
    predictions: rows.map((_, row) => predictionAt(router, routed, row)),
    results: rows.map((_, row) => resultsAt(router, routed, row)),
    warnings: rowsWarnings(router, prepared, routed).map(({ message }) => message),
  };
}

/** 1 where the condition holds for the age given, 0 where it does not, and 9 where it is unknown. */
function truths(when: Condition, ages: Cell[], rest: Partial<Model> = {}, age: Partial<Feature> = {}) {
  const root = split(when, { value: 1 }, { value: 0 }, { value: 9 });
  const features = [{ name: 'age', ...age }, { name: 'city' }, { name: 'fare' }];
  const rows = ages.map((cell) => [cell]);
  return run(root, { ...regression, missing: 'stop', features, ...rest }, rows);
}

describe('cells', () => {
  test.each([
    ['1e3', undefined, 1000],
    ['TRUE', undefined, 1],
    ['−2', undefined, -2],
    ['-inf', undefined, -Infinity],
    ['7,5', undefined, 7.5],
    ['1,234.5', undefined, 1234.5],
    ['1.234,5', undefined, 1234.5],
    ['1 234', undefined, 1234],
    ['1,250', undefined, NaN],
    ['1,250', true, 1.25],
    ['1,250', false, 1250],
    ['1.250', true, 1250],
    ['', undefined, NaN],
    ['0x10', undefined, NaN],
    ['12 kg', undefined, NaN],
  ])('%j with decimal comma %s is %d', (cell, decimalComma, number) => {
    expect(cellNumber(cell, decimalComma)).toBe(number);
  });

  test('text in a numeric column is neither missing nor 0', () => {
    const { predictions, warnings } = truths(young, ['ten', 'NA', '?', 'n/a', '', 'False', 'old']);
    expect(predictions).toEqual([null, 9, 9, 9, 9, 1, null]);
    expect(warnings).toEqual([expect.stringMatching(/2 rows \(1, 7\).*"age".*"ten", "old"/)]);
  });

  test('casts come before the test', () => {
    const tenth: Condition = { op: '<=', feature: AGE, value: 0.1 };
    expect(truths(tenth, [0.1]).predictions).toEqual([1]);
    expect(truths(tenth, [0.1], {}, { cast: 'float32' }).predictions).toEqual([0]);
    expect(truths(tenth, [0.9], {}, { cast: 'integer' }).predictions).toEqual([1]);
    expect(truths({ op: '=', feature: AGE, value: 0 }, [-0.9], {}, { cast: 'integer' }).predictions).toEqual([1]);
    expect(truths(tenth, [0.15], { zeroWithin: 0.2 }).predictions).toEqual([1]);
  });

  test('missing and invalid cells are replaced as the feature says', () => {
    const range = [0, 100] as const;
    expect(truths(young, ['', '-1.0'], {}, { ifMissing: 50, missingMarks: ['-1'] }).predictions).toEqual([0, 0]);
    expect(truths(young, [-1, 0, 100, 101], {}, { range, ifInvalid: 'missing' }).predictions).toEqual([9, 1, 0, 9]);
    expect(truths(young, [101], {}, { range, ifInvalid: { use: 3 } }).predictions).toEqual([1]);
    expect(truths(young, [101], {}, { range, ifInvalid: { reason: 'No.' } }).predictions).toEqual([null]);
  });

  test('labels are matched exactly, or as the same number or truth value', () => {
    const listed: Condition = { op: 'in', feature: AGE, members: ['NA', '1', 'FALSE', 'a'] };
    const { predictions, warnings } = truths(listed, ['NA', '1.0', 'False', '01', 'b', 'A', '']);
    expect(predictions).toEqual([1, 1, 1, 0, 0, 0, 9]);
    expect(warnings).toEqual([expect.stringMatching(/row 6.*"A"/)]);
  });

  test('a category is coded by its position, even if its label is a number', () => {
    const first: Condition = { op: 'in', feature: AGE, members: [0] };
    const feature: Partial<Feature> = { categories: ['5', '0'], ifInvalid: 'missing' };
    expect(truths(first, ['5', 0, '7'], {}, feature).predictions).toEqual([1, 0, 9]);
    expect(truths(first, ['male']).warnings[0]).toContain('only by their codes');
    const ordered: Condition = { op: '<=', feature: AGE, value: 'mid' };
    expect(truths(ordered, ['low', 'top'], {}, { categories: ['low', 'mid', 'top'] }).predictions).toEqual([1, 0]);
  });
});

describe('splits', () => {
  test("comparisons are the language's own, on the fast path and off it", () => {
    const compare = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b };
    const operator = fc.constantFrom('<', '<=', '>', '>=');
    const number = fc.double({ noNaN: true });
    const property = fc.property(operator, number, number, (op, value, other) => {
      const ages = [other, value, value * (1 + Number.EPSILON), 0, Infinity, -Infinity];
      const expected = ages.map((age) => Number(compare[op](age, value)));
      const when: Condition = { op, feature: AGE, value };
      expect(truths(when, ages).predictions).toEqual(expected);
      expect(truths({ op: 'and', parts: [when] }, ages).predictions).toEqual(expected);
    });
    fc.assert(property, { seed: 1, examples: [['<', -Infinity, 0]] });
  });

  test('slack widens <=', () => {
    expect(truths(young, [10.0000005, 10.000002], { slack: 1e-6 }).predictions).toEqual([1, 0]);
  });

  test.each([{ decimals: 2 }, { digits: 4 }])(
    'a value within the rounding %j follows the print, and warns',
    (rounding) => {
      const { predictions, warnings } = truths(young, [9.994, 9.996, 10.004, 10.006], { rounding });
      expect(predictions).toEqual([1, 1, 0, 0]);
      expect(warnings).toEqual([expect.stringMatching(/2 rows \(2, 3\).*age <= 10/)]);
    },
  );

  test.each([
    [0, 1],
    [1, 0],
    ['fail', 0],
    ['zero', 1],
    ['stop', 9],
    ['blend', null],
    [{ reason: 'Not told.' }, null],
  ] as const)('the missing rule %j gives %s', (missing, expected) => {
    expect(truths(young, [''], { missing }).predictions).toEqual([expected]);
  });

  test('zero can count as missing', () => {
    const root = split(young, { value: 1 }, { value: 0 }, { zeroIsMissing: true, missing: 1 });
    expect(run(root, regression, [[0], [1], ['']]).predictions).toEqual([0, 1, 0]);
  });

  test('compound conditions have three values', () => {
    const joined = (op: 'and' | 'or' | 'xor' | 'surrogate') =>
      truths({ op, parts: [cheap, young] }, [1, 20]).predictions;
    expect([joined('and'), joined('or'), joined('xor'), joined('surrogate')].map(String)).toEqual([
      '9,0',
      '1,9',
      '9,9',
      '1,0',
    ]);
    expect(truths({ op: 'xor', parts: [young, { op: 'present', feature: AGE }] }, [1, 20]).predictions).toEqual([0, 1]);
    expect(truths({ op: 'or', parts: [] }, [1]).predictions).toEqual([0]);
  });

  test('conditions may nest to any depth', () => {
    let when = young;
    for (let depth = 0; depth < 50_000; depth++) when = { op: 'and', parts: [when] };
    expect(truths(when, [1, 20]).predictions).toEqual([1, 0]);
  });

  test('a row that no branch takes stops, or gets no prediction', () => {
    const root: ModelNode = { class: 2, children: [{ when: { op: '=', feature: CITY, value: 'Rome' }, class: 0 }] };
    expect(run(root, { noMatch: 'stop' }, [[1, 'Oslo']]).predictions).toEqual(['maybe']);
    expect(run(root, {}, [[1, 'Oslo']]).warnings).toEqual([expect.stringMatching(/No branch.*"city".*"Oslo"/)]);
  });

  test('only the rows that meet a cut or an opaque test go without', () => {
    const hashed = split({ op: 'opaque', text: 'hash', reason: 'Hashed.' }, { class: 0 }, { class: 1 });
    const root = split(young, { class: 1 }, split(cheap, { cut: {}, class: 0 }, hashed));
    const { predictions, warnings } = run(root, {}, [[1], [20, '', 1], [20, '', 9]]);
    expect(predictions).toEqual(['yes', null, null]);
    expect(warnings).toEqual([expect.stringContaining('cuts off'), expect.stringContaining('Hashed.')]);
  });
});

describe('outcomes', () => {
  test('blending weighs each branch by its rows, and still follows the values that are there', () => {
    const older = split(cheap, { counts: [0, 1, 0], samples: 1 }, { counts: [0, 0, 2], samples: 2 });
    const root = split(young, { counts: [1, 0, 0], samples: 1 }, older);
    const { results } = run(root, { missing: 'blend' }, [['', '', 1], []]);
    expect(results.map(String)).toEqual(['0.25,0.75,0', '0.25,0.25,0.5']);
  });

  test('with only matches for three classes, a blend stands only if the errors cannot overturn it', () => {
    const blended = (matches: number) =>
      run(
        split(young, { class: 0, samples: 10, matches }, { class: 1, samples: 5, matches: 5 }),
        { missing: 'blend' },
        [[]],
      );
    expect([...blended(9).predictions, ...blended(6).predictions]).toEqual(['no', null]);
    // Of 15 rows, 8 lead 5 by more than the 2 untold; 7.5 lead by just the 2.5.
    expect([...blended(8).predictions, ...blended(7.5).predictions]).toEqual(['no', null]);
  });

  test('a blend inside a blend takes a share of a share, by weight rather than by rows', () => {
    const leaf = (value: number, cover: number) => ({ value, cover, samples: 1 });
    const root = split(young, leaf(0, 4), split(cheap, leaf(8, 1), split(young, leaf(16, 1), leaf(32, 2))));
    expect(run(root, { ...regression, missing: 'blend' }, [[]]).predictions).toEqual([
      expect.closeTo((8 + 16 + 32 * 2) / 8, 9),
    ]);
  });

  test("a tie goes to the first class, and a lone tree's own class overrules its shares", () => {
    expect(run({ counts: [0, 2, 2] }, {}, [[]]).predictions).toEqual(['yes']);
    expect(run({ counts: [3, 1, 0], class: 1 }, {}, [[]]).predictions).toEqual(['yes']);
    const classes = [{ name: 'no' }, { name: 'yes' }];
    expect(run({ value: 0 }, { classes, link: 'sigmoid' }, [[]])).toMatchObject({
      predictions: ['no'],
      results: [[0.5, 0.5]],
    });
  });

  test('a linear leaf falls back on its value where a feature is missing', () => {
    const leaf = { value: 7, linear: { constant: 1, terms: [{ feature: FARE, coefficient: 2 }] } };
    expect(run(leaf, regression, [['', '', 4], [], ['', '', 'x']]).predictions).toEqual([9, 7, null]);
  });

  test.each([
    [{}, [14, 11]],
    [{ combine: 'mean' }, [3.5, 11 / 3]],
    [{ combine: 'first' }, [3, 2]],
    [{ base: [1], scale: -2, link: 'signed-square' }, [-729, -441]],
  ] as const)('trees combine by %j', (rest, expected) => {
    const trees = [
      { root: { value: 3, when: young } },
      { root: { value: 1 }, weight: 2 },
      { root: { cut: {} }, weight: 0 },
      { root: { value: 9 } },
    ];
    expect(run({}, { ...regression, trees, ...rest }, [[1], [20]]).predictions).toEqual(expected);
  });

  test('a vote and a mean of shares can differ', () => {
    const trees = [
      [3, 2, 0],
      [3, 2, 0],
      [0, 5, 0],
    ].map((counts) => ({ root: { counts } }));
    expect(run({}, { trees, combine: 'vote' }, [[]]).results).toEqual([[2 / 3, 1 / 3, 0]]);
    expect(run({}, { trees, combine: 'mean' }, [[]]).predictions).toEqual(['yes']);
  });

  test('groups feed their own outputs, and softmax bears large margins', () => {
    const trees = [1000, 0, 1000].map((value, group) => ({ root: { value }, group }));
    expect(run({}, { trees, link: 'softmax' }, [[]]).results).toEqual([[0.5, 0, 0.5]]);
  });

  test('a model says when it cannot predict, or only roughly', () => {
    const refused = run({ class: 0 }, { cannotPredict: 'Hashed.' }, [[]]);
    expect(refused).toMatchObject({ predictions: [null], warnings: [expect.stringContaining('Hashed.')] });
    expect(run({ class: 0 }, { approximate: 'Rough.' }, [[]])).toMatchObject({
      predictions: ['no'],
      warnings: ['Rough.'],
    });
  });

  test('many rows through many trees get what each would get alone', () => {
    const stump = fc.record({
      op: fc.constantFrom('<', '<=', '>', '>=', '='),
      feature: fc.constantFrom(AGE, FARE),
      value: fc.constantFrom(-Infinity, -1, 0, 1, Infinity),
      missing: fc.constantFrom(0, 1, 0, 1, 'zero', 'fail', 'stop'),
    });
    const cells = ['', 'text', -Infinity, -1, 0, 0.5, 1, 2, Infinity];
    const rows = cells.flatMap((age) => cells.map((fare) => [age, '', fare]));
    const property = fc.property(fc.array(fc.tuple(stump, stump), { minLength: 4, maxLength: 4 }), (pairs) => {
      const trees = pairs.map(([upper, lower], tree) => {
        const leaf = (digit: number) => ({ value: digit * 10 ** tree });
        const below = split(lower, leaf(1), leaf(2), { ...leaf(3), missing: lower.missing });
        return { root: split(upper, leaf(4), below, { ...leaf(5), missing: upper.missing }) };
      });
      const predictions = (some: Cell[][]) => run({}, { ...regression, trees }, some).predictions;
      expect(predictions(rows)).toEqual(rows.flatMap((row) => predictions([row])));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('so do rows through deeper trees that test sets of codes and of labels', () => {
    const missing = fc.constantFrom(0, 1, 0, 1, 'fail');
    const test = fc.oneof(
      fc.record({ op: fc.constant('<'), feature: fc.constant(FARE), value: fc.constantFrom(1, 3) }),
      fc.record({ op: fc.constant('in'), feature: fc.constant(AGE), members: fc.subarray([-1, 0, 1, 2, 4, 5, 7]) }),
      fc.record({ op: fc.constant('in'), feature: fc.constant(AGE), members: fc.constant([1, 2.5]) }),
      fc.record({ op: fc.constant('in'), feature: fc.constant(CITY), members: fc.subarray(['a', 'b', 'c', 'd']) }),
    );
    const rows = ['', 'text', -2, -1, 0, 1, 2, 2.5, 3, 4, 5, 6, 7, 8].flatMap((age) =>
      ['', 'a', 'b', 'c', 'd', 'e', 1].map((city, at) => [age, city, at % 4 || '']),
    );
    const property = fc.property(fc.array(fc.tuple(test, missing), { minLength: 15, maxLength: 15 }), (splits) => {
      const nodeAt = (at: number): ModelNode =>
        at < splits.length
          ? split(splits[at][0], nodeAt(2 * at + 1), nodeAt(2 * at + 2), { missing: splits[at][1] })
          : { value: at };
      const router = routerOf(nodeAt(0), regression);
      const results = (some: Cell[][]) => [...tableOf(router, some).routed.results];
      expect(results(rows)).toEqual(rows.flatMap((row) => results([row])));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('rows keep their results across blocks', () => {
    const rows = Array.from({ length: 700 }, (_, row) => [row % 21]);
    const trees = [{ root: { value: 4, when: young } }, { root: { value: 2 } }];
    const { predictions } = run({}, { ...regression, trees, combine: 'mean' }, rows);
    expect(predictions).toEqual(rows.map(([age]) => (age <= 10 ? 3 : 2)));
  });
});
