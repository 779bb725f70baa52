// The Reingold-Tilford layout in linear time, after Buchheim, Jünger and Leipert, "Improving Walker's Algorithm to Run
// in Linear Time" (2002). It gives the positions of `d3.tree()`, which keeps two objects per node and so takes more
// than ten times as long at a million nodes (docs/performance.md).
//
// The paper's post-order walk only needs each subtree finished before its root is placed among its siblings. Visiting
// parents in reverse breadth-first order does that without a stack.

import type { FlatTree } from '../tree/flat/flat.ts';
import { finish, inSteps, type Job } from '../tree/job.ts';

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

export function* tidyLayoutJob(flat: FlatTree, options: TidyOptions): Job<TidyLayout> {
  const { size, rootCount } = flat;
  if (options.sizes.length !== size) {
    throw new RangeError(`The tree has ${size} nodes, but there are ${options.sizes.length} sizes.`);
  }
  const walker = new Walker(flat, options);
  yield* inSteps(size, (from, to) => walker.firstWalk(size - to, size - from));
  walker.placeSiblings(0, rootCount);
  const origin = walker.x[0];
  yield* inSteps(size, (from, to) => walker.secondWalk(from, to, origin));
  return { x: walker.x };
}

/** Node 0 is nobody's child, so it can stand for "none" and the arrays need no filling. */
const NONE = 0;

class Walker {
  /** Preliminary positions, relative to the siblings, until the second walk makes them final. */
  readonly x: Float64Array;
  /** What to add to everything below a node. */
  private readonly modifier: Float64Array;
  /** The next node down each contour: the first or last child, or for a leaf the paper's thread. */
  private readonly nextLeft: Int32Array;
  private readonly nextRight: Int32Array;
  /** The sibling subtree on whose right contour a node was last seen. */
  private readonly ancestor: Int32Array;
  /** Moves owed to smaller subtrees in between, as (shift, change) by position. One family needs them at a time. */
  private owed = new Float64Array(256);
  private hasMoves = false;

  private readonly parent: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly sizes: ArrayLike<number>;
  private readonly gap: number;
  private readonly cousinGap: number;

  constructor(flat: FlatTree, { sizes, gap, cousinGap = gap }: TidyOptions) {
    this.x = new Float64Array(flat.size);
    this.modifier = new Float64Array(flat.size);
    this.nextLeft = new Int32Array(flat.size);
    this.nextRight = new Int32Array(flat.size);
    this.ancestor = new Int32Array(flat.size);
    this.parent = flat.parent;
    this.firstChild = flat.firstChild;
    this.sizes = sizes;
    this.gap = gap;
    this.cousinGap = cousinGap;
  }

  /** Places the children of each node in the range, last node first, and centres the node on them. */
  firstWalk(from: number, to: number): void {
    const { x, firstChild } = this;
    for (let node = to - 1; node >= from; node--) {
      const first = firstChild[node];
      const end = firstChild[node + 1];
      if (first === end) continue;
      this.nextLeft[node] = first;
      this.nextRight[node] = end - 1;
      if (end - first > 1) this.placeSiblings(first, end);
      x[node] = (x[first] + x[end - 1]) / 2;
    }
  }

  /** Sets each finished subtree against those to its left. */
  placeSiblings(first: number, end: number): void {
    const { x, modifier, sizes, gap, firstChild } = this;
    if (this.owed.length < 2 * (end - first)) this.owed = new Float64Array(4 * (end - first));
    let defaultAncestor = first;
    for (let node = first + 1; node < end; node++) {
      const midpoint = x[node];
      x[node] = x[node - 1] + (sizes[node - 1] + sizes[node]) / 2 + gap;
      if (firstChild[node] < firstChild[node + 1]) modifier[node] = x[node] - midpoint;
      defaultAncestor = this.apportion(node, first, defaultAncestor);
    }
    if (this.hasMoves) this.executeShifts(first, end);
  }

  /** Follows the facing contours down, pushing the subtree of `node` clear. Returns the new default ancestor. */
  private apportion(node: number, first: number, defaultAncestor: number): number {
    const { x, modifier, sizes, ancestor, nextLeft, nextRight, cousinGap } = this;
    // The four contours: of the forest on the left, and of the subtree on the right.
    let leftOuter = first;
    let leftInner = nextRight[node - 1];
    let rightInner = nextLeft[node];
    let rightOuter = node;
    let leftOuterSum = modifier[first];
    let leftInnerSum = modifier[node - 1];
    let rightInnerSum = modifier[node];
    let rightOuterSum = modifier[node];

    while (leftInner !== NONE && rightInner !== NONE) {
      leftOuter = nextLeft[leftOuter];
      rightOuter = nextRight[rightOuter];
      ancestor[rightOuter] = node;
      const separation = (sizes[leftInner] + sizes[rightInner]) / 2 + cousinGap;
      const overlap = x[leftInner] + leftInnerSum - x[rightInner] - rightInnerSum + separation;
      if (overlap > 0) {
        const seenUnder = ancestor[leftInner];
        const isSibling = seenUnder !== NONE && seenUnder >= first && seenUnder < node;
        this.moveSubtree(isSibling ? seenUnder : defaultAncestor, node, first, overlap);
        rightInnerSum += overlap;
        rightOuterSum += overlap;
      }
      leftOuterSum += modifier[leftOuter];
      leftInnerSum += modifier[leftInner];
      rightInnerSum += modifier[rightInner];
      rightOuterSum += modifier[rightOuter];
      leftInner = nextRight[leftInner];
      rightInner = nextLeft[rightInner];
    }

    // The shallower side's outer contour goes on along the deeper side.
    if (leftInner !== NONE) {
      nextLeft[rightOuter] = leftInner;
      nextRight[rightOuter] = leftInner;
      modifier[rightOuter] += leftInnerSum - rightOuterSum;
    } else if (rightInner !== NONE) {
      nextLeft[leftOuter] = rightInner;
      nextRight[leftOuter] = rightInner;
      modifier[leftOuter] += rightInnerSum - leftOuterSum;
      return node;
    }
    return defaultAncestor;
  }

  /** Moves `right` at once, and notes that the subtrees between it and `left` must spread out evenly. */
  private moveSubtree(left: number, right: number, first: number, shift: number): void {
    this.x[right] += shift;
    this.modifier[right] += shift;
    if (right - left === 1) return;
    const change = shift / (right - left);
    this.owed[2 * (right - first)] += shift;
    this.owed[2 * (right - first) + 1] -= change;
    this.owed[2 * (left - first) + 1] += change;
    this.hasMoves = true;
  }

  private executeShifts(first: number, end: number): void {
    const { x, modifier, owed } = this;
    let shift = 0;
    let change = 0;
    for (let node = end - 1, slot = 2 * (node - first); node >= first; node--, slot -= 2) {
      x[node] += shift;
      modifier[node] += shift;
      change += owed[slot + 1];
      shift += owed[slot] + change;
      owed[slot] = 0;
      owed[slot + 1] = 0;
    }
    this.hasMoves = false;
  }

  /** Adds up the modifiers from the roots down. */
  secondWalk(from: number, to: number, origin: number): void {
    const { x, modifier, parent } = this;
    for (let node = from; node < to; node++) {
      const inherited = parent[node] < 0 ? -origin : modifier[parent[node]];
      x[node] += inherited;
      modifier[node] += inherited;
    }
  }
}
