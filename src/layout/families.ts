// Sets siblings side by side, once everything below them is placed.
//
// Buchheim threads each subtree's contour through its nodes, which takes 20 bytes for every node. Here the contours of
// the few subtrees that wait for their parent lie on a stack, which stays in the processor's cache. Two are merged by
// writing the shallower into the deeper, so the time stays linear.

import { doubled } from '../tree/flat/doubled.ts';

// What the stack of waiting subtrees tells of each: its root, where its contour ends, and how many levels that has.
const NODE = 0;
const END = 1;
const LEVELS = 2;
const ENTRY = 3;

// Each level of a contour is a pair of edges. The deepest comes first, so that a new level goes on the end.
const LEFT = 0;
const RIGHT = 1;
const PAIR = 2;

export class Families {
  /**
   * Each node's centre, from that of its parent. While a subtree waits, its root instead has what must be added to its
   * contour to measure that from the root.
   */
  readonly x: Float64Array;
  /** A contour leaves out its root's own level, so leaves have none and never wait. */
  private contours = new Float64Array(64 * PAIR);
  private waiting = new Int32Array(64 * ENTRY);
  private waitingEnd = 0;
  /** Moves owed to smaller subtrees in between, as (shift, change) by position. One family needs them at a time. */
  private owed = new Float64Array(256);
  private hasMoves = false;

  private readonly firstChild: Int32Array;
  private readonly sizes: ArrayLike<number>;
  private readonly gap: number;
  private readonly cousinGap: number;

  constructor(firstChild: Int32Array, sizes: ArrayLike<number>, gap: number, cousinGap: number) {
    this.x = new Float64Array(sizes.length);
    this.firstChild = firstChild;
    this.sizes = sizes;
    this.gap = gap;
    this.cousinGap = cousinGap;
  }

  /** Parents must come in post-order. */
  placeChildren(node: number): void {
    const first = this.firstChild[node];
    const end = this.firstChild[node + 1];
    const offset = this.placeSiblings(first, end);
    const middle = (this.x[first] + this.x[end - 1]) / 2;
    this.measureFrom(middle, first, end);
    this.x[node] = offset - middle;
    this.waiting[this.waitingEnd - ENTRY + NODE] = node;
  }

  placeRoots(count: number): void {
    if (count === 0) return;
    this.placeSiblings(0, count);
    this.measureFrom(this.x[0], 0, count);
  }

  private measureFrom(origin: number, first: number, end: number): void {
    for (let node = first; node < end; node++) this.x[node] -= origin;
  }

  /**
   * Places siblings from 0 rightwards, and leaves one entry with the contour of them all in place of theirs.
   * Returns what must be added to that contour.
   */
  private placeSiblings(first: number, end: number): number {
    if (this.waitingEnd === this.waiting.length) this.waiting = doubled(this.waiting);
    const { x, sizes, gap, cousinGap, contours, waiting, waitingEnd } = this;
    // Earlier entries are of shallower levels, whose nodes have lower numbers.
    let base = waitingEnd;
    while (base > 0 && waiting[base - ENTRY + NODE] >= first) base -= ENTRY;

    // The contour of the siblings so far.
    let contourEnd = base > 0 ? waiting[base - ENTRY + END] : 0;
    let levels = 0;
    let offset = 0;
    // The entries from `base` to `owner` are rewritten as the siblings that show on its right side, deepest first.
    let owner = base - ENTRY;

    for (let node = first, entry = base, centre = 0; node < end; node++) {
      if (node > first) centre += (sizes[node - 1] + sizes[node]) / 2 + gap;
      if (entry < waitingEnd && waiting[entry + NODE] === node) {
        const ownEnd = waiting[entry + END];
        const ownLevels = waiting[entry + LEVELS];
        const shared = Math.min(levels, ownLevels);
        entry += ENTRY;
        for (let level = 1; level <= shared; level++) {
          const edge = contours[contourEnd - level * PAIR + RIGHT] + offset + cousinGap;
          const overlap = edge - (contours[ownEnd - level * PAIR + LEFT] + x[node] + centre);
          if (overlap <= 0) continue;
          while (waiting[owner + LEVELS] < level) owner -= ENTRY;
          if (waiting[owner + NODE] < node - 1) this.spread(waiting[owner + NODE] - first, node - first, overlap);
          centre += overlap;
        }

        const ownOffset = x[node] + centre;
        if (ownLevels > levels) {
          copySide(contours, contourEnd + LEFT, ownEnd + LEFT, shared, offset - ownOffset);
          contourEnd = ownEnd;
          levels = ownLevels;
          offset = ownOffset;
        } else copySide(contours, ownEnd + RIGHT, contourEnd + RIGHT, shared, ownOffset - offset);
        while (owner >= base && waiting[owner + LEVELS] <= ownLevels) owner -= ENTRY;
        owner += ENTRY;
        waiting[owner + NODE] = node;
        waiting[owner + LEVELS] = ownLevels;
      }
      x[node] = centre;
    }
    if (this.hasMoves) this.executeShifts(first, end);

    if (contourEnd === contours.length) this.contours = doubled(contours);
    this.contours[contourEnd + LEFT] = x[first] - sizes[first] / 2 - offset;
    this.contours[contourEnd + RIGHT] = x[end - 1] + sizes[end - 1] / 2 - offset;
    waiting[base + END] = contourEnd + PAIR;
    waiting[base + LEVELS] = levels + 1;
    this.waitingEnd = base + ENTRY;
    return offset;
  }

  /** Notes that the siblings between two positions must spread out evenly. They are on no contour, which stays true. */
  private spread(left: number, right: number, shift: number): void {
    while (this.owed.length <= 2 * right) this.owed = doubled(this.owed);
    const change = shift / (right - left);
    this.owed[2 * right] += shift;
    this.owed[2 * right + 1] -= change;
    this.owed[2 * left + 1] += change;
    this.hasMoves = true;
  }

  private executeShifts(first: number, end: number): void {
    const { x, owed } = this;
    let shift = 0;
    let change = 0;
    for (let position = Math.min(end - first, owed.length / 2) - 1; position >= 0; position--) {
      x[first + position] += shift;
      change += owed[2 * position + 1];
      shift += owed[2 * position] + change;
      owed[2 * position] = 0;
      owed[2 * position + 1] = 0;
    }
    this.hasMoves = false;
  }
}

/** Copies one side of the top `levels` of a contour into another. Each is given by its end plus the side. */
function copySide(contours: Float64Array, from: number, to: number, levels: number, shift: number): void {
  for (let back = PAIR; back <= levels * PAIR; back += PAIR) contours[to - back] = contours[from - back] + shift;
}
