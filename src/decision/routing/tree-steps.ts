/**
 * A model's trees as steps that are all alike: compare a lane of the rows with a limit, and go to one of two steps.
 * - A node that is no plain split leads to itself, so no step has a test of its own.
 * - Missing values need none either. A split reads a lane in which they lie on its side for them.
 * - A set of categories is a few steps, which search among its runs of consecutive codes.
 */
import { BY_SET, startingWith } from '../node-arrays.ts';
import type { Router } from './router.ts';

/** A block of rows goes through one tree after another, so that both the tree and the rows stay in the cache. */
export const BLOCK_ROWS = 256;

/** A step's link is its lane, and in the bits below how far on its two next steps lie. One load is quicker than two. */
export const DISTANCE_BITS = 18;
const MOST_LANES = 2 ** (32 - DISTANCE_BITS);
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
  /** These are by step. Each tree's steps lie together. Above its limit, a row goes to the second of the next two. */
  links: Int32Array;
  limits: Float64Array;
  nodes: Int32Array;
  /** Of a leaf that holds one value. */
  values: Float64Array;
  /** By tree: its first step, and the most steps on any way through it. */
  readonly starts: Int32Array;
  readonly heights: Int32Array;
  /** By tree: 1 if every way through it ends at a leaf of one value. */
  readonly endsAtValues: Uint8Array;
  readonly lanes: Lane[] = [];
  private readonly router: Router;
  /** By slot and holding: the lane's position, or -1. */
  private readonly laneAt: Int32Array;
  private size = NOTHING + 1;

  constructor(router: Router) {
    const { flat, inputs } = router;
    const capacity = this.size + flat.size;
    this.router = router;
    [this.links, this.nodes] = [new Int32Array(capacity), new Int32Array(capacity)];
    [this.limits, this.values] = [new Float64Array(capacity), new Float64Array(capacity)];
    this.laneAt = new Int32Array(HOLDINGS.length * inputs.list.length).fill(-1);
    this.starts = new Int32Array(flat.rootCount);
    this.heights = new Int32Array(flat.rootCount);
    this.endsAtValues = new Uint8Array(flat.rootCount).fill(1);
    for (let tree = 0; tree < flat.rootCount; tree++) this.addTree(tree);
  }

  private addTree(tree: number): void {
    const { flat, splits, nodes } = this.router;
    const pending = [this.addStep(tree)];
    const depths = [0];
    const copies: Copy[] = [];
    this.starts[tree] = pending[0];
    for (let next = 0; next < pending.length; next++) {
      const step = pending[next];
      const node = this.nodes[step];
      const first = flat.firstChild[node];
      const set = nodes.form(node) === BY_SET ? this.runsOf(node) : undefined;
      const depth = depths[next] + (set ? Math.ceil(Math.log2(set.limits.length + 1)) : 1);
      this.heights[tree] = Math.max(this.heights[tree], depths[next]);
      if (set) this.addSearch(step, set, copies);
      else if (splits.slots[node] >= 0 && Number.isFinite(splits.limits[node])) {
        const side = splits.missingSides[node];
        const lane = this.laneOf(splits.slots[node], side === splits.flips[node] ? 'gaps low' : 'gaps high', side >= 0);
        this.link(step, lane, splits.limits[node], this.size);
      } else {
        this.stopAt(step);
        continue;
      }
      const flip = set ? Number(!set.takesGaps) : splits.flips[node];
      pending.push(this.addStep(first + flip), this.addStep(first + 1 - flip));
      depths.push(depth, depth);
    }
    for (const { step, of } of copies) {
      const distance = this.links[of] & (2 ** DISTANCE_BITS - 1);
      this.nodes[step] = this.nodes[of];
      if (distance === 0) this.stopAt(step);
      else this.link(step, this.links[of] >>> DISTANCE_BITS, this.limits[of], of + distance);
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

  /** A binary search from `top` on. Its stretches are by turns copies of the two steps that are added after it. */
  private addSearch(top: number, { lane, limits }: Runs, copies: Copy[]): void {
    const ends = this.size + 2 * limits.length;
    const searches = [{ step: top, from: 0, to: limits.length }];
    for (const { step, from, to } of searches) {
      if (from === to) {
        copies.push({ step, of: ends + (from % 2) });
        continue;
      }
      const middle = (from + to) >> 1;
      this.link(step, lane, limits[middle], this.size);
      const [lower, upper] = [this.addStep(this.nodes[top]), this.addStep(this.nodes[top])];
      searches.push({ step: lower, from, to: middle }, { step: upper, from: middle + 1, to });
    }
  }

  private addStep(node: number): number {
    if (this.size === this.nodes.length) {
      for (const name of ['links', 'nodes'] as const)
        this[name] = startingWith(this[name], new Int32Array(2 * this.size));
      for (const name of ['limits', 'values'] as const)
        this[name] = startingWith(this[name], new Float64Array(2 * this.size));
    }
    this.nodes[this.size] = node;
    return this.size++;
  }

  /** A split that does not fit into a link is left to the walker. */
  private link(step: number, lane: number, limit: number, lower: number): void {
    if (lane >= MOST_LANES || lower - step >= 2 ** DISTANCE_BITS) this.stopAt(step);
    else {
      this.links[step] = (lane << DISTANCE_BITS) | (lower - step);
      this.limits[step] = limit;
    }
  }

  /** Nothing is above its limit, so a row stays there. */
  private stopAt(step: number): void {
    const { outputs, nodes } = this.router;
    this.limits[step] = Number.POSITIVE_INFINITY;
    this.values[step] = outputs.leafValues[this.nodes[step]];
    if (Number.isNaN(this.values[step])) this.endsAtValues[nodes.tree[this.nodes[step]]] = 0;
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

/** A step that does what another does, since the two next steps of each must lie side by side. */
interface Copy {
  step: number;
  of: number;
}

function isCode(value: unknown): value is number {
  return typeof value === 'number' && value === (value | 0);
}
