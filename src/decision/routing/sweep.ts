/**
 * A head start for many rows through many trees: takes a block of rows down the plain splits of a tree, and leaves the
 * rest to the walker. It is shaped for speed, and takes a small part of the walker's time.
 * - No step has a test of its own. A node that is not a plain split leads to itself.
 * - Missing values need none either. Each input has two lanes, one with the least rank for them and one with the
 *   greatest, and a split reads the lane that sends them its way.
 * - Lanes hold a value's rank among the input's thresholds. A difference of integers tells the side by its sign, where a
 *   comparison of floats compiles to a branch that is mispredicted half the time.
 * - Four rows go down together, so that the processor overlaps their waits.
 */
import { lowerBound } from '../../tree/flat/flat.ts';
import { MISSING, type PreparedRows } from './prepare.ts';
import type { Router } from './router.ts';

/** A block of rows goes through one tree after another, so that both the tree and the rows stay in the cache. */
export const BLOCK_ROWS = 256;

/** With fewer, setting up costs more than it saves. */
const LEAST_ROWS = 64;
const LEAST_TREES = 4;

const LOWER_CHILD = 0;
const UPPER_CHILD = 1;
const LANE = 2;
const RANK = 3;
const FIELDS = 4;

/** An input that plain splits test. */
interface Tested {
  /** Ascending, once all are known. */
  limits: number[];
  /** Whether all its splits have a side for missing values. */
  takesMissing: boolean;
}

export class Sweep {
  private readonly rows: PreparedRows;
  /** The fields of a node start at its number times `FIELDS`. They name its children in the same way. */
  private readonly steps: Int32Array;
  private readonly tested = new Map<number, Tested>();
  private readonly lanes: Int32Array;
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
    this.steps = new Int32Array(FIELDS * flat.size);
    this.lanes = new Int32Array(2 * Math.max(inputs.list.length, 1) * BLOCK_ROWS);
    const isPlain = (node: number): boolean => slots[node] >= 0 && Number.isFinite(limits[node]);
    for (let node = 0; node < flat.size; node++) {
      if (!isPlain(node)) continue;
      const tested = this.tested.get(slots[node]) ?? { limits: [], takesMissing: true };
      tested.limits.push(limits[node]);
      tested.takesMissing &&= missingSides[node] >= 0;
      this.tested.set(slots[node], tested);
    }
    for (const tested of this.tested.values()) tested.limits = [...new Set(tested.limits)].sort((a, b) => a - b);

    for (let node = 0, at = 0; node < flat.size; node++, at += FIELDS) {
      const tested = isPlain(node) ? this.tested.get(slots[node]) : undefined;
      this.steps[at + LOWER_CHILD] = tested ? FIELDS * (flat.firstChild[node] + flips[node]) : at;
      this.steps[at + UPPER_CHILD] = tested ? FIELDS * (flat.firstChild[node] + 1 - flips[node]) : at;
      if (!tested) continue;
      this.steps[at + LANE] = (2 * slots[node] + Number(missingSides[node] !== flips[node])) * BLOCK_ROWS;
      this.steps[at + RANK] = lowerBound(tested.limits, limits[node]);
    }
  }

  loadBlock(from: number, to: number): void {
    const { numbers, states, rowCount } = this.rows;
    this.irregular.clear();
    for (const [slot, { limits, takesMissing }] of this.tested) {
      for (let index = 0; index < to - from; index++) {
        const at = slot * rowCount + from + index;
        const isNumber = !Number.isNaN(numbers[at]);
        const rank = isNumber ? lowerBound(limits, numbers[at]) : 0;
        this.lanes[2 * slot * BLOCK_ROWS + index] = rank;
        this.lanes[(2 * slot + 1) * BLOCK_ROWS + index] = isNumber ? rank : limits.length;
        if (!isNumber && !(takesMissing && states[at] === MISSING)) this.irregular.add(index);
      }
    }
  }

  /** Sets `reached`, for each row of the block, to a node on its path through the tree: most often its leaf. */
  run(tree: number, reached: Int32Array): void {
    const { steps, lanes } = this;
    for (let index = 0; index < BLOCK_ROWS; index += 4) {
      let a = FIELDS * tree;
      let b = a;
      let c = a;
      let d = a;
      // A child's number is above its parent's, so the sum grows for as long as any row moves.
      for (let before = -1; a + b + c + d > before; ) {
        before = a + b + c + d;
        a = steps[a + ((steps[a + RANK] - lanes[steps[a + LANE] + index]) >>> 31)];
        b = steps[b + ((steps[b + RANK] - lanes[steps[b + LANE] + index + 1]) >>> 31)];
        c = steps[c + ((steps[c + RANK] - lanes[steps[c + LANE] + index + 2]) >>> 31)];
        d = steps[d + ((steps[d + RANK] - lanes[steps[d + LANE] + index + 3]) >>> 31)];
      }
      reached[index] = a / FIELDS;
      reached[index + 1] = b / FIELDS;
      reached[index + 2] = c / FIELDS;
      reached[index + 3] = d / FIELDS;
    }
    for (const index of this.irregular) reached[index] = tree;
  }
}
