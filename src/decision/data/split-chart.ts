/** A small picture, as plain data, of how the rows at a split lie along its feature. */
import { bisectLeft, extent, groups as groupsOf, mean } from 'd3-array';
import type { ModelNode } from '../model.ts';
import { MISSING } from '../routing/prepare.ts';
import { isThreshold, type Threshold } from '../routing/thresholds.ts';
import { eachTest, splitFeatures } from '../split.ts';
import { layBins } from './bins.ts';
import { classOfRow, type RoutedTable } from './routed-table.ts';
import type { TreeRows } from './tree-rows.ts';

/** `count` may exceed the sum of `byClass`, which leaves out rows without a class, and is empty without classes. */
export interface Bar {
  count: number;
  byClass: number[];
}

interface CategoryBar extends Bar {
  label: string;
  /** For a regression: the mean of the target, or else of the prediction. */
  mean?: number;
}

interface OnScale {
  /** Takes in the finite values and the thresholds. */
  range: [low: number, high: number];
  thresholds: number[];
}

type Picture =
  | (OnScale & {
      kind: 'histogram' /** The bins' edges are rounded outward from this. */;
      valueRange: [number, number];
      edges: number[];
      bins: Bar[];
    })
  | (OnScale & { kind: 'scatter'; points: { row: number; x: number; y: number }[]; yRange: [number, number] })
  /** The commonest first. Where there are too many, the last bar holds the rest. */
  | { kind: 'categories'; bars: CategoryBar[] };

export type SplitChart = Picture & {
  feature: number;
  /** What the classes, or the heights of the points, come from. */
  shows: 'target' | 'prediction';
  /** Rows left out because the feature is missing, and because its cell cannot be used. */
  missing: number;
  unusable: number;
};

const MOST_POINTS = 80;
const MOST_BARS = 12;

/** Undefined for a leaf, and where no row brings a value of the split's first feature. */
export function splitChart(treeRows: TreeRows, node: number): SplitChart | undefined {
  const { table } = treeRows;
  const { router, prepared } = table;
  const [feature] = splitFeatures(router.nodes.at(node));
  const slot = router.inputs.slotOf[feature] ?? -1;
  if (slot < 0) return undefined;
  const [from, to] = [slot * prepared.rowCount, (slot + 1) * prepared.rowCount];
  const [numbers, states] = [prepared.numbers.subarray(from, to), prepared.states.subarray(from, to)];
  const { kind, labels } = router.inputs.list[slot];

  const arrived = treeRows.rowsAt(node);
  const missing = arrived.filter((row) => states[row] === MISSING).length;
  const hasLabel = (row: number): boolean =>
    kind === 'label' && states[row] !== MISSING && prepared.cell(feature, row) !== '';
  const rows = arrived.filter((row) => states[row] >= 0 || !Number.isNaN(numbers[row]) || hasLabel(row));
  if (rows.length === 0) return undefined;

  const labelOf = (row: number): string =>
    labels[states[row]] ?? String(kind === 'code' ? numbers[row] : prepared.cell(feature, row));
  const picture =
    kind === 'number'
      ? onScale(table, rows, numbers, thresholdsOf(router.nodes.at(node), feature))
      : byCategory(table, rows, labelOf);
  const shows = table.target ? 'target' : 'prediction';
  return { ...picture, feature, shows, missing, unusable: arrived.length - rows.length - missing };
}

function thresholdsOf(split: ModelNode, feature: number): Threshold[] {
  const byValue = new Map<number, Threshold>();
  for (const condition of split.children?.map(({ when }) => when) ?? [split.cut?.test]) {
    if (!condition) continue;
    eachTest(condition, (test, standsIn) => {
      // LightGBM and scikit-learn part missing from present values by a threshold that no scale could show.
      if (isThreshold(test) && test.feature === feature && !standsIn && Math.abs(test.value) < 1e300) {
        byValue.set(test.value, test);
      }
    });
  }
  return [...byValue.values()].sort((a, b) => a.value - b.value);
}

function finiteRange(values: number[]): [number, number] {
  const [low = 0, high = 0] = extent(values.filter(Number.isFinite));
  return [low, high];
}

/** The target, or else the model's first output. */
function heightOf({ router, routed, target }: RoutedTable, row: number): number {
  return target ? target.values[row] : routed.results[row * router.outputs.count];
}

function emptyBar({ router }: RoutedTable): Bar {
  return { count: 0, byClass: router.model.classes.map(() => 0) };
}

function addTo(bar: Bar, table: RoutedTable, row: number): void {
  const index = classOfRow(table, row);
  bar.count++;
  if (index >= 0 && index < bar.byClass.length) bar.byClass[index]++;
}

function onScale(table: RoutedTable, rows: Int32Array, numbers: Float64Array, tests: Threshold[]): Picture {
  const { model, outputs } = table.router;
  const thresholds = tests.map(({ value }) => value);
  const range = finiteRange([...Array.from(rows, (row) => numbers[row]), ...thresholds]);

  // Rows come grouped by the leaf they end at, so even strides sample every branch in proportion.
  const drawn =
    outputs.kind === 'class' ? [] : rows.filter((row) => Number.isFinite(numbers[row] + heightOf(table, row)));
  if (drawn.length > 0) {
    const length = Math.min(drawn.length, MOST_POINTS);
    const sample = Array.from({ length }, (_, nth) => drawn[Math.floor(((nth + 0.5) * drawn.length) / length)]);
    const points = sample.map((row) => ({ row, x: numbers[row], y: heightOf(table, row) }));
    return { kind: 'scatter', range, thresholds, points, yRange: finiteRange(points.map(({ y }) => y)) };
  }

  const whole = rows.every((row) => Number.isInteger(numbers[row]));
  const { edges, limits } = layBins(range, tests, whole, model.slack);
  const bins = edges.slice(1).map(() => emptyBar(table));
  for (const row of rows) addTo(bins[bisectLeft(limits, numbers[row])], table, row);
  return { kind: 'histogram', range: [edges[0], edges[edges.length - 1]], valueRange: range, thresholds, edges, bins };
}

function byCategory(table: RoutedTable, rows: Int32Array, labelOf: (row: number) => string): Picture {
  const groups = groupsOf(rows, labelOf).sort((a, b) => b[1].length - a[1].length);
  if (groups.length > MOST_BARS) {
    const rest = groups.splice(MOST_BARS - 1);
    groups.push([`${rest.length} others`, rest.flatMap(([, members]) => members)]);
  }

  const bars = groups.map(([label, members]): CategoryBar => {
    const bar = emptyBar(table);
    for (const row of members) addTo(bar, table, row);
    const heights =
      table.router.outputs.kind === 'class' ? [] : members.map((row) => heightOf(table, row)).filter(Number.isFinite);
    return { ...bar, label, mean: mean(heights) };
  });
  return { kind: 'categories', bars };
}
