/*
 * The tests for membership search downwards even where nodes store their parents. An adapter may hide some children,
 * and a node inside an array knows nothing of that array, so climbing could give a different answer.
 */

import type { TreeAdapter } from './adapter.ts';
import { depthFirst } from './depth-first.ts';
import { adapterOrPlain } from './plain.ts';
import { findChild, sameNode, visitRoot } from './visit.ts';

/** Whether one of the children of `root` equals `node`. */
export function isChild<N>(node: unknown, root: N, adapter?: TreeAdapter<N>): boolean {
  const start = visitRoot(root, adapter);
  return findChild(start, (child) => sameNode(start.reading.adapter, node as N, child.node)) !== undefined;
}

/** Whether a node anywhere below `root` equals `node`. */
export function isDescendant<N>(node: unknown, root: N, adapter?: TreeAdapter<N>): boolean {
  for (const visit of depthFirst(visitRoot(root, adapter), 'pre')) {
    if (visit.depth > 0 && sameNode(visit.reading.adapter, node as N, visit.node)) return true;
  }
  return false;
}

/** Whether `node` equals `root` or one of its descendants. */
export function inTree<N>(node: unknown, root: N, adapter?: TreeAdapter<N>): boolean {
  return sameNode(adapterOrPlain(adapter), node as N, root) || isDescendant(node, root, adapter);
}

/** Whether the node has no stored parent. */
export function isRoot<N>(node: N, adapter?: TreeAdapter<N>): boolean {
  return adapterOrPlain(adapter).parent?.(node) === undefined;
}

/** The node at the top of the stored parent links; without any, the node itself. */
export function getRoot<N>(node: N, adapter?: TreeAdapter<N>): N {
  const links = adapterOrPlain(adapter);
  let root = node;
  for (let above = links.parent?.(root); above !== undefined; above = links.parent?.(root)) root = above;
  return root;
}
