import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dependenceCurve, explainRows, shapOf } from '../../engine/output/explain.ts';
import { predictRows } from '../../engine/output/predict.ts';
import { finish } from '../../tree/job.ts';
import { featureInputs } from '../explain/inputs.ts';
import { documentOf } from '../models.test-support.ts';
import { Router } from '../routing/router.ts';
import { AGE, cheap, FARE, routerOf, rowsOf, split, young } from '../routing/routing.test-support.ts';
import { classChanges } from './what-if.ts';

const NAMES = ['a', 'b', 'c', 'd', 'e'];
const regression = { task: 'regression', classes: [] };
const [low, high] = [0, 8].map((value) => ({ value, cover: 1 }));

const leaf = fc.record({ value: fc.integer({ min: -9, max: 9 }), cover: fc.integer({ min: 1, max: 9 }) });
const treeOf = (depth) =>
  depth === 0
    ? leaf
    : fc.oneof(
        { weight: 1, arbitrary: leaf },
        {
          weight: 5,
          arbitrary: fc
            .tuple(
              fc.nat(NAMES.length - 1),
              fc.nat(4),
              fc.constantFrom(0, 1, 'blend'),
              treeOf(depth - 1),
              treeOf(depth - 1),
            )
            .map(([feature, at, missing, yes, no]) =>
              split({ op: '<=', feature, value: at + 0.5 }, yes, no, { missing, cover: yes.cover + no.cover }),
            ),
        },
      );
const forests = fc.array(treeOf(6), { minLength: 1, maxLength: 2 });
const rows = fc.array(fc.oneof(fc.nat(5), fc.nat(5), fc.constant(Number.NaN)), { minLength: 5, maxLength: 5 });
const forestRouter = (roots) =>
  routerOf({}, { ...regression, features: NAMES.map((name) => ({ name })), trees: roots.map((root) => ({ root })) });

/** What the forest is expected to give when only the features in the bit mask `known` are. */
function expected(roots, row, known) {
  const at = ({ children, value, missing, cover }) => {
    if (!children) return value;
    const { feature, value: threshold } = children[0].when;
    const side = Number.isNaN(row[feature]) ? missing : Number(row[feature] > threshold);
    if (known & (1 << feature) && side !== 'blend') return at(children[side]);
    return (children[0].cover * at(children[0]) + children[1].cover * at(children[1])) / cover;
  };
  return roots.reduce((total, root) => total + at(root), 0);
}

test('SHAP values are the Shapley values of their definition, over all subsets', () => {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  const property = fc.property(forests, rows, (roots, row) => {
    const { base, values } = explainRows(forestRouter(roots), rowsOf([row], NAMES));
    expect(base[0]).toBeCloseTo(expected(roots, row, 0), 10);
    for (const [feature, name] of NAMES.entries()) {
      let value = 0;
      for (let known = 0; known < 32; known++) {
        const size = known.toString(2).replaceAll('0', '').length;
        const gain = expected(roots, row, known | (1 << feature)) - expected(roots, row, known);
        value += (gain * factorial(size) * factorial(4 - size)) / 120;
      }
      expect(values[name]?.[0][0] ?? 0).toBeCloseTo(value, 10);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('dependence is the mean prediction with the feature set, or without rows the expectation', () => {
  const points = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 1 });
  const property = fc.property(forests, rows, rows, points, (roots, first, second, at) => {
    const feature = roots[0].children?.[0].when.feature;
    fc.pre(feature !== undefined);
    const router = forestRouter(roots);
    const overRows = dependenceCurve(router, NAMES[feature], at, rowsOf([first, second], NAMES));
    const byCounts = dependenceCurve(router, NAMES[feature], at);
    for (const [index, point] of at.entries()) {
      const [one, other] = [first, second].map((row) => expected(roots, row.with(feature, point), 31));
      expect(overRows.values[index][0]).toBeCloseTo((one + other) / 2, 10);
      expect(byCounts.values[index][0]).toBeCloseTo(expected(roots, first.with(feature, point), 1 << feature), 10);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('along a path of 100 different features, the values still add up', () => {
  const names = Array.from({ length: 100 }, (_, index) => `f${index}`);
  const root = names.reduce((below, _, feature) => split({ op: '<=', feature, value: 0.5 }, low, below), high);
  const router = routerOf(root, { ...regression, features: names.map((name) => ({ name })) });
  const { base, values } = explainRows(router, rowsOf([names.map(() => 1)], names));
  expect(names.reduce((total, name) => total + values[name][0][0], base[0])).toBeCloseTo(8, 9);
});

const explained = (root, rest, row) => explainRows(routerOf(root, rest), rowsOf([row]));

test('a split on two features shares its effect evenly, and one on none is part of the base', () => {
  expect(explained(split({ op: 'and', parts: [young, cheap] }, high, low), regression, [1, '', 1])).toMatchObject({
    base: [4],
    values: { age: [[2]], fare: [[2]] },
  });
  expect(explained(split({ op: 'and', parts: [] }, high, low), regression, [])).toMatchObject({
    base: [8],
    values: {},
  });
});

test('each tree of a vote adds its share of the votes', () => {
  const voter = (winner) => ({ root: split(young, { class: winner, samples: 1 }, { class: 0, samples: 3 }) });
  // Two trees of four vote "yes" for a quarter of their rows.
  const { base, values } = explained({}, { combine: 'vote', trees: [1, 1, 2, 0].map(voter) }, [3]);
  expect([base[1], values.age[0][1]]).toEqual([0.125, expect.closeTo(0.375, 12)]);
});

test('an outcome that serves as a last branch takes the rows that the others leave', () => {
  const root = { value: 0, cover: 4, children: [{ ...high, when: young }] };
  expect(explained(root, { ...regression, noMatch: 'stop' }, [30])).toMatchObject({
    base: [2],
    values: { age: [[-2]] },
  });
});

test('a row without a prediction has no values, and a model that is no sum of counted leaves says why', () => {
  const stuck = explained(split(young, high, low), { ...regression, missing: { reason: 'Not told.' } }, ['']);
  expect(stuck).toMatchObject({ values: { age: [null] }, warnings: [expect.stringContaining('Not told.')] });
  expect(() => explained(split(young, { value: 1 }, { value: 2 }), regression, [1])).toThrow(
    /how many training rows.*show_weights/s,
  );
  const trees = [{ root: high }, { root: low }];
  expect(() => explained({}, { ...regression, combine: 'median', trees }, [1])).toThrow('chooses among its trees');
});

test('without points, dependence has one from each step', () => {
  const router = routerOf(split(young, low, split({ op: '<', feature: AGE, value: 20 }, high, low)), regression);
  expect(dependenceCurve(router, 'Age')).toMatchObject({ at: [10, 10.01, 20], values: [[0], [8], [0]] });
  expect(() => dependenceCurve(router, 'fare')).toThrow('The trees test "age"');
});

function changesOf(root, cells, rest?) {
  const document = documentOf(root, rest);
  return finish(classChanges(new Router(document), { cells }, featureInputs(document.source)));
}

test('the nearest change of class is found on either side, past thresholds that change nothing', () => {
  const upTo = (value, inside, beyond) => split({ op: '<=', feature: AGE, value }, { class: inside }, beyond);
  const root = upTo(2.5, 0, upTo(4.5, 2, upTo(9.5, 1, upTo(20.5, 1, upTo(40.5, 1, { class: 0 })))));
  expect(changesOf(root, ['12'])).toMatchObject([
    { cell: '4', class: 2, passes: { op: '<=', value: 4.5 } },
    { cell: '41', class: 0, passes: { op: '>', value: 40.5 } },
  ]);
});

test('a value to try is on the right side of a float32 threshold, however narrow its step', () => {
  const features = [{ name: 'age' }, { name: 'city' }, { name: 'fare', cast: 'float32' }];
  const below = (value, yes, no) => split({ op: '<', feature: FARE, value: Math.fround(value) }, yes, no);
  const root = below(17.900002, { class: 0 }, below(17.900004, { class: 1 }, { class: 0 }));
  for (const now of ['3', '50']) {
    const [{ cell }] = changesOf(root, ['', '', now], { features });
    expect(predictRows(routerOf(root, { features }), rowsOf([['', '', cell]])).prediction).toEqual(['yes']);
  }
});

test('twenty features that are all needed share the gain evenly', () => {
  const names = Array.from({ length: 20 }, (_, feature) => `x${feature}`);
  let root: ModelNode = { value: 1, samples: 1 };
  for (const feature of names.keys()) {
    const when = { op: '>', feature, value: 0 } as const;
    root = {
      children: [
        { ...root, when },
        { value: 0, samples: 2 ** feature },
      ],
    };
  }
  const router = routerOf(root, { task: 'regression', classes: [], features: names.map((name) => ({ name })) });
  const { base, values } = explainRows(router, rowsOf([names.map(() => 1)], names));
  expect(base).toEqual([2 ** -20]);
  for (const name of names) expect(values[name][0]?.[0]).toBeCloseTo((1 - 2 ** -20) / 20, 13);
});

test('a refusal is worked out once for each router', () => {
  const router = routerOf(split(young, { value: 1 }, { value: 2 }), regression);
  const refusal = () => {
    try {
      return shapOf(router);
    } catch (error) {
      return error;
    }
  };
  expect(refusal().message).toContain('how many training rows');
  expect(refusal()).toBe(refusal());
});
