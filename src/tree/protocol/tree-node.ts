import type { Key } from './adapter.ts';

/** A node that needs no adapter: it has the adapter's members as methods. `N` is the type of its relatives. */
export interface TreeNode<N = unknown> {
  children(): Iterable<N>;
  label?(): string;
  value?(): unknown;
  key?(): Key | undefined;
  childKeys?(): Iterable<Key>;
  parent?(): N | undefined;
  nextSibling?(): N | undefined;
  equals?(other: N): boolean;
}

/** The type of the nodes below a root of type `R` that is read without an adapter. Plain data may hold anything. */
export type NodeOf<R> = R extends { children(): Iterable<infer Child> } ? R | Child : unknown;

export function isTreeNode(node: unknown): node is TreeNode {
  return typeof node === 'object' && node !== null && typeof (node as TreeNode).children === 'function';
}
