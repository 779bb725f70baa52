import { childCount, type FlatTree, flatFromParents, lowerBound } from '../tree/flat/flat.ts';

/** Consecutive nodes that two unfoldings share: `length` of them, from `slot` in one and from `other` in the other. */
export interface SharedRun {
  slot: number;
  other: number;
  length: number;
}

interface Part extends Pick<UnfoldedTree, 'rests' | 'closed'> {
  nodes: Int32Array;
  runStarts: readonly number[];
}

/** The part of a tree that is not folded away, as a flat tree of its own. Its nodes are called slots. */
export class UnfoldedTree {
  readonly flat: FlatTree;
  /**
   * Slots that stand for a run of siblings that are left out, with the length of the run. The node of such a slot is
   * the one of the run that lies next to the siblings on show.
   */
  readonly rests: ReadonlyMap<number, number>;
  /** The slots that show no children though their nodes have some, ascending. */
  readonly closed: readonly number[];
  /** Each slot's node, ascending. Left out where everything is shown, and slots are nodes. */
  private readonly nodes: Int32Array | undefined;
  /** Where each run of consecutive nodes starts, and last the size. A few folds leave a few runs, which are copied whole. */
  private readonly runStarts: readonly number[];

  /** Without `part`, it is the whole tree. */
  constructor(flat: FlatTree, part?: Part) {
    this.flat = flat;
    this.nodes = part?.nodes;
    this.rests = part?.rests ?? new Map();
    this.closed = part?.closed ?? [];
    this.runStarts = part?.runStarts ?? [0, flat.size];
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

  /** With another unfolding of the same tree, in order. */
  sharedWith(that: UnfoldedTree): SharedRun[] {
    const [own, others] = [this.runStarts, that.runStarts];
    const shared: SharedRun[] = [];
    for (let mine = 0, theirs = 0; mine < own.length - 1 && theirs < others.length - 1; ) {
      const shift = this.nodeAt(own[mine]) - own[mine];
      const otherShift = that.nodeAt(others[theirs]) - others[theirs];
      const first = Math.max(own[mine] + shift, others[theirs] + otherShift);
      const end = Math.min(own[mine + 1] + shift, others[theirs + 1] + otherShift);
      if (first < end) shared.push({ slot: first - shift, other: first - otherShift, length: end - first });
      if (end === own[mine + 1] + shift) mine++;
      else theirs++;
    }
    return shared;
  }

  /** Values by node, as values by slot. Where those are the same, so is the array. */
  bySlot(byNode: Uint16Array): Uint16Array {
    const { nodes, runStarts } = this;
    if (!nodes) return byNode;
    const values = new Uint16Array(nodes.length);
    for (let run = 1; run < runStarts.length; run++) {
      const first = runStarts[run - 1];
      values.set(byNode.subarray(nodes[first], nodes[first] + runStarts[run] - first), first);
    }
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
  const closed: number[] = [];
  const runStarts: number[] = [];
  /** Makes room for `more` nodes from `first` on. */
  const reserve = (first: number, more: number): void => {
    if (count === 0 || nodes[count - 1] !== first - 1) runStarts.push(count);
    if (count + more <= nodes.length) return;
    nodes = resized(nodes, Math.min(whole.size, 8 * (count + more)));
    parents = resized(parents, nodes.length);
  };
  const add = (node: number, parentSlot: number): void => {
    reserve(node, 1);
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
    if (childCount(whole, node) === 0) continue;
    const isOpen = !folded[node] && !(rests.size > 0 && rests.has(slot));
    if (!isOpen || kept || windowOf) {
      const before = count;
      if (isOpen) addFamily(whole.firstChild[node], whole.firstChild[node + 1], slot);
      if (count === before) closed.push(slot);
      continue;
    }
    // The children of neighbours are neighbours, so they are taken all at once up to the next fold or gap.
    run = openRun(nodes, folded, slot, count);
    const first = whole.firstChild[node];
    const length = whole.firstChild[node + run] - first;
    reserve(first, length);
    copyNodes(whole, first, length, { nodes, parents, at: count, parentShift: slot - node });
    count += length;
  }
  runStarts.push(count);
  const part = { nodes: nodes.subarray(0, count), rests, closed, runStarts };
  return new UnfoldedTree(flatFromParents(parents.subarray(0, count)), part);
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
