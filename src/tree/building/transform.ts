import type { TreeAdapter } from '../protocol/adapter.ts';
import { depthFirst } from '../protocol/depth-first.ts';
import type { NodeOf } from '../protocol/tree-node.ts';
import { type Visit, visitLabel, visitRoot } from '../protocol/visit.ts';
import { BuiltNode, type ValueNode } from './value-node.ts';

/** A new tree with the same shape and keys, whose values come from `fn`. It is called in pre-order. */
export function treeMap<R, V>(root: R, fn: (node: NodeOf<R>, depth: number) => V): ValueNode<V>;
export function treeMap<N, V>(root: N, fn: (node: N, depth: number) => V, adapter?: TreeAdapter<N>): ValueNode<V>;
export function treeMap<N, V>(root: N, fn: (node: N, depth: number) => V, adapter?: TreeAdapter<N>): ValueNode<V> {
  const latestAtDepth: BuiltNode<V>[] = [];
  for (const { node, depth, key } of depthFirst(visitRoot(root, adapter, { withKeys: true }), 'pre')) {
    latestAtDepth[depth] = new BuiltNode(fn(node, depth), undefined, key);
    if (depth > 0) latestAtDepth[depth - 1].append(latestAtDepth[depth]);
  }
  return latestAtDepth[0];
}

/** Options of `filterTree`. */
export interface FilterOptions {
  /** Looks below rejected nodes too, and keeps those that lead to a match. */
  keepAncestors?: boolean;
}

/**
 * A new tree of the nodes that `keep` accepts, or `undefined` if there are none. Labels and keys carry over, and the
 * values are the original nodes. Nothing below a rejected node is looked at, unless `keepAncestors` is set.
 */
export function filterTree<R>(
  root: R,
  keep: (node: NodeOf<R>) => boolean,
  adapter?: undefined,
  options?: FilterOptions,
): ValueNode<NodeOf<R>> | undefined;
export function filterTree<N>(
  root: N,
  keep: (node: N) => boolean,
  adapter?: TreeAdapter<N>,
  options?: FilterOptions,
): ValueNode<N> | undefined;
export function filterTree<N>(
  root: N,
  keep: (node: N) => boolean,
  adapter?: TreeAdapter<N>,
  { keepAncestors = false }: FilterOptions = {},
): ValueNode<N> | undefined {
  // The way down to the node in hand, and the copies of as much of it as is known to stay.
  const path: Visit<N>[] = [];
  const copies: BuiltNode<N>[] = [];
  let kept = false;
  const descend = (): boolean => kept || keepAncestors;

  for (const visit of depthFirst(visitRoot(root, adapter, { withKeys: true }), 'pre', descend)) {
    path[visit.depth] = visit;
    if (copies.length > visit.depth) copies.length = visit.depth;
    kept = keep(visit.node);
    while (kept && copies.length <= visit.depth) {
      const original = path[copies.length];
      const copy = new BuiltNode(original.node, visitLabel(original), original.key);
      copies.at(-1)?.append(copy);
      copies.push(copy);
    }
  }
  return copies[0];
}
