/**
 * A head start for many rows through many trees: takes a block of rows down the plain splits of a tree, and leaves the
 * rest to the walker. It is shaped for speed, and takes about a third of the walker's time.
 * - No step has a test of its own. A node that is not a plain split leads to itself.
 * - Missing values need none either. Each input has two lanes, one with −∞ for them and one with +∞, and a split reads
 *   the lane that sends them its way.
 * - Four rows go down together, so that the processor overlaps their waits.
 */
import { MISSING, type PreparedRows } from './prepare.ts';
import type { Router } from './router.ts';

/** A block of rows goes through one tree after another, so that both the tree and the rows stay in the cache. */
export const BLOCK_ROWS = 256;

/** With fewer, setting up costs more than it saves. */
const LEAST_ROWS = 64;
const LEAST_TREES = 4;

export class Sweep {
  private readonly rows: PreparedRows;
  private readonly limits: Float64Array;
  /** By node: where its lane starts. */
  private readonly laneOf: Int32Array;
  /** At `2 × node`: the child on the lower side, and then the one on the upper. */
  private readonly next: Int32Array;
  /** For each slot that a plain split tests: whether all of those have a side for missing values. */
  private readonly takesMissing = new Map<number, boolean>();
  private readonly lanes: Float64Array;
  /** The rows of the block, from its start, with a cell that the lanes cannot stand for. */
  private readonly irregular = new Set<number>();

  /** None for rounded thresholds, near which the walker has to take note. */
  static ifWorthwhile(router: Router, rows: PreparedRows): Sweep | undefined {
    const { trees, rounding } = router.model;
    return rounding || rows.rowCount < LEAST_ROWS || trees.length < LEAST_TREES ? undefined : new Sweep(router, rows);
  }

  private constructor({ flat, splits, inputs }: Router, rows: PreparedRows) {
    const { slots, limits, flips, missingSides } = splits;
    this.rows = rows;
    this.limits = limits;
    this.laneOf = new Int32Array(flat.size);
    this.next = new Int32Array(2 * flat.size);
    this.lanes = new Float64Array(2 * Math.max(inputs.list.length, 1) * BLOCK_ROWS);
    for (let node = 0; node < flat.size; node++) {
      const slot = slots[node];
      const isPlain = slot >= 0 && Number.isFinite(limits[node]);
      this.next[2 * node] = isPlain ? flat.firstChild[node] + flips[node] : node;
      this.next[2 * node + 1] = isPlain ? flat.firstChild[node] + 1 - flips[node] : node;
      if (!isPlain) continue;
      this.laneOf[node] = (2 * slot + Number(missingSides[node] !== flips[node])) * BLOCK_ROWS;
      this.takesMissing.set(slot, missingSides[node] >= 0 && this.takesMissing.get(slot) !== false);
    }
  }

  loadBlock(from: number, to: number): void {
    const { numbers, states, rowCount } = this.rows;
    this.irregular.clear();
    for (const [slot, takesMissing] of this.takesMissing) {
      for (let index = 0; index < to - from; index++) {
        const at = slot * rowCount + from + index;
        const isNumber = !Number.isNaN(numbers[at]);
        this.lanes[2 * slot * BLOCK_ROWS + index] = isNumber ? numbers[at] : Number.NEGATIVE_INFINITY;
        this.lanes[(2 * slot + 1) * BLOCK_ROWS + index] = isNumber ? numbers[at] : Number.POSITIVE_INFINITY;
        if (!isNumber && !(takesMissing && states[at] === MISSING)) this.irregular.add(index);
      }
    }
  }

  /** Sets `reached`, for each row of the block, to a node on its path through the tree: most often its leaf. */
  run(tree: number, reached: Int32Array): void {
    const { next, lanes, laneOf, limits } = this;
    for (let index = 0; index < BLOCK_ROWS; index += 4) {
      let a = tree;
      let b = tree;
      let c = tree;
      let d = tree;
      // A child's number is above its parent's, so the sum grows for as long as any row moves.
      for (let before = -1; a + b + c + d > before; ) {
        before = a + b + c + d;
        a = next[2 * a + +(lanes[laneOf[a] + index] > limits[a])];
        b = next[2 * b + +(lanes[laneOf[b] + index + 1] > limits[b])];
        c = next[2 * c + +(lanes[laneOf[c] + index + 2] > limits[c])];
        d = next[2 * d + +(lanes[laneOf[d] + index + 3] > limits[d])];
      }
      reached[index] = a;
      reached[index + 1] = b;
      reached[index + 2] = c;
      reached[index + 3] = d;
    }
    for (const index of this.irregular) reached[index] = tree;
  }
}
