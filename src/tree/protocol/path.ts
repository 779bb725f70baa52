import type { Key, TreeAdapter } from './adapter.ts';
import type { NodeOf } from './tree-node.ts';
import { findChild, type Visit, visitRoot } from './visit.ts';

/** The node at the end of a path, or `undefined`. A number in the path is a position, and a string is a key. */
export function getDescendant<R>(root: R, path: Iterable<Key>): NodeOf<R> | undefined;
export function getDescendant<N>(root: N, path: Iterable<Key>, adapter?: TreeAdapter<N>): N | undefined;
export function getDescendant<N>(root: N, path: Iterable<Key>, adapter?: TreeAdapter<N>): N | undefined {
  const steps = [...path];
  if (!steps.every(isPossibleStep)) return undefined;
  let at: Visit<N> | undefined = visitRoot(root, adapter, { withKeys: steps.some((step) => typeof step === 'string') });
  for (const step of steps) at &&= findChild(at, (child) => isAtStep(step, child.index, child.key));
  return at?.node;
}

/** Among endless children, the search for position -1 would never end. */
export function isPossibleStep(step: Key): boolean {
  return typeof step === 'string' || (Number.isInteger(step) && step >= 0);
}

export function isAtStep(step: Key, index: number, key: Key | undefined): boolean {
  return typeof step === 'number' ? step === index : key !== undefined && step === String(key);
}
