/** Rows through all the trees of a model, to its results. */
import type { Job } from '../../tree/job.ts';
import type { Test } from '../split.ts';
import type { Obstacle } from './conditions.ts';
import { weightedMedian } from './median.ts';
import { Outcomes } from './outcomes.ts';
import { applyLink } from './outputs.ts';
import type { PreparedRows } from './prepare.ts';
import type { Router } from './router.ts';
import { Sweep } from './sweep.ts';
import { BLOCK_ROWS } from './tree-steps.ts';
import { Walker } from './walker.ts';

export interface Routed {
  /** At `row × outputs + output`: `link(base + scale × combined)`. NaN for a row without a prediction. */
  results: Float64Array;
  /** By row: the class predicted, or -1. */
  classes: Int32Array;
  /** By row: why it has no prediction. */
  obstacles: (Obstacle | undefined)[];
  /** By row: the first test at which its value was within the rounding of the threshold. */
  closeCalls: ReadonlyMap<number, Test>;
}

const TREES_PER_STEP = 256;

const NO_TREE: Obstacle = { reason: 'None of the trees applies.', byRule: true };
const NO_NUMBER: Obstacle = { reason: 'The result is not a finite number.' };

export function* routeRows(router: Router, rows: PreparedRows): Job<Routed> {
  const { trees, cannotPredict } = router.model;
  const scorer = new Scorer(router, rows);
  if (cannotPredict) scorer.routed.obstacles.fill({ reason: cannotPredict });
  for (let from = 0; from < rows.rowCount; from += BLOCK_ROWS) {
    const to = Math.min(from + BLOCK_ROWS, rows.rowCount);
    scorer.startBlock(from, to);
    for (let tree = 0; tree < trees.length && !cannotPredict; tree += TREES_PER_STEP) {
      scorer.addTrees(tree, Math.min(tree + TREES_PER_STEP, trees.length), from, to);
      yield from / rows.rowCount;
    }
    scorer.finishRows(from, to);
  }
  return scorer.routed;
}

class Scorer {
  readonly routed: Routed;
  private readonly router: Router;
  private readonly walker: Walker;
  private readonly outcomes: Outcomes;
  private readonly sweep: Sweep | undefined;
  /** By tree. */
  private readonly parts: { group: number; weight: number; isForAll: boolean }[];
  /** By output and row of the block: the weighted outcomes so far. */
  private readonly sums: Float64Array;
  /** For the rows of the block: the weight, by output, of the trees that did not apply; and how many did. */
  private readonly leftOut: Float64Array;
  private readonly applied = new Int32Array(BLOCK_ROWS);
  /** How many more applied to all of them. */
  private appliedToAll = 0;

  /** For the rows of the block: the weight of the trees that abstained, and why the latest did. */
  private readonly abstained = new Map<number, { weight: number; obstacle: Obstacle }>();
  /** For a median: the outcome of each tree, for one row of the block after another. */
  private readonly byTree: Float64Array | undefined;

  constructor(router: Router, rows: PreparedRows) {
    this.router = router;
    this.walker = new Walker(router, rows);
    this.outcomes = new Outcomes(router, this.walker);
    this.sweep = Sweep.ifWorthwhile(router, rows);
    this.sums = new Float64Array(BLOCK_ROWS * router.outputs.count);
    this.leftOut = new Float64Array(BLOCK_ROWS * router.outputs.count);
    const { combine, trees } = router.model;
    this.parts = trees.map(({ group = 0, weight = 1 }, tree) => ({
      group,
      weight,
      isForAll: combine !== 'first' && !router.nodes.when(tree),
    }));
    if (combine === 'median') this.byTree = new Float64Array(Math.min(rows.rowCount, BLOCK_ROWS) * trees.length);
    this.routed = {
      results: new Float64Array(rows.rowCount * router.outputs.count),
      classes: new Int32Array(rows.rowCount).fill(-1),
      obstacles: new Array(rows.rowCount).fill(undefined),
      closeCalls: this.walker.conditions.closeCalls,
    };
    for (const [row, feature] of rows.refusals) {
      const refusal = this.walker.conditions.number(feature, row);
      if (typeof refusal === 'object') this.routed.obstacles[row] = refusal;
    }
  }

  startBlock(from: number, to: number): void {
    this.sweep?.loadBlock(from, to);
    this.sums.fill(0);
    this.leftOut.fill(0);
    this.applied.fill(0);
    this.appliedToAll = 0;
    this.byTree?.fill(Number.NaN);
    this.abstained.clear();
  }

  /** Not in the generator, since engines optimise loops there late. */
  addTrees(first: number, end: number, from: number, to: number): void {
    for (let tree = first; tree < end; tree++) this.addTree(tree, from, to);
  }

  private addTree(tree: number, from: number, to: number): void {
    const { sweep } = this;
    const { group, weight, isForAll } = this.parts[tree];
    if (weight === 0) return;
    sweep?.run(tree);
    if (isForAll) this.appliedToAll++;
    if (isForAll && !this.byTree && sweep?.addValues(tree, weight, this.sums, group)) {
      if (sweep.irregular.size === 0) return;
      for (const index of sweep.irregular)
        if (!this.routed.obstacles[from + index]) this.addRow(tree, tree, from + index, group, weight);
      return;
    }
    for (let row = from; row < to; row++) {
      if (this.routed.obstacles[row] || !(isForAll || this.admits(tree, row))) continue;
      if (!isForAll) this.applied[row - from]++;
      this.addRow(tree, sweep ? sweep.nodeOf(row - from) : tree, row, group, weight);
    }
  }

  /** Goes on from a node on the row's path. */
  private addRow(tree: number, node: number, row: number, group: number, weight: number): void {
    const { model, outputs } = this.router;
    const end = this.walker.descend(node, row);
    const value = outputs.leafValues[end];
    if (Number.isNaN(value)) this.addOutcome(tree, end, row, group, weight);
    else this.sums[group * BLOCK_ROWS + (row % BLOCK_ROWS)] += weight * value;
    if (this.byTree) this.byTree[(row % BLOCK_ROWS) * model.trees.length + tree] = value;
  }

  private admits(tree: number, row: number): boolean {
    const { model } = this.router;
    const inBlock = row % BLOCK_ROWS;
    const applies = !(model.combine === 'first' && this.applied[inBlock] > 0) && this.walker.applies(tree, row);
    if (applies === true) return true;
    if (applies) this.routed.obstacles[row] = applies;
    this.leaveOut(tree, inBlock);
    return false;
  }

  private leaveOut(tree: number, inBlock: number): void {
    const { model, outputs } = this.router;
    const { group = 0, weight = 1 } = model.trees[tree];
    for (let at = 0; at < outputs.widths[tree]; at++) this.leftOut[inBlock * outputs.count + group + at] += weight;
  }

  private addOutcome(tree: number, end: number, row: number, group: number, weight: number): void {
    const { outcomes, routed } = this;
    const { model, outputs } = this.router;
    const obstacle = outcomes.take(end, row);
    if (obstacle?.byRule && model.abstain) {
      this.abstained.set(row, { weight: weight + (this.abstained.get(row)?.weight ?? 0), obstacle });
      this.applied[row % BLOCK_ROWS]--;
      this.leaveOut(tree, row % BLOCK_ROWS);
    } else routed.obstacles[row] = obstacle;
    if (obstacle) return;
    const start = group * BLOCK_ROWS + (row % BLOCK_ROWS);
    for (let at = 0; at < outputs.widths[tree]; at++)
      this.sums[start + at * BLOCK_ROWS] += weight * outcomes.values[at];
    if (model.trees.length === 1 || model.combine === 'first') routed.classes[row] = outcomes.ownClass ?? -1;
  }

  finishRows(from: number, to: number): void {
    for (let row = from; row < to; row++) this.finishRow(row);
  }

  private finishRow(row: number): void {
    const { model, outputs } = this.router;
    const { results, classes, obstacles } = this.routed;
    const { count } = outputs;
    const start = row * count;
    const inBlock = row % BLOCK_ROWS;
    for (let output = 0; output < count; output++) results[start + output] = this.sums[output * BLOCK_ROWS + inBlock];
    const isMean = model.combine === 'mean' || model.combine === 'vote';
    const abstained = model.abstain && this.abstained.get(row);
    if (abstained && model.abstain === 'minority') {
      if (results.subarray(start, start + count).every((votes) => votes < abstained.weight)) {
        obstacles[row] ??= abstained.obstacle;
      }
    }
    if (this.applied[inBlock] + this.appliedToAll === 0) obstacles[row] ??= abstained?.obstacle ?? NO_TREE;

    const outcomes = this.byTree?.subarray(inBlock * model.trees.length, (inBlock + 1) * model.trees.length);
    if (outcomes) results[start] = outcomes[weightedMedian(outcomes, model.trees)];
    for (let output = 0; output < count; output++) {
      const divisor = (isMean && outputs.weights[output] - this.leftOut[inBlock * count + output]) || 1;
      results[start + output] = (model.base?.[output] ?? 0) + (model.scale ?? 1) * (results[start + output] / divisor);
    }
    applyLink(model.link, results, start, start + count);
    if (model.fallback && obstacles[row]?.byRule) {
      results.set(model.fallback, start);
      obstacles[row] = undefined;
    }
    let best = 0;
    for (let output = 0; output < count; output++) {
      if (!Number.isFinite(results[start + output])) obstacles[row] ??= NO_NUMBER;
      if (results[start + output] > results[start + best]) best = output;
    }

    if (obstacles[row]) {
      results.fill(Number.NaN, start, start + count);
      classes[row] = -1;
    } else if (outputs.kind === 'class' && classes[row] < 0) {
      classes[row] = count === 1 && model.classes.length === 2 ? Number(results[start] > (model.cutoff ?? 0.5)) : best;
    }
  }
}
