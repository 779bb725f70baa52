/** Where the rows of a table go in one tree. */
import { subtreeLevels } from '../../tree/flat/flat.ts';
import { inSteps, type Job } from '../../tree/job.ts';
import { Walker } from '../routing/walker.ts';
import type { Fit } from './fit.ts';
import { classOfRow, fitOf, type RoutedTable } from './routed-table.ts';

export interface NodeRows {
  /** How many rows reach the node, and their share of the table. */
  count: number;
  share: number;
  /** How many of them can go no further. */
  stuck: number;
  /** How many stay at this split by its own rule, to take its outcome or a blend of its branches. */
  stayed: number;
  /** By class: the target's if there is one, else the predicted. Rows with neither are left out. */
  classCounts?: number[];
  /** How well the whole model predicts these rows. */
  fit?: Fit;
}

/** A node's rows are one run of `order`. */
interface Run {
  start: number;
  count: number;
  /** Those that end at the node, which come first. */
  own: number;
  stuck: number;
}

const NO_RUN: Run = { start: 0, count: 0, own: 0, stuck: 0 };

export function* treeRows(table: RoutedTable, tree: number): Job<TreeRows> {
  const { router, prepared } = table;
  const walker = new Walker(router, prepared);
  const ends = new Int32Array(prepared.rowCount).fill(-1);
  const runs = new Map<number, Run>();
  const runAt = (node: number): Run => {
    const run = runs.get(node) ?? { ...NO_RUN };
    runs.set(node, run);
    return run;
  };

  yield* inSteps(prepared.rowCount, (from, to) => {
    for (let row = from; row < to; row++) {
      const applies = walker.applies(tree, row);
      if (!applies) continue;
      ends[row] = applies === true ? walker.descend(tree, row) : tree;
      const run = runAt(ends[row]);
      run.own++;
      if (applies !== true || typeof walker.haltAt(ends[row]) === 'object') run.stuck++;
    }
  });

  // A counting sort: sizes upward, starts downward, then each row into the run of the node where it ends.
  const { flat } = router;
  const levels = [...subtreeLevels(flat, tree)];
  for (const { first, end } of levels.toReversed()) {
    for (let node = first; node < end; node++) {
      const run = runs.get(node);
      if (!run) continue;
      run.count += run.own;
      if (node !== tree) runAt(flat.parent[node]).count += run.count;
    }
  }
  for (const { first, end } of levels) {
    for (let node = first; node < end; node++) placeChildren(runs, node, flat.firstChild);
  }
  yield;
  const order = new Int32Array(runs.get(tree)?.count ?? 0);
  const next = new Map(Array.from(runs, ([node, { start }]) => [node, start]));
  yield* inSteps(ends.length, (from, to) => {
    for (let row = from; row < to; row++) {
      const at = next.get(ends[row]);
      if (at === undefined) continue;
      order[at] = row;
      next.set(ends[row], at + 1);
    }
  });
  return new TreeRows(table, tree, runs, order);
}

function placeChildren(runs: ReadonlyMap<number, Run>, node: number, firstChild: Int32Array): void {
  const run = runs.get(node);
  if (!run) return;
  let start = run.start + run.own;
  for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
    const below = runs.get(child);
    if (!below) continue;
    below.start = start;
    start += below.count;
  }
}

/** Nodes are named by their number in the document. One of another tree has no rows. */
export class TreeRows {
  readonly table: RoutedTable;
  readonly tree: number;
  /** How many rows get stuck anywhere in the tree. */
  readonly stuck: number;
  private readonly runs: ReadonlyMap<number, Run>;
  private readonly order: Int32Array;
  private readonly described = new Map<number, NodeRows>();

  constructor(table: RoutedTable, tree: number, runs: ReadonlyMap<number, Run>, order: Int32Array) {
    this.table = table;
    this.tree = tree;
    this.runs = runs;
    this.order = order;
    this.stuck = [...runs.values()].reduce((total, { stuck }) => total + stuck, 0);
  }

  /** Unlike `at`, this does not look at the rows. */
  count(node: number): number {
    return this.runs.get(node)?.count ?? 0;
  }

  at(node: number): NodeRows {
    const known = this.described.get(node) ?? this.describe(node);
    this.described.set(node, known);
    return known;
  }

  /** The rows that reach the node, grouped by where they end. */
  rowsAt(node: number): Int32Array {
    const { start, count } = this.runs.get(node) ?? NO_RUN;
    return this.order.subarray(start, start + count);
  }

  private describe(node: number): NodeRows {
    const { table } = this;
    const { model, nodes, outputs } = table.router;
    const { count, own, stuck } = this.runs.get(node) ?? NO_RUN;
    const rows = this.rowsAt(node);
    const classCounts = outputs.kind === 'class' ? model.classes.map(() => 0) : undefined;
    for (let at = 0; classCounts && at < count; at++) {
      const index = classOfRow(table, rows[at]);
      if (index >= 0) classCounts[index]++;
    }
    return {
      count,
      share: count / (table.rows.rowCount || 1),
      stuck,
      stayed: nodes.isSplit(node) ? own - stuck : 0,
      classCounts,
      fit: fitOf(table, rows),
    };
  }
}
