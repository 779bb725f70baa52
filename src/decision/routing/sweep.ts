/**
 * A head start for many rows: takes a block of them down the plain splits of a tree, and leaves the rest to the walker.
 * It is shaped for speed, and takes a small part of the walker's time.
 */
import { MISSING, type PreparedRows, TEXT } from './prepare.ts';
import type { Router } from './router.ts';
import { BLOCK_ROWS, FIELD_BITS, isCode, LANE, type Lane, NODE, NOTHING, TreeSteps } from './tree-steps.ts';

// The inner loops write `LANE` and `FIELD_BITS` out as 2, since engines load and check an imported name at each use.

/** With fewer, setting up costs more than it saves. */
const LEAST_ROWS = 64;
const FIRST_STEPS = 2;

const stepsByRouter = /* @__PURE__ */ new WeakMap<Router, TreeSteps>();

export class Sweep {
  private readonly rows: PreparedRows;
  private readonly steps: TreeSteps;
  /** By lane and row of the block. */
  private readonly cells: Float64Array;
  /** By row of the block: the step that it came to in the latest tree. */
  private readonly reached = new Int32Array(BLOCK_ROWS);
  /** The rows of the block, from its start, with a cell that the lanes cannot stand for. */
  readonly irregular = new Set<number>();
  /** By the three comparisons of the first steps: where they lead. */
  private readonly exits = new Int32Array(8);
  private count = 0;

  /** None for rounded thresholds, near which the walker has to take note. */
  static ifWorthwhile(router: Router, rows: PreparedRows): Sweep | undefined {
    return router.model.rounding || rows.rowCount < LEAST_ROWS ? undefined : new Sweep(router, rows);
  }

  private constructor(router: Router, rows: PreparedRows) {
    this.rows = rows;
    this.steps = stepsByRouter.get(router) ?? new TreeSteps(router);
    stepsByRouter.set(router, this.steps);
    this.cells = new Float64Array(Math.max(this.steps.lanes.length, 1) * BLOCK_ROWS);
  }

  loadBlock(from: number, to: number): void {
    this.count = (to - from) | 0;
    this.irregular.clear();
    for (const [position, lane] of this.steps.lanes.entries()) this.loadLane(lane, position * BLOCK_ROWS, from);
  }

  private loadLane({ slot, holds, takesMissing }: Lane, start: number, from: number): void {
    const { cells, count } = this;
    const { numbers, states, rowCount } = this.rows;
    const [ofLabels, ofCodes] = [holds === 'labels', holds === 'codes'];
    const gap = holds === 'gaps high' ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
    for (let index = 0, at = slot * rowCount + from; index < count; index++, at++) {
      const number = numbers[at];
      if (ofLabels ? states[at] >= TEXT && states[at] !== MISSING : ofCodes ? isCode(number) : !Number.isNaN(number)) {
        cells[start + index] = ofLabels ? states[at] : number;
      } else if (takesMissing && states[at] === MISSING) cells[start + index] = gap;
      else this.irregular.add(index);
    }
  }

  /** Takes the block down a tree. */
  run(tree: number): void {
    const { starts, heights } = this.steps;
    this.takeFirstSteps(starts[tree]);
    if (heights[tree] > FIRST_STEPS) this.takeSteps(heights[tree] - FIRST_STEPS);
    if (this.irregular.size > 0) for (const index of this.irregular) this.reached[index] = starts[tree];
  }

  /** All rows start at the same three steps. Making all three comparisons is quicker than looking up which are due. */
  private takeFirstSteps(top: number): void {
    const { cells, reached, count, exits } = this;
    const { fields, limits } = this.steps;
    const lower = fields[top];
    const upper = fields[top + 1];
    for (let sides = 0; sides < exits.length; sides++)
      exits[sides] = sides & 4 ? fields[upper + (sides & 1)] : fields[lower + ((sides >> 1) & 1)];
    const topLane = fields[top + LANE];
    const lowerLane = fields[lower + LANE];
    const upperLane = fields[upper + LANE];
    const topLimit = limits[top >> FIELD_BITS];
    const lowerLimit = limits[lower >> FIELD_BITS];
    const upperLimit = limits[upper >> FIELD_BITS];
    for (let index = 0; index < count; index++) {
      reached[index] =
        exits[
          (+(cells[topLane | index] > topLimit) << 2) |
            (+(cells[lowerLane | index] > lowerLimit) << 1) |
            +(cells[upperLane | index] > upperLimit)
        ];
    }
  }

  /**
   * Eight rows go together, so that the processor overlaps their waits. A comparison is used as a number, since a branch
   * on it would be mispredicted half the time. Offsets are joined by `|`, which needs no check for overflow.
   */
  private takeSteps(most: number): void {
    const { cells, reached, count } = this;
    const { fields, limits } = this.steps;
    for (let index = 0; index < count; index += 8) {
      let a = reached[index];
      let b = reached[index | 1];
      let c = reached[index | 2];
      let d = reached[index | 3];
      let e = reached[index | 4];
      let f = reached[index | 5];
      let g = reached[index | 6];
      let h = reached[index | 7];
      // Steps lead onward, so the sum changes for as long as any row moves.
      for (let left = most, before = -1; left > 0; left--) {
        a = fields[a | +(cells[fields[a | 2] | index] > limits[a >> 2])];
        b = fields[b | +(cells[fields[b | 2] | index | 1] > limits[b >> 2])];
        c = fields[c | +(cells[fields[c | 2] | index | 2] > limits[c >> 2])];
        d = fields[d | +(cells[fields[d | 2] | index | 3] > limits[d >> 2])];
        e = fields[e | +(cells[fields[e | 2] | index | 4] > limits[e >> 2])];
        f = fields[f | +(cells[fields[f | 2] | index | 5] > limits[f >> 2])];
        g = fields[g | +(cells[fields[g | 2] | index | 6] > limits[g >> 2])];
        h = fields[h | +(cells[fields[h | 2] | index | 7] > limits[h >> 2])];
        const sum = (a + b + c + d + e + f + g + h) | 0;
        if (sum === before) break;
        before = sum;
      }
      reached[index] = a;
      reached[index | 1] = b;
      reached[index | 2] = c;
      reached[index | 3] = d;
      reached[index | 4] = e;
      reached[index | 5] = f;
      reached[index | 6] = g;
      reached[index | 7] = h;
    }
  }

  /** After `run`: a node on the path of a row of the block, which is most often its leaf. */
  nodeOf(index: number): number {
    return this.steps.fields[this.reached[index] + NODE];
  }

  /**
   * After `run`, if every way through the tree ends at a value: adds weight × value for all rows but the irregular.
   * `sums` is by output and row of the block. Tells whether it did.
   */
  addValues(tree: number, weight: number, sums: Float64Array, output: number): boolean {
    const { reached, count, irregular } = this;
    const { limits, endsAtValues } = this.steps;
    if (!endsAtValues[tree]) return false;
    if (irregular.size > 0) for (const index of irregular) reached[index] = NOTHING;
    const start = (output * BLOCK_ROWS) | 0;
    for (let index = 0; index < count; index += 4) {
      sums[start | index] += weight * limits[reached[index] >> 2];
      sums[start | index | 1] += weight * limits[reached[index | 1] >> 2];
      sums[start | index | 2] += weight * limits[reached[index | 2] >> 2];
      sums[start | index | 3] += weight * limits[reached[index | 3] >> 2];
    }
    return true;
  }
}
