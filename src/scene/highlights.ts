import type { UnfoldedTree } from '../layout/unfolded.ts';
import type { FlatTree } from '../tree/flat/flat.ts';

export interface Highlights {
  /** The slots from a root down to the node whose path is lit. */
  trail?: Int32Array;
  /** The slots to light in place of the trail's, where the way taken is not the way down from the root. */
  route?: ReadonlySet<number>;
  marks?: Marks;
  /** By node: its place in a walk. */
  orders?: ReadonlyMap<number, number>;
}

export function isLitAt({ trail, route }: Highlights, level: number, slot: number): boolean {
  return route ? route.has(slot) : trail?.[level] === slot;
}

const MARKED = 1;
const MARKED_BELOW = 2;

/** A set of nodes to point out, such as the matches of a search. */
export class Marks {
  private readonly nodes: Int32Array;
  /** By node: not 0 if it is marked, or lies above one that is. */
  readonly flags: Uint8Array;
  private latest: { shown: UnfoldedTree; slots: Int32Array } | undefined;

  /** `nodes` must ascend. */
  constructor({ size, parent }: FlatTree, nodes: Int32Array) {
    this.nodes = nodes;
    this.flags = new Uint8Array(size);
    for (const node of nodes) {
      this.flags[node] |= MARKED;
      for (let above = parent[node]; above >= 0 && !this.hasBelow(above); above = parent[above]) {
        this.flags[above] |= MARKED_BELOW;
      }
    }
  }

  has(node: number): boolean {
    return (this.flags[node] & MARKED) !== 0;
  }

  hasBelow(node: number): boolean {
    return (this.flags[node] & MARKED_BELOW) !== 0;
  }

  /** Whether a slot is marked itself, or has a mark folded away below it. */
  showAt(shown: UnfoldedTree, slot: number): boolean {
    const node = shown.nodeAt(slot);
    return this.has(node) || (shown.isEnd(slot) && this.hasBelow(node));
  }

  /** The slots of those that are shown, ascending. */
  slotsIn(shown: UnfoldedTree): Int32Array {
    if (this.latest?.shown !== shown) {
      this.latest = { shown, slots: this.nodes.map((node) => shown.slotOf(node)).filter((slot) => slot >= 0) };
    }
    return this.latest.slots;
  }
}
