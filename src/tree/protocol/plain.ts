import type { Key, TreeAdapter } from './adapter.ts';
import { describeAsJson, describeValue, isPlainObject } from './describe.ts';
import { isTreeNode, type TreeNode } from './tree-node.ts';

/** Registered, so that an adapter made by one copy of this module is understood by another. */
export const MAY_BE_CIRCULAR: unique symbol = /* @__PURE__ */ Symbol.for('espalier.mayBeCircular');

/** An adapter sees one node at a time, so it can only say which nodes a walk should look for among their ancestors. */
export interface GuardedAdapter<N> extends TreeAdapter<N> {
  [MAY_BE_CIRCULAR]?(node: N): boolean;
}

/** Options of `plainAdapter`. */
export interface PlainAdapterOptions {
  /** Picks the nodes to keep whole, such as coordinate pairs. They are labelled with their JSON. */
  isLeaf?(node: unknown): boolean;
}

/**
 * The reading that applies when no adapter is given. A node with a `children` method speaks for itself; arrays, Sets,
 * Maps and plain objects branch; anything else is a leaf.
 */
export function plainAdapter({ isLeaf }: PlainAdapterOptions = {}): TreeAdapter<unknown> {
  const adapter: GuardedAdapter<unknown> = {
    children: (node: unknown): Iterable<unknown> => (isLeaf?.(node) ? [] : childrenOf(node)),
    label: (node: unknown): string => (isLeaf?.(node) ? describeAsJson(node) : labelOf(node)),
    value: payloadOf,
    key: (node: unknown): Key | undefined => (has(node, 'key') ? node.key() : undefined),
    childKeys: (node: unknown): Iterable<Key> => (isLeaf?.(node) ? [] : childKeysOf(node)),
    parent: (node: unknown): unknown => (has(node, 'parent') ? node.parent() : undefined),
    nextSibling: (node: unknown): unknown => (has(node, 'nextSibling') ? node.nextSibling() : undefined),
    equals: (a: unknown, b: unknown): boolean => Object.is(a, b) || (has(a, 'equals') && isTreeNode(b) && a.equals(b)),
    [MAY_BE_CIRCULAR]: isContainer,
  };
  return adapter;
}

/** The given adapter, or else the plain one. */
export function adapterOrPlain<N>(adapter: TreeAdapter<N> | undefined): GuardedAdapter<N> {
  // The plain adapter takes any value; what it hands back is `N` as far as the caller's `N` covers the whole tree.
  return adapter ?? (plainAdapter() as TreeAdapter<N>);
}

/** A node may use a member's name for a field of its own (`value: 3`), so only methods count. */
function has<M extends keyof TreeNode>(node: unknown, member: M): node is Required<Pick<TreeNode, M>> {
  return isTreeNode(node) && typeof node[member] === 'function';
}

function isContainer(node: unknown): boolean {
  if (typeof node !== 'object' || isTreeNode(node)) return false;
  return Array.isArray(node) || isPlainObject(node) || node instanceof Set || node instanceof Map;
}

function childrenOf(node: unknown): Iterable<unknown> {
  if (typeof node !== 'object') return [];
  if (isTreeNode(node)) return node.children();
  if (Array.isArray(node) || node instanceof Set) return node;
  if (node instanceof Map) return node.values();
  return isPlainObject(node) ? Object.values(node) : [];
}

function childKeysOf(node: unknown): Iterable<Key> {
  if (typeof node !== 'object') return [];
  if (isTreeNode(node)) return has(node, 'childKeys') ? node.childKeys() : [];
  if (node instanceof Map) return Array.from(node.keys(), toKey);
  return isPlainObject(node) ? Object.keys(node) : [];
}

function toKey(key: unknown): Key {
  return typeof key === 'string' || typeof key === 'number' ? key : describeValue(key);
}

function payloadOf(node: unknown): unknown {
  return has(node, 'value') ? node.value() : node;
}

function labelOf(node: unknown): string {
  return has(node, 'label') ? node.label() : describeValue(payloadOf(node));
}
