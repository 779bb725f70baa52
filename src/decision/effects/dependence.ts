// Partial dependence. Each tree is walked once for all points, which part only at the splits on the feature.

import { InputError } from '../../errors/input-error.ts';
import { finish, type Job } from '../../tree/job.ts';
import { BY_SET } from '../node-arrays.ts';
import { sum } from '../numbers.ts';
import type { Cell } from '../routing/cells.ts';
import type { Obstacle } from '../routing/conditions.ts';
import { LEAF } from '../routing/plain-splits.ts';
import { type PreparedRows, prepareRows } from '../routing/prepare.ts';
import { type Halt, Walker } from '../routing/walker.ts';
import { eachTest } from '../split.ts';
import type { TreeSum } from './tree-sum.ts';

export interface Dependence {
  /** By point and output, before any link. */
  values: number[][];
  /** How many rows were left out, since they have no prediction at some point. */
  leftOut: number;
}

/** The points `from … to - 1` arrive at a node, with this much of their weight. */
interface Arrival {
  node: number;
  from: number;
  to: number;
  weight: number;
}

const VOTES_BLENDED: Obstacle = { reason: 'A value is missing, and the votes of several branches cannot be added.' };
const NO_OUTCOME: Obstacle = { reason: 'The export holds no prediction for a node that is reached.' };
/** What is left where equal steps up and down were added in different orders. */
const DUST = 1e-13;

class Curve {
  /** By point and output: the change from the point before. */
  readonly changes: Float64Array;
  private readonly model: TreeSum;
  private readonly feature: number;
  private readonly points: PreparedRows;
  /** One row, into which the row at hand and the point at hand are copied. */
  private readonly probe: PreparedRows;
  private readonly walker: Walker;
  private readonly ascends: boolean;
  private hasRow = false;

  constructor(model: TreeSum, feature: number, cells: readonly Cell[]) {
    const { router } = model;
    const columnOf = router.model.features.map((_, each) => (each === feature ? 0 : -1));
    this.model = model;
    this.feature = feature;
    this.points = finish(prepareRows(router, { columns: [cells], rowCount: cells.length }, columnOf));
    this.probe = finish(prepareRows(router, { columns: [], rowCount: 1 }, []));
    this.walker = new Walker(router, this.probe);
    this.changes = new Float64Array((cells.length + 1) * router.outputs.count);
    const start = router.inputs.slotOf[feature] * cells.length;
    this.ascends = this.points.numbers
      .subarray(start, start + cells.length)
      .every((x, at, all) => x >= all[Math.max(0, at - 1)]);
  }

  takeRow(rows: PreparedRows, row: number): void {
    for (let slot = 0; slot < this.probe.numbers.length; slot++) this.copy(rows, slot, row);
    this.hasRow = true;
  }

  /** Works out the changes over all the trees, or tells why it cannot. */
  run(): Obstacle | undefined {
    this.changes.fill(0);
    for (const [tree, { weight }] of this.model.router.model.trees.entries()) {
      const pending = weight === 0 ? [] : [{ node: tree, from: 0, to: this.points.rowCount, weight: 1 }];
      for (let arrival = pending.pop(); arrival; arrival = pending.pop()) {
        const obstacle = this.arrive(tree, arrival, pending);
        if (obstacle) return obstacle;
      }
    }
    return undefined;
  }

  private arrive(tree: number, arrival: Arrival, pending: Arrival[]): Obstacle | undefined {
    const { node, to } = arrival;
    if (this.model.router.splits.slots[node] === LEAF) return this.add(tree, arrival);
    if (!this.isDecidedByFeature(node))
      return this.hasRow
        ? this.follow(tree, arrival, this.walker.branch(node, 0), pending)
        : this.spread(tree, arrival, pending);
    for (let { from } = arrival; from < to; ) {
      const choice = this.choiceAt(node, from);
      const end = this.endOfRun(node, choice, from, to);
      const obstacle = this.follow(tree, { ...arrival, from, to: end }, choice, pending);
      if (obstacle) return obstacle;
      from = end;
    }
    return undefined;
  }

  private isDecidedByFeature(split: number): boolean {
    const { splits, inputs, nodes } = this.model.router;
    if (splits.slots[split] >= 0) return splits.slots[split] === inputs.slotOf[this.feature];
    const tested = nodes.tested(split);
    if (nodes.form(split) === BY_SET) return tested[0] === this.feature;
    if (!this.hasRow && tested.length > 1 && tested.includes(this.feature))
      throw new InputError('A split tests this feature together with another.', 'Give rows of data as well.');
    let isTested = tested.includes(this.feature);
    // For a row that lacks the split's own feature, a surrogate may decide.
    for (const { when } of (this.hasRow && nodes.at(split).children) || [])
      if (when) eachTest(when, ({ feature }) => (isTested ||= feature === this.feature));
    return isTested;
  }

  private choiceAt(split: number, point: number): number | Halt {
    this.copy(this.points, this.model.router.inputs.slotOf[this.feature], point);
    return this.walker.branch(split, 0);
  }

  /** The first point after `from` that goes another way. */
  private endOfRun(split: number, choice: number | Halt, from: number, to: number): number {
    const mayBisect = this.ascends && this.model.router.splits.slots[split] >= 0;
    let [low, high] = [from + 1, to];
    while (low < high) {
      const point = mayBisect ? (low + high) >> 1 : low;
      if (this.choiceAt(split, point) === choice) low = point + 1;
      else high = point;
    }
    return low;
  }

  private follow(tree: number, arrival: Arrival, choice: number | Halt, pending: Arrival[]): Obstacle | undefined {
    const { router, isByVerdict } = this.model;
    if (typeof choice === 'object') return choice;
    if (choice === 'stopped') return this.add(tree, arrival);
    if (choice === 'blended')
      return isByVerdict || router.model.combine === 'vote' ? VOTES_BLENDED : this.spread(tree, arrival, pending);
    const { node, from, to, weight } = arrival;
    pending.push({ node: router.flat.firstChild[node] + choice, from, to, weight });
    return undefined;
  }

  /** Down every branch, as the training rows went. */
  private spread(tree: number, { node, from, to, weight }: Arrival, pending: Arrival[]): Obstacle | undefined {
    const shares = this.model.shares(node);
    const first = this.model.router.flat.firstChild[node];
    for (const [position, share] of shares.entries())
      if (share > 0) pending.push({ node: first + position, from, to, weight: weight * share });
    const rest = 1 - sum(shares);
    return rest > 1e-12 ? this.add(tree, { node, from, to, weight: weight * rest }) : undefined;
  }

  private add(tree: number, { node, from, to, weight }: Arrival): Obstacle | undefined {
    const { model, changes } = this;
    const { count, widths } = model.router.outputs;
    const { group = 0 } = model.router.model.trees[tree];
    for (let output = group; output < group + widths[tree]; output++) {
      const amount = weight * model.factor(tree, output) * model.values(tree, output)[node];
      if (Number.isNaN(amount)) return NO_OUTCOME;
      changes[from * count + output] += amount;
      changes[to * count + output] -= amount;
    }
    return undefined;
  }

  private copy(rows: PreparedRows, slot: number, row: number): void {
    this.probe.numbers[slot] = rows.numbers[slot * rows.rowCount + row];
    this.probe.states[slot] = rows.states[slot * rows.rowCount + row];
  }
}

/** The mean output with the feature set to each of `cells`: over the chosen rows, or without any over the training rows. */
export function* dependence(
  model: TreeSum,
  feature: number,
  cells: readonly Cell[],
  data?: { prepared: PreparedRows; rows: ArrayLike<number> },
): Job<Dependence> {
  const { count } = model.router.outputs;
  const curve = new Curve(model, feature, cells);
  const totals = new Float64Array(curve.changes.length);
  const rowCount = data?.rows.length ?? 1;
  let used = 0;
  let firstObstacle: Obstacle | undefined;
  for (let row = 0; row < rowCount; row++) {
    if (data) curve.takeRow(data.prepared, data.rows[row]);
    const obstacle = curve.run();
    firstObstacle ??= obstacle;
    if (!obstacle) {
      used++;
      for (let at = 0; at < totals.length; at++) totals[at] += curve.changes[at];
    }
    yield row / rowCount;
  }
  if (used === 0) throw new InputError(firstObstacle?.reason ?? 'There are no rows.', 'Check the values and the rows.');
  const size = totals.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
  for (let at = count; at < totals.length; at++) totals[at] += totals[at - count];
  const valueAt = (point: number, output: number): number => {
    const total = totals[point * count + output];
    return (model.router.model.base?.[output] ?? 0) + (Math.abs(total) < DUST * size ? 0 : total / used);
  };
  const values = cells.map((_, point) => Array.from({ length: count }, (_, output) => valueAt(point, output)));
  return { values, leftOut: rowCount - used };
}
