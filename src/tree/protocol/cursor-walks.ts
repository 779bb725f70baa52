import type { Cursor } from './cursor.ts';
import type { Descend } from './depth-first.ts';
import { getRoot } from './relations.ts';
import { nodesAtDepth } from './walks.ts';

/** Yields the parent, then the grandparent, and so on up to the starting cursor. */
export function* ancestors<N>(from: Cursor<N>): Generator<Cursor<N>, void> {
  for (let at = from.parent(); at; at = at.parent()) yield at;
}

/** Yields the siblings that come after `from`. */
export function* siblings<N>(from: Cursor<N>): Generator<Cursor<N>, void> {
  for (let at = from.nextSibling(); at; at = at.nextSibling()) yield at;
}

/** Yields all the cursors as deep as `from`, itself among them, from left to right. */
export function sameLevel<N>(from: Cursor<N>): Generator<Cursor<N>, void> {
  return nodesAtDepth(getRoot(from), from.depth);
}

/** The leftmost leaf at or below `from`. */
export function firstLeaf<N>(from: Cursor<N>): Cursor<N> {
  let leaf = from;
  for (let child = leaf.firstChild(); child; child = leaf.firstChild()) leaf = child;
  return leaf;
}

/** Whether the parent's cursor passes the first test, the grandparent's the second, and so on through all the tests. */
export function matchesAncestors<N>(from: Cursor<N>, ...tests: ((ancestor: Cursor<N>) => boolean)[]): boolean {
  let at: Cursor<N> | undefined = from;
  for (const test of tests) {
    at = at.parent();
    if (!at || !test(at)) return false;
  }
  return true;
}

/** One step of a pre-order walk, or `undefined` at its end. `descend` prunes as it does for `preOrder`. */
export function nextPreOrder<N>(from: Cursor<N>, descend?: Descend<N>): Cursor<N> | undefined {
  const child = !descend || descend(from.node, from.depth) ? from.firstChild() : undefined;
  return child ?? afterSubtree(from);
}

/** One step of a post-order walk, or `undefined` at its end. The walk begins at `firstLeaf`. */
export function nextPostOrder<N>(from: Cursor<N>): Cursor<N> | undefined {
  const sibling = from.nextSibling();
  return sibling ? firstLeaf(sibling) : from.parent();
}

/** The first leaf to the right of `from`, or `undefined`. A walk of the leaves begins at `firstLeaf`. */
export function nextLeaf<N>(from: Cursor<N>): Cursor<N> | undefined {
  const next = afterSubtree(from);
  return next && firstLeaf(next);
}

function afterSubtree<N>(from: Cursor<N>): Cursor<N> | undefined {
  for (let at: Cursor<N> | undefined = from; at; at = at.parent()) {
    const sibling = at.nextSibling();
    if (sibling) return sibling;
  }
  return undefined;
}
