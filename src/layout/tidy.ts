// The Reingold-Tilford layout in linear time, after Buchheim, Jünger and Leipert, "Improving Walker's Algorithm to Run
// in Linear Time" (2002). It gives the positions of `d3.tree()`, which keeps two objects per node and so takes some
// twenty times as long at a million nodes (docs/performance.md). The steps have the paper's names. It departs in these:
//
// - Neither walk recurses, since a tree may be a million deep.
// - Threads and their `mod` sums would take 20 bytes a node. Instead, the contours of the few subtrees that wait for
//   their parent lie on a stack, which stays in the processor's cache. Where the paper threads the shallower subtree
//   to the deeper, its contour is copied into the deeper one's, at the cost of the comparison just made.
// - `ancestor` is no pointer on each node, but a stack of the siblings that show on the right contour.
// - `prelim` and `mod` are one number: a node's distance from its parent.
// - Nodes have widths, so `distance` depends on the pair. The roots of a forest are placed as one more family.
// - After a fold, the first walk visits only the families above it. The other subtrees keep their shape.

import { doubled } from '../tree/flat/doubled.ts';
import type { FlatTree } from '../tree/flat/flat.ts';
import { finish, inSteps, type Job } from '../tree/job.ts';
import { changedSince, type EarlierLayout } from './changes.ts';

export interface TidyOptions {
  /** Each node's extent across the tree, in breadth-first order. */
  sizes: ArrayLike<number>;
  /** The least space between neighbours on a level. */
  gap: number;
  /** The same for neighbours with different parents. By default it is `gap`. */
  cousinGap?: number;
}

export interface TidyLayout {
  /** Each node's centre across the tree, in breadth-first order. The first root is at 0. */
  x: Float64Array;
}

/** Lays out a tree or a forest as compactly as it can be with each parent centred on its children. */
export function tidyLayout(flat: FlatTree, options: TidyOptions): TidyLayout {
  return finish(tidyLayoutJob(flat, options));
}

interface WalkOptions extends TidyOptions {
  /** Beside a neighbour with another parent, a node counts as so many times its size. */
  cousinScale?: number;
}

export function* tidyLayoutJob(flat: FlatTree, options: WalkOptions, earlier?: EarlierLayout): Job<TidyLayout> {
  if (options.sizes.length !== flat.size) {
    throw new RangeError(`The tree has ${flat.size} nodes, but there are ${options.sizes.length} sizes.`);
  }
  const walker = new Walker(flat, options);
  if (earlier) yield* walker.walksSince(earlier);
  else {
    yield* walker.firstWalk();
    yield* walker.secondWalk();
  }
  return { x: walker.x };
}

// What the stack of waiting subtrees tells of each: its root, where its contour ends, and how many levels that has.
const NODE = 0;
const END = 1;
const LEVELS = 2;
const ENTRY = 3;

// Each level of a contour is a pair of edges. The deepest comes first, so that a new level goes on the end.
const LEFT = 0;
const RIGHT = 1;
const PAIR = 2;

class Walker {
  /** Each node's centre: from that of its parent after the first walk, and from the first root after the second. */
  readonly x: Float64Array;
  /** A contour leaves out its root's own level, so leaves have none and never wait. */
  private contours = new Float64Array(64 * PAIR);
  private waiting = new Int32Array(64 * ENTRY);
  private waitingEnd = 0;
  /** By entry: what must be added to its contour to measure that from its root. */
  private offsets = new Float64Array(64 * ENTRY);
  /** The paper's `shift` and `change`, in pairs by position among siblings. One family needs them at a time. */
  private moves = new Float64Array(256);
  private hasMoves = false;

  // The siblings placed so far: where their joint contour ends, its levels, and what must be added to its edges.
  private contourEnd = 0;
  private levels = 0;
  private offset = 0;
  /** As their entries are used up, those to here are rewritten as the siblings on its right side, deepest first. */
  private lastAncestor = 0;

  private readonly flat: FlatTree;
  private readonly options: Required<WalkOptions>;

  constructor(flat: FlatTree, { sizes, gap, cousinGap = gap, cousinScale = 1 }: WalkOptions) {
    this.x = new Float64Array(flat.size);
    this.flat = flat;
    this.options = { sizes, gap, cousinGap, cousinScale };
  }

  /** Visits the parents in post-order, sets the children of each side by side, and centres it over them. */
  *firstWalk(): Job<void> {
    const { flat } = this;
    const { size, rootCount, parent, firstChild } = flat;
    let next = firstToPlace(flat, -1, 0, rootCount);
    yield* inSteps(size, (from, to) => {
      for (let step = from; step < to && next >= 0; step++) {
        this.placeChildren(next);
        const above = parent[next];
        next = firstToPlace(flat, above, next + 1, above < 0 ? rootCount : firstChild[above + 1]);
      }
    });
    this.placeRoots();
  }

  /** Both walks, over the parents above what has changed. Any other subtree is moved as a whole. */
  *walksSince(earlier: EarlierLayout): Job<void> {
    const { flat, x } = this;
    const { size, rootCount, parent, firstChild } = flat;
    for (const { slot, other, length } of earlier.shared) x.set(earlier.x.subarray(other, other + length), slot);
    const isChanged = changedSince(earlier, flat);
    const placed: number[] = [];
    const kept: number[] = [];
    const keptFrom: number[] = [];
    let [above, next] = [-1, 0];
    // Each node is met once on the way down, and a parent again on the way up.
    yield* inSteps(2 * size, (from, to) => {
      for (let step = from; step < to && (above >= 0 || next < rootCount); step++) {
        if (above >= 0 && next === firstChild[above + 1]) {
          this.placeChildren(above);
          placed.push(above);
          next = above + 1;
          above = parent[above];
        } else if (firstChild[next] === firstChild[next + 1]) next++;
        else if (isChanged[next]) {
          above = next;
          next = firstChild[next];
        } else {
          kept.push(next);
          keptFrom.push(x[next]);
          this.waitAsItIs(next++);
        }
      }
    });
    this.placeRoots();

    for (const node of placed.reverse()) moveRun(x, firstChild[node], firstChild[node + 1], x[node]);
    for (const [index, node] of kept.entries()) {
      for (
        let first = firstChild[node], end = firstChild[node + 1];
        first < end;
        first = firstChild[first], end = firstChild[end]
      )
        moveRun(x, first, end, x[node] - keptFrom[index]);
    }
  }

  /** Leaves a subtree waiting for its parent, with the contour of the positions that it already has. */
  private waitAsItIs(node: number): void {
    const { x } = this;
    const { sizes, cousinScale } = this.options;
    const { firstChild } = this.flat;
    let levels = -1;
    for (let first = node, end = node + 1; first < end; first = firstChild[first], end = firstChild[end]) levels++;
    this.makeRoomToWait();
    const { waiting, waitingEnd: entry } = this;
    const contourEnd = (entry > 0 ? waiting[entry - ENTRY + END] : 0) + levels * PAIR;
    while (this.contours.length < contourEnd) this.contours = doubled(this.contours);
    for (let level = 1, first = node, end = node + 1; level <= levels; level++) {
      first = firstChild[first];
      end = firstChild[end];
      this.contours[contourEnd - level * PAIR + LEFT] = x[first] - (cousinScale * sizes[first]) / 2;
      this.contours[contourEnd - level * PAIR + RIGHT] = x[end - 1] + (cousinScale * sizes[end - 1]) / 2;
    }
    waiting[entry + NODE] = node;
    waiting[entry + END] = contourEnd;
    waiting[entry + LEVELS] = levels;
    this.offsets[entry] = -x[node];
    this.waitingEnd += ENTRY;
  }

  private placeRoots(): void {
    const { x, flat } = this;
    if (flat.rootCount > 0) this.placeSiblings(-1, 0, flat.rootCount);
    for (let root = flat.rootCount - 1; root >= 0; root--) x[root] -= x[0];
  }

  private makeRoomToWait(): void {
    if (this.waitingEnd < this.waiting.length) return;
    this.waiting = doubled(this.waiting);
    this.offsets = doubled(this.offsets);
  }

  /** Sums the distances from the top down. Parents have lower numbers than their children. */
  secondWalk(): Job<void> {
    const { x } = this;
    const { size, rootCount, parent } = this.flat;
    return inSteps(size, (from, to) => {
      for (let node = Math.max(from, rootCount); node < to; node++) x[node] += x[parent[node]];
    });
  }

  private placeChildren(node: number): void {
    const { x, flat } = this;
    const first = flat.firstChild[node];
    const end = flat.firstChild[node + 1];
    this.placeSiblings(node, first, end);
    const midpoint = (x[first] + x[end - 1]) / 2;
    for (let child = first; child < end; child++) x[child] -= midpoint;
    this.offsets[this.waitingEnd - ENTRY] = this.offset - midpoint;
  }

  /** Places siblings from 0 rightwards, and leaves their parent waiting in their place, with the contour of them all. */
  private placeSiblings(parent: number, first: number, end: number): void {
    this.makeRoomToWait();
    const { x, waiting, waitingEnd } = this;
    const { sizes, gap, cousinScale } = this.options;
    // Earlier entries are of shallower levels, whose nodes have lower numbers.
    let base = waitingEnd;
    while (base > 0 && waiting[base - ENTRY + NODE] >= first) base -= ENTRY;
    this.contourEnd = base > 0 ? waiting[base - ENTRY + END] : 0;
    this.levels = 0;
    this.offset = 0;
    this.lastAncestor = base;

    for (let node = first, entry = base, centre = 0; node < end; node++) {
      if (node > first) centre += (sizes[node - 1] + sizes[node]) / 2 + gap;
      x[node] = centre;
      if (entry < waitingEnd && waiting[entry + NODE] === node) {
        if (entry > base) this.apportion(entry, first, base);
        else this.startContour(entry);
        centre = x[node];
        entry += ENTRY;
      }
    }
    if (this.hasMoves) this.executeShifts(first, end);

    const { contourEnd, offset } = this;
    if (contourEnd === this.contours.length) this.contours = doubled(this.contours);
    this.contours[contourEnd + LEFT] = x[first] - (cousinScale * sizes[first]) / 2 - offset;
    this.contours[contourEnd + RIGHT] = x[end - 1] + (cousinScale * sizes[end - 1]) / 2 - offset;
    waiting[base + NODE] = parent;
    waiting[base + END] = contourEnd + PAIR;
    waiting[base + LEVELS] = this.levels + 1;
    this.waitingEnd = base + ENTRY;
  }

  /** The first subtree of a family has nothing to clear. Its entry stays, as the paper's first `defaultAncestor`. */
  private startContour(entry: number): void {
    this.contourEnd = this.waiting[entry + END];
    this.levels = this.waiting[entry + LEVELS];
    this.offset = this.offsets[entry] + this.x[this.waiting[entry + NODE]];
  }

  /** Pushes a waiting subtree to the right until it clears its left siblings on every level, and joins it to them. */
  private apportion(entry: number, first: number, base: number): void {
    const { x, contours, waiting, contourEnd, levels, offset } = this;
    const node = waiting[entry + NODE];
    const ownEnd = waiting[entry + END];
    const ownLevels = waiting[entry + LEVELS];
    const shared = Math.min(levels, ownLevels);
    let ownOffset = this.offsets[entry] + x[node];
    for (let level = 1; level <= shared; level++) {
      const edge = contours[contourEnd - level * PAIR + RIGHT] + offset + this.options.cousinGap;
      const shift = edge - (contours[ownEnd - level * PAIR + LEFT] + ownOffset);
      if (shift <= 0) continue;
      this.moveSubtree(this.ancestor(level) - first, node - first, shift);
      x[node] += shift;
      ownOffset += shift;
    }

    // In place of setting a thread: the deeper contour becomes the joint one, and takes the other's outer side.
    if (ownLevels > levels) {
      copySide(contours, contourEnd + LEFT, ownEnd + LEFT, shared, offset - ownOffset);
      this.contourEnd = ownEnd;
      this.levels = ownLevels;
      this.offset = ownOffset;
    } else copySide(contours, ownEnd + RIGHT, contourEnd + RIGHT, shared, ownOffset - offset);

    // The subtree hides every ancestor that is no deeper.
    let top = this.lastAncestor;
    while (top >= base && waiting[top + LEVELS] <= ownLevels) top -= ENTRY;
    this.lastAncestor = top + ENTRY;
    waiting[top + ENTRY + NODE] = node;
    waiting[top + ENTRY + LEVELS] = ownLevels;
  }

  /** The sibling whose subtree holds the right contour's node on a level. Levels are asked for from the top down. */
  private ancestor(level: number): number {
    while (this.waiting[this.lastAncestor + LEVELS] < level) this.lastAncestor -= ENTRY;
    return this.waiting[this.lastAncestor + NODE];
  }

  /** Notes that the siblings between two positions must spread out evenly. They are on no contour, which stays true. */
  private moveSubtree(left: number, right: number, shift: number): void {
    if (right - left === 1) return;
    while (this.moves.length <= 2 * right) this.moves = doubled(this.moves);
    const change = shift / (right - left);
    this.moves[2 * right] += shift;
    this.moves[2 * right + 1] -= change;
    this.moves[2 * left + 1] += change;
    this.hasMoves = true;
  }

  /** Makes all the moves that were noted in one pass, which is what keeps the time linear. */
  private executeShifts(first: number, end: number): void {
    const { x, moves } = this;
    let shift = 0;
    let change = 0;
    for (let position = Math.min(end - first, moves.length / 2) - 1; position >= 0; position--) {
      x[first + position] += shift;
      change += moves[2 * position + 1];
      shift += moves[2 * position] + change;
      moves[2 * position] = 0;
      moves[2 * position + 1] = 0;
    }
    this.hasMoves = false;
  }
}

function moveRun(x: Float64Array, first: number, end: number, distance: number): void {
  for (let node = first; node < end; node++) x[node] += distance;
}

/** Copies one side of the top `levels` of a contour into another. Each is given by its end plus the side. */
function copySide(contours: Float64Array, from: number, to: number, levels: number, shift: number): void {
  for (let back = PAIR; back <= levels * PAIR; back += PAIR) contours[to - back] = contours[from - back] + shift;
}

/** The first parent in post-order among and under some children of `node`. If they are all leaves, `node` itself. */
function firstToPlace({ firstChild }: FlatTree, node: number, from: number, to: number): number {
  let found = node;
  for (let child = from, end = to; child < end; ) {
    if (firstChild[child] === firstChild[child + 1]) child++;
    else {
      found = child;
      end = firstChild[found + 1];
      child = firstChild[found];
    }
  }
  return found;
}
