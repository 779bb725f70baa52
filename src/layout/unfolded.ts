import { type FlatTree, flatFromParents, lowerBound } from '../tree/flat.ts';

/** The part of a tree that is not folded away, as a flat tree of its own. Its nodes are called slots. */
export class UnfoldedTree {
  readonly flat: FlatTree;
  /** Each slot's node, ascending. Left out where everything is shown, and slots are nodes. */
  private readonly nodes: Int32Array | undefined;

  constructor(flat: FlatTree, nodes?: Int32Array) {
    this.flat = flat;
    this.nodes = nodes;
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
}

/** The nodes `first … end - 1`, which lie on one level. */
export interface RootRange {
  first: number;
  end: number;
}

/** Walks down from `roots`, stopping at each node whose entry in `folded` is set. */
export function unfoldedTree(whole: FlatTree, roots: RootRange, folded: Uint8Array): UnfoldedTree {
  const hasAllRoots = roots.first === 0 && roots.end === whole.rootCount;
  if (hasAllRoots && !folded.includes(1)) return new UnfoldedTree(whole);

  let count = roots.end - roots.first;
  let nodes: Int32Array = Int32Array.from({ length: count }, (_, index) => roots.first + index);
  let parents: Int32Array = new Int32Array(count).fill(-1);
  for (let slot = 0; slot < count; slot++) {
    const node = nodes[slot];
    if (folded[node]) continue;
    const first = whole.firstChild[node];
    const end = whole.firstChild[node + 1];
    if (count + end - first > nodes.length) {
      const capacity = Math.min(whole.size, 4 * (count + end - first));
      nodes = resized(nodes, capacity);
      parents = resized(parents, capacity);
    }
    for (let child = first; child < end; child++) {
      nodes[count] = child;
      parents[count++] = slot;
    }
  }
  return new UnfoldedTree(flatFromParents(parents.subarray(0, count)), nodes.subarray(0, count));
}

function resized(values: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length);
  copy.set(values);
  return copy;
}
