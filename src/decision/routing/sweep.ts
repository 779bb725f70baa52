/**
 * A head start for many rows: takes a block of them down the plain splits of a tree, and leaves the rest to the walker.
 * It is shaped for speed, and takes a small part of the walker's time.
 */
import { MISSING, type PreparedRows, TEXT } from './prepare.ts';
import type { Router } from './router.ts';
import { BLOCK_ROWS, DISTANCE_BITS, type Lane, NOTHING, TreeSteps } from './tree-steps.ts';

/** With fewer, setting up costs more than it saves. */
const LEAST_ROWS = 64;
const FIRST_STEPS = 2;

const stepsByRouter = /* @__PURE__ */ new WeakMap<Router, TreeSteps>();

function nextOf(links: Int32Array, step: number, side: number): number {
  const distance = links[step] & ((1 << DISTANCE_BITS) - 1);
  return distance === 0 ? step : step + distance + side;
}

/** Where the lane starts among the cells. */
const laneOf = (link: number): number => (link >>> DISTANCE_BITS) * BLOCK_ROWS;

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
    const first = slot * rowCount + from;
    const gap = holds === 'gaps high' ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
    const [ofLabels, ofCodes] = [holds === 'labels', holds === 'codes'];
    cells.set((ofLabels ? states : numbers).subarray(first, first + count), start);
    for (let index = 0; index < count; index++) {
      const cell = cells[start | index];
      if (ofLabels ? cell >= TEXT && cell !== MISSING : ofCodes ? cell === (cell | 0) : !Number.isNaN(cell)) continue;
      cells[start | index] = gap;
      if (!takesMissing || states[first + index] !== MISSING) this.irregular.add(index);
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
    const { links, limits } = this.steps;
    const lower = nextOf(links, top, 0);
    const upper = nextOf(links, top, 1);
    for (let sides = 0; sides < exits.length; sides++)
      exits[sides] = sides & 4 ? nextOf(links, upper, sides & 1) : nextOf(links, lower, (sides >> 1) & 1);
    const topLane = laneOf(links[top]);
    const lowerLane = laneOf(links[lower]);
    const upperLane = laneOf(links[upper]);
    const topLimit = limits[top];
    const lowerLimit = limits[lower];
    const upperLimit = limits[upper];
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
   * `nextOf` and `laneOf` are written out, since engines load and check a name at each use.
   */
  private takeSteps(most: number): void {
    const { cells, reached, count } = this;
    const { links, limits } = this.steps;
    let link = 0;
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
        link = links[a];
        a = (a + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index] > limits[a])) | 0;
        link = links[b];
        b = (b + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 1] > limits[b])) | 0;
        link = links[c];
        c = (c + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 2] > limits[c])) | 0;
        link = links[d];
        d = (d + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 3] > limits[d])) | 0;
        link = links[e];
        e = (e + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 4] > limits[e])) | 0;
        link = links[f];
        f = (f + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 5] > limits[f])) | 0;
        link = links[g];
        g = (g + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 6] > limits[g])) | 0;
        link = links[h];
        h = (h + (link & 0x3ffff) + +(cells[((link >>> 18) << 8) | index | 7] > limits[h])) | 0;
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
    return this.steps.nodes[this.reached[index]];
  }

  /**
   * After `run`, if every way through the tree ends at a value: adds weight × value for all rows but the irregular.
   * `sums` is by output and row of the block. Tells whether it did.
   */
  addValues(tree: number, weight: number, sums: Float64Array, output: number): boolean {
    const { reached, count, irregular } = this;
    const { values, endsAtValues } = this.steps;
    if (!endsAtValues[tree]) return false;
    if (irregular.size > 0) for (const index of irregular) reached[index] = NOTHING;
    const start = (output * BLOCK_ROWS) | 0;
    for (let index = 0; index < count; index += 4) {
      sums[start | index] += weight * values[reached[index]];
      sums[start | index | 1] += weight * values[reached[index | 1]];
      sums[start | index | 2] += weight * values[reached[index | 2]];
      sums[start | index | 3] += weight * values[reached[index | 3]];
    }
    return true;
  }
}
