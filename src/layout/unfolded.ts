import { childCount, type FlatTree, flatFromParents, lowerBound } from '../tree/flat/flat.ts';

/** The part of a tree that is not folded away, as a flat tree of its own. Its nodes are called slots. */
export class UnfoldedTree {
  readonly flat: FlatTree;
  /**
   * Slots that stand for a run of siblings that are left out, with the length of the run. The node of such a slot is
   * the one of the run that lies next to the siblings on show.
   */
  readonly rests: ReadonlyMap<number, number>;
  /** Each slot's node, ascending. Left out where everything is shown, and slots are nodes. */
  private readonly nodes: Int32Array | undefined;

  constructor(flat: FlatTree, nodes?: Int32Array, rests = new Map<number, number>()) {
    this.flat = flat;
    this.nodes = nodes;
    this.rests = rests;
  }

  nodeAt(slot: number): number {
    return this.nodes ? this.nodes[slot] : slot;
  }

  /** -1 where the node is not shown. */
  slotOf(node: number): number {
    if (!this.nodes) return node;
    const slot = lowerBound(this.nodes, node);
    return this.nodes[slot] === node ? slot : -1;
  }

  /** Whether the slot shows no children, and is no rest. Its node may have some. */
  isEnd(slot: number): boolean {
    return childCount(this.flat, slot) === 0 && !this.rests.has(slot);
  }

  /** By slot: the slot of the same node in another unfolding of the same tree, or -1. */
  slotsIn(other: UnfoldedTree): Int32Array {
    const slots = new Int32Array(this.flat.size);
    const { size } = other.flat;
    for (let slot = 0, at = 0; slot < slots.length; slot++) {
      const node = this.nodeAt(slot);
      while (at < size && other.nodeAt(at) < node) at++;
      slots[slot] = at < size && other.nodeAt(at) === node ? at++ : -1;
    }
    return slots;
  }

  /** Values by node, as values by slot. Where those are the same, so is the array. */
  bySlot(byNode: Uint16Array): Uint16Array {
    const { nodes } = this;
    if (!nodes) return byNode;
    const values = new Uint16Array(nodes.length);
    for (let slot = 0; slot < values.length; slot++) values[slot] = byNode[nodes[slot]];
    return values;
  }
}

/** The nodes `first … end - 1`, which lie on one level. */
export interface NodeRange {
  first: number;
  end: number;
}

/** The siblings on show: `count` of them, from the node `from` on. */
export interface SiblingWindow {
  from: number;
  count: number;
}

export interface Folding {
  roots: NodeRange;
  /** By node: 1 where its children are hidden. */
  folded: Uint8Array;
  /** By node: 0 where it is left out altogether. */
  kept?: Uint8Array;
  /** Asked of each family, by its parent (-1 for the roots). Without a window, all of it is shown. */
  windowOf?(parent: number, children: NodeRange): SiblingWindow | undefined;
}

export function unfoldedTree(whole: FlatTree, { roots, folded, kept, windowOf }: Folding): UnfoldedTree {
  const hasAllRoots = roots.first === 0 && roots.end === whole.rootCount;
  if (hasAllRoots && !kept && !windowOf && !folded.includes(1)) return new UnfoldedTree(whole);

  let count = 0;
  let nodes: Int32Array = new Int32Array(64);
  let parents: Int32Array = new Int32Array(64);
  const rests = new Map<number, number>();
  const reserve = (more: number): void => {
    if (count + more <= nodes.length) return;
    nodes = resized(nodes, Math.min(whole.size, 8 * (count + more)));
    parents = resized(parents, nodes.length);
  };
  const add = (node: number, parentSlot: number): void => {
    reserve(1);
    nodes[count] = node;
    parents[count++] = parentSlot;
  };
  const addRest = (length: number, nearest: number, parentSlot: number): void => {
    if (length > 1) rests.set(count, length);
    if (length > 0) add(nearest, parentSlot);
  };
  const addFamily = (first: number, end: number, parentSlot: number): void => {
    const part = windowOf?.(parentSlot < 0 ? -1 : nodes[parentSlot], { first, end });
    if (!part) {
      for (let node = first; node < end; node++) if (!kept || kept[node]) add(node, parentSlot);
      return;
    }
    const family = kept && new Int32Array(end - first).map((_, index) => first + index).filter((node) => kept[node]);
    const member = (index: number): number => family?.[index] ?? first + index;
    const size = family?.length ?? end - first;
    const start = Math.max(0, Math.min(family ? lowerBound(family, part.from) : part.from - first, size - part.count));
    const stop = Math.min(size, start + part.count);
    addRest(start, member(start - 1), parentSlot);
    for (let index = start; index < stop; index++) add(member(index), parentSlot);
    addRest(size - stop, member(stop), parentSlot);
  };

  addFamily(roots.first, roots.end, -1);
  // A filter that keeps nothing still leaves something to draw.
  if (count === 0) add(roots.first, -1);
  for (let slot = 0, run = 1; slot < count; slot += run, run = 1) {
    const node = nodes[slot];
    if (folded[node] || childCount(whole, node) === 0 || (rests.size > 0 && rests.has(slot))) continue;
    if (kept || windowOf) {
      addFamily(whole.firstChild[node], whole.firstChild[node + 1], slot);
      continue;
    }
    // The children of neighbours are neighbours, so they are taken all at once up to the next fold or gap.
    run = openRun(nodes, folded, slot, count);
    const first = whole.firstChild[node];
    const length = whole.firstChild[node + run] - first;
    reserve(length);
    copyNodes(whole, first, length, { nodes, parents, at: count, parentShift: slot - node });
    count += length;
  }
  return new UnfoldedTree(flatFromParents(parents.subarray(0, count)), nodes.subarray(0, count), rests);
}

/** How many slots from `first` on hold consecutive nodes that are not folded. */
function openRun(nodes: Int32Array, folded: Uint8Array, first: number, end: number): number {
  let slot = first + 1;
  while (slot < end && nodes[slot] === nodes[slot - 1] + 1 && folded[nodes[slot]] === 0) slot++;
  return slot - first;
}

function copyNodes(
  { parent }: FlatTree,
  first: number,
  length: number,
  { nodes, parents, at, parentShift }: { nodes: Int32Array; parents: Int32Array; at: number; parentShift: number },
): void {
  for (let index = 0; index < length; index++) {
    nodes[at + index] = first + index;
    parents[at + index] = parent[first + index] + parentShift;
  }
}

function resized(values: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(values);
  return copy;
}
