import type { TreeAdapter } from './adapter.ts';
import { depthFirst } from './depth-first.ts';
import { visitRoot } from './visit.ts';

/** The number of nodes, the root included. */
export function treeSize<N>(root: N, adapter?: TreeAdapter<N>): number {
  return count(depthFirst(visitRoot(root, adapter), 'pre'));
}

/** The number of leaves. A lone root is one. */
export function treeBreadth<N>(root: N, adapter?: TreeAdapter<N>): number {
  return count(depthFirst(visitRoot(root, adapter), 'leaves'));
}

/** The number of edges from the root to its farthest leaf. */
export function treeHeight<N>(root: N, adapter?: TreeAdapter<N>): number {
  let height = 0;
  for (const leaf of depthFirst(visitRoot(root, adapter), 'leaves')) height = Math.max(height, leaf.depth);
  return height;
}

function count(items: Iterator<unknown>): number {
  let total = 0;
  while (!items.next().done) total++;
  return total;
}
