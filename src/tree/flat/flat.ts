/**
 * The shape of a tree or a forest, numbered breadth first. A level is contiguous, and so are a node's children.
 * The roots are the nodes `0 … rootCount - 1`.
 */
export interface FlatTree {
  readonly size: number;
  readonly rootCount: number;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** The children of `node` are `firstChild[node] … firstChild[node + 1] - 1`. It has `size + 1` entries. */
  readonly firstChild: Int32Array;
  /** The nodes at `depth` are `levelStart[depth] … levelStart[depth + 1] - 1`. The last entry is `size`. */
  readonly levelStart: Int32Array;
}

/** Completes a flat tree from its parents, which must already be in breadth-first order. */
export function flatFromParents(parent: Int32Array): FlatTree {
  const size = parent.length;
  const firstChild = new Int32Array(size + 1);
  // Counting and summing takes a third of the time of a search for each family's start, whose branches defy prediction.
  for (let node = 0; node < size; node++) firstChild[parent[node] + 1]++;
  for (let node = 0; node < size; node++) firstChild[node + 1] += firstChild[node];
  let levels = 0;
  for (let start = 0; start < size; start = firstChild[start]) levels++;
  const levelStart = new Int32Array(levels + 1);
  for (let depth = 1; depth <= levels; depth++) levelStart[depth] = firstChild[levelStart[depth - 1]];
  return { size, rootCount: firstChild[0], parent, firstChild, levelStart };
}

export function childCount(flat: FlatTree, node: number): number {
  return flat.firstChild[node + 1] - flat.firstChild[node];
}

export function levelCount(flat: FlatTree): number {
  return flat.levelStart.length - 1;
}

export function leafCount({ size, firstChild }: FlatTree): number {
  let count = 0;
  // The sign bit is set for no children only. A branch here would defy prediction too.
  for (let node = 0; node < size; node++) count += (firstChild[node + 1] - firstChild[node] - 1) >>> 31;
  return count;
}

/** The first index in `from … to - 1` whose value is at least `target`, or else `to`. The values must ascend. */
export function lowerBound(values: ArrayLike<number>, target: number, from = 0, to = values.length): number {
  // Not `bisectLeft` of d3, whose comparing function took most of the time that an overview is drawn in.
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function depthOf(flat: FlatTree, node: number): number {
  return lowerBound(flat.levelStart, node + 1) - 1;
}

/** The node's position among its siblings, and how many they are. Roots are each other's siblings. */
export function siblingPosition(flat: FlatTree, node: number): { index: number; count: number } {
  const parent = flat.parent[node];
  if (parent < 0) return { index: node, count: flat.rootCount };
  return { index: node - flat.firstChild[parent], count: childCount(flat, parent) };
}

/** The nodes from the root down to `node`, both included. */
export function lineage(flat: FlatTree, node: number): Int32Array {
  const nodes = new Int32Array(depthOf(flat, node) + 1);
  for (let at = node, depth = nodes.length - 1; depth >= 0; at = flat.parent[at]) nodes[depth--] = at;
  return nodes;
}

/** How many nodes lie below each node. */
export function descendantCounts(flat: FlatTree): Int32Array {
  const counts = new Int32Array(flat.size);
  for (let node = flat.size - 1; node >= flat.rootCount; node--) counts[flat.parent[node]] += counts[node] + 1;
  return counts;
}

/** A subtree as one run of nodes on each of its levels, from `node` down. */
export function* subtreeLevels(flat: FlatTree, node: number): Generator<{ first: number; end: number }> {
  for (let first = node, end = node + 1; first < end; first = flat.firstChild[first], end = flat.firstChild[end]) {
    yield { first, end };
  }
}

export function nodesInPreOrder({ firstChild, rootCount }: FlatTree): number[] {
  const order: number[] = [];
  const pending = Array.from({ length: rootCount }, (_, root) => rootCount - 1 - root);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    order.push(node);
    for (let child = firstChild[node + 1] - 1; child >= firstChild[node]; child--) pending.push(child);
  }
  return order;
}

/** The tree's index, then each child's index on the way to `node`. */
export function pathOf(flat: FlatTree, node: number): number[] {
  return Array.from(lineage(flat, node), (step) => siblingPosition(flat, step).index);
}

export function nodeAtPath(flat: FlatTree, path: readonly number[]): number | undefined {
  let node: number | undefined;
  for (const index of path) {
    const [first, count] = node === undefined ? [0, flat.rootCount] : [flat.firstChild[node], childCount(flat, node)];
    if (!Number.isInteger(index) || index < 0 || index >= count) return undefined;
    node = first + index;
  }
  return node;
}
