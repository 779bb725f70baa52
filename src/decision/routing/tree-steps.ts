/**
 * A model's trees as steps that are all alike: compare a lane of the rows with a limit, and go to one of two steps.
 * - A node that is no plain split leads to itself, so no step has a test of its own.
 * - Missing values need none either. A split reads a lane in which they lie on its side for them.
 * - A set of categories is a few steps, which search among its runs of consecutive codes.
 */
import { BY_SET } from '../node-arrays.ts';
import type { Router } from './router.ts';

/** A block of rows goes through one tree after another, so that both the tree and the rows stay in the cache. */
export const BLOCK_ROWS = 256;

/** A step is known by the offset of its fields. The first two are the steps that follow: the lower, then the upper. */
export const LANE = 2;
export const NODE = 3;
export const FIELD_BITS = 2;
const FIELDS = 1 << FIELD_BITS;
/** A step of no tree, which holds the value 0. */
export const NOTHING = 0;

/** An input as some splits read it. */
export interface Lane {
  slot: number;
  /** Its numbers with the missing ones below or above all others; or whole numbers, or the positions of labels. */
  holds: (typeof HOLDINGS)[number];
  /** Whether all its splits have a side for missing values. */
  takesMissing: boolean;
}

const HOLDINGS = ['gaps low', 'gaps high', 'codes', 'labels'] as const;

export class TreeSteps {
  /** Each tree's steps lie together, and each step before those that it leads to. */
  fields: Int32Array;
  /** By step. One that leads to itself has no use for a limit, and holds its leaf's value, or else NaN. */
  limits: Float64Array;
  /** By tree: its first step, and the most steps on any way through it. */
  readonly starts: Int32Array;
  readonly heights: Int32Array;
  /** By tree: 1 if every way through it ends at a leaf of one value. */
  readonly endsAtValues: Uint8Array;
  readonly lanes: Lane[] = [];
  private readonly router: Router;
  /** By slot and holding: the lane's position, or -1. */
  private readonly laneAt: Int32Array;
  private end = FIELDS;

  constructor(router: Router) {
    const { flat, inputs } = router;
    this.router = router;
    this.fields = new Int32Array(FIELDS * (flat.size + 1));
    this.limits = new Float64Array(flat.size + 1);
    this.laneAt = new Int32Array(HOLDINGS.length * inputs.list.length).fill(-1);
    this.starts = new Int32Array(flat.rootCount);
    this.heights = new Int32Array(flat.rootCount);
    this.endsAtValues = new Uint8Array(flat.rootCount).fill(1);
    for (let tree = 0; tree < flat.rootCount; tree++) this.addTree(tree);
  }

  private addTree(tree: number): void {
    const { flat, splits, outputs, nodes } = this.router;
    const pending = [this.addStep(tree)];
    const depths = [0];
    this.starts[tree] = pending[0];
    for (let next = 0; next < pending.length; next++) {
      const step = pending[next];
      const node = this.fields[step + NODE];
      const set = nodes.form(node) === BY_SET ? this.runsOf(node) : undefined;
      this.heights[tree] = Math.max(this.heights[tree], depths[next]);
      if (!set && !(splits.slots[node] >= 0 && Number.isFinite(splits.limits[node]))) {
        this.link(step, 0, outputs.leafValues[node], step, step);
        if (Number.isNaN(outputs.leafValues[node])) this.endsAtValues[tree] = 0;
        continue;
      }
      const spare = this.end;
      for (let more = (set?.limits.length ?? 1) - 1; more > 0; more--) this.addStep(node);
      const yes = this.addStep(flat.firstChild[node]);
      const no = this.addStep(flat.firstChild[node] + 1);
      const depth = depths[next] + (set ? Math.ceil(Math.log2(set.limits.length + 1)) : 1);
      pending.push(yes, no);
      depths.push(depth, depth);
      if (set) this.linkSearch(step, spare, set, set.takesGaps ? [yes, no] : [no, yes]);
      else {
        const [flip, side] = [splits.flips[node], splits.missingSides[node]];
        const lane = this.laneOf(splits.slots[node], side === flip ? 'gaps low' : 'gaps high', side >= 0);
        this.link(step, lane, splits.limits[node], flip ? no : yes, flip ? yes : no);
      }
    }
  }

  /** Undefined unless the set's members are all whole numbers, or all labels. */
  private runsOf(split: number): Runs | undefined {
    const { nodes, flat, inputs } = this.router;
    const test = nodes.when(flat.firstChild[split]);
    if (test?.op !== 'in') return undefined;
    const slot = inputs.slotOf[test.feature];
    const areLabels = typeof test.members[0] === 'string';
    const codes = test.members.map((member) =>
      (typeof member === 'string') !== areLabels ? undefined : areLabels ? inputs.labelId(slot, member) : member,
    );
    if (codes.length === 0 || !codes.every(isCode)) return undefined;
    const side = nodes.arrays.sideAt(nodes.rows[split]);
    // A missing value is below all limits, so it belongs to the set by being a run of its own.
    const limits = side === 0 ? [-Number.MAX_VALUE] : [];
    for (const code of Int32Array.from(new Set(codes)).sort()) {
      if (limits.at(-1) === code - 1) limits.pop();
      else limits.push(code - 1);
      limits.push(code);
    }
    return {
      lane: this.laneOf(slot, areLabels ? 'labels' : 'codes', side !== undefined),
      limits,
      takesGaps: side === 0,
    };
  }

  /** A binary search that starts at `top` and goes on in the steps from `spare`. The stretches lead to `ends` in turn. */
  private linkSearch(top: number, spare: number, { lane, limits }: Runs, ends: readonly number[]): void {
    const searches = [{ step: top, from: 0, to: limits.length }];
    const stepFor = (from: number, to: number): number => {
      if (from === to) return ends[from % 2];
      const step = spare + FIELDS * (searches.length - 1);
      searches.push({ step, from, to });
      return step;
    };
    for (const { step, from, to } of searches) {
      const middle = (from + to) >> 1;
      this.link(step, lane, limits[middle], stepFor(from, middle), stepFor(middle + 1, to));
    }
  }

  private addStep(node: number): number {
    if (this.end === this.fields.length) {
      const { fields, limits } = this;
      this.fields = new Int32Array(2 * fields.length);
      this.limits = new Float64Array(2 * limits.length);
      this.fields.set(fields);
      this.limits.set(limits);
    }
    this.fields[this.end + NODE] = node;
    this.end += FIELDS;
    return this.end - FIELDS;
  }

  private link(step: number, lane: number, limit: number, lower: number, upper: number): void {
    this.fields[step] = lower;
    this.fields[step + 1] = upper;
    this.fields[step + LANE] = lane * BLOCK_ROWS;
    this.limits[step >> FIELD_BITS] = limit;
  }

  private laneOf(slot: number, holds: Lane['holds'], takesMissing: boolean): number {
    const at = HOLDINGS.length * slot + HOLDINGS.indexOf(holds);
    if (this.laneAt[at] < 0) this.laneAt[at] = this.lanes.push({ slot, holds, takesMissing }) - 1;
    this.lanes[this.laneAt[at]].takesMissing &&= takesMissing;
    return this.laneAt[at];
  }
}

/** A set of codes, as the ascending limits above which a lane is by turns inside and outside of it. */
interface Runs {
  lane: number;
  limits: number[];
  /** Below the first limit it is inside. */
  takesGaps: boolean;
}

export function isCode(value: unknown): value is number {
  return typeof value === 'number' && value === (value | 0);
}
