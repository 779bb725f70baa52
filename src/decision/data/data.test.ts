import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finish } from '../../tree/job.ts';
import type { Model } from '../model.ts';
import { modelOf, regression } from '../models.test-support.ts';
import { sum } from '../numbers.ts';
import { AGE, CITY, cheap, routerOf, rowsOf, split, tableOf, young } from '../routing/routing.test-support.ts';
import { layBins } from './bins.ts';
import { featureCells, rowReport, tableSummary, withTarget } from './routed-table.ts';
import { identifyingColumns, listRows } from './row-list.ts';
import { splitChart } from './split-chart.ts';
import { guessTarget, readTarget } from './target.ts';
import { treeRows } from './tree-rows.ts';

const HEADER = ['age', 'city', 'fare', 'y'];
const router = routerOf(split(young, { class: 1 }, split(cheap, { class: 0 }, { class: 2 })), {
  missing: { reason: 'Not told.' },
});
const table = tableOf(
  router,
  [
    [30, '', 9, 'maybe'],
    [5, '', 1, 'YES'],
    [30, '', 1, 'yes'],
    [30, '', '', 'no'],
    [10, '', 1, 'never'],
    [2, '', 1, ''],
  ],
  HEADER,
);

describe('a routed table', () => {
  test('counts the rows at each node, by predicted class', () => {
    const rows = finish(treeRows(table, 0));
    expect([0, 1, 2, 3, 4].map((node) => rows.count(node))).toEqual([6, 3, 3, 1, 1]);
    expect(rows.at(2)).toEqual({ count: 3, share: 0.5, stuck: 1, stayed: 0, classCounts: [1, 0, 1] });
    expect(rows.stuck).toBe(1);
    expect(Array.from(listRows(table, rows.rowsAt(2), {}).slice(1), (row) => rowReport(table, row))).toMatchObject([
      { row: 2, prediction: 'no' },
      { row: 3, prediction: null },
    ]);
    expect(featureCells(table, 1)).toEqual(['5', '', '1']);
  });

  test('with a target it gives accuracy, and keeps labels that match no class', () => {
    const judged = withTarget(table, 3);
    const summary = tableSummary(judged);
    expect(summary).toMatchObject({
      predicted: 5,
      fit: { judged: 4, accuracy: 0.5 },
      strayLabels: [{ label: 'never', count: 1 }],
    });
    expect(summary.confusion.labels).toEqual(['no', 'yes', 'maybe', 'never']);
    expect(summary.confusion.counts.map(String)).toEqual(['0,0,0', '1,1,0', '0,0,1', '0,1,0']);
    expect(finish(treeRows(judged, 0)).at(1)).toMatchObject({ classCounts: [0, 1, 0], fit: { judged: 2, correct: 1 } });
  });

  test('past ten labels that match no class, the rest share a row', () => {
    const records = Array.from({ length: 12 }, (_, id) => [5, '', 1, `id ${id}`]);
    const { labels, counts } = tableSummary(withTarget(tableOf(router, records, HEADER), 3)).confusion;
    expect([labels.length, labels.at(-1), counts.at(-1)]).toEqual([3 + 10, 'Other labels', [0, 3, 0]]);
  });

  test('a regression gets its errors', () => {
    const regressor = routerOf(split(young, { value: 1 }, { value: 5 }), regression);
    const routed = tableOf(
      regressor,
      [
        [1, 0],
        [1, 4],
        [20, 5],
        [20, 'high'],
      ],
      ['age', 'y'],
    );
    // The errors are 1, 3 and 0, and the targets' squared distances from their mean 9, 1 and 4.
    expect(tableSummary(withTarget(routed, 1))).toMatchObject({
      fit: { judged: 3, rmse: Math.sqrt(10 / 3), mae: 4 / 3, r2: expect.closeTo(1 - 10 / 14, 12) },
      strayLabels: [{ label: 'high', count: 1 }],
    });
  });
});

describe('targets', () => {
  test.each([
    [['0', '1'], ['1.0', 'False', '2'], [1, 0, 2], false],
    [['no', 'yes'], ['1', '0'], [1, 0], true],
    [['a', 'b', 'c'], ['3', '1'], [2, 0], true],
    [['1', '2', '3'], ['0', '1', '2'], [0, 1, 2], true],
    [['0', '1'], ['spam', 'ham', 'NA'], [1, 0, NaN], true],
  ])('the classes %j match the labels %j', (names, labels, values, isAssumed) => {
    const model = modelOf({}, { classes: names.map((name) => ({ name })) });
    const target = readTarget(
      model,
      rowsOf(
        labels.map((label) => [label]),
        ['y'],
      ),
      0,
    );
    expect([[...target.values], !!target.assumedLabels]).toEqual([values, isAssumed]);
  });

  test('a target is guessed by its name or its labels, and a spare feature is not taken for one', () => {
    const guess = (header: string[], cells: string[], rest: Partial<Model>) => {
      const tested = routerOf(split(young, { class: 0, value: 0 }, { class: 1, value: 1 }), {
        features: [{ name: 'age' }],
        ...rest,
      });
      return guessTarget(tested, rowsOf([cells], header), [0]);
    };
    expect(guess(['age', 'sex', 'answer'], ['1', '0', 'yes'], {})).toBe(2);
    expect(guess(['age', 'Target', 'bmi'], ['1', '5', '7'], regression)).toBe(1);
    expect(guess(['age', 'bmi'], ['1', '5'], regression)).toBeUndefined();
    expect(guess(['age', 'price'], ['1', '5'], { ...regression, features: [{ name: 'age', column: 0 }] })).toBe(1);
  });
});

describe('the chart of a split', () => {
  test('no bin holds rows of both sides', () => {
    const number = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.double({ min: -20, max: 20, noNaN: true }));
    const operator = fc.constantFrom('<', '<=', '>', '>=');
    const property = fc.property(operator, number, fc.array(number), (op, value, ages) => {
      const stump = routerOf(split({ op, feature: AGE, value }, { class: 0 }, { class: 1 }));
      const routed = tableOf(
        stump,
        [...ages, value, ''].map((age) => [age]),
      );
      const { bins, edges, missing } = splitChart(finish(treeRows(routed, 0)), 0);
      expect([sum(bins.map(({ count }) => count)), missing]).toEqual([ages.length + 1, 1]);
      expect(bins.filter(({ byClass }) => byClass[0] > 0 && byClass[1] > 0)).toEqual([]);
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      expect(edges.slice(1, -1)).toContain(value);
      expect(bins.length).toBeLessThan(20);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("whole numbers get whole bins, and a threshold's slack goes to the bin below it", () => {
    const { edges, limits } = layBins([0, 3], [{ op: '<=', feature: AGE, value: 1 }], true, 0.25);
    expect([edges, limits]).toEqual([
      [0, 1, 2, 3],
      [expect.closeTo(1.25, 9), 2],
    ]);
  });

  test('categories get a bar each, named by the model or not', () => {
    const stump = routerOf(split({ op: '=', feature: CITY, value: 'Rome' }, { class: 0 }, { class: 1 }));
    const routed = tableOf(
      stump,
      ['Rome', 'Oslo', 'Oslo', 'NA'].map((city) => [1, city]),
    );
    const bars = [
      { label: 'Oslo', byClass: [0, 2, 0] },
      { label: 'Rome', byClass: [1, 0, 0] },
    ];
    expect(splitChart(finish(treeRows(routed, 0)), 0)).toMatchObject({ kind: 'categories', bars, missing: 1 });
  });

  test('a regression gets a sample of points from both sides, and a leaf nothing', () => {
    const stump = routerOf(split(young, { value: 1 }, { value: 5 }), regression);
    const rows = finish(
      treeRows(
        tableOf(
          stump,
          Array.from({ length: 1000 }, (_, row) => [row % 2 ? 20 : 0]),
        ),
        0,
      ),
    );
    const chart = splitChart(rows, 0);
    expect(chart).toMatchObject({ kind: 'scatter', range: [0, 20], yRange: [1, 5], thresholds: [10] });
    expect([chart.points.length, chart.points.filter(({ x }) => x === 0).length]).toEqual([80, 40]);
    expect(splitChart(rows, 1)).toBeUndefined();
  });
});

test.each([
  ['an id and a name', ['PassengerId', 'fare', 'who', 'port'], [0, 2]],
  ['running numbers without a telling name, and those called so first', ['n', 'code', 'who', 'port'], [0, 1]],
  ['no name that repeats', ['n', 'paid', 'who', 'port name'], [0, 2]],
])('rows are identified by %s', (_, header, wanted) => {
  const cells = [
    ['1', '7.25', 'Ash', 'S'],
    ['2', '71.3', 'Birch', 'C'],
    ['4', '8.05', 'Cedar', 'S'],
    ['9', '53.1', 'Elm', 'S'],
  ];
  expect(identifyingColumns(rowsOf(cells, header), [0, 1, 2, 3])).toEqual(wanted);
});
