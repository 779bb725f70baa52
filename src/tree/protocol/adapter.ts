/** The name a node has within its parent. */
export type Key = string | number;

/** Tells Espalier how to read nodes of type `N`. Only `children` is required. */
export interface TreeAdapter<N> {
  /** May be a one-shot generator. */
  children(node: N): Iterable<N>;
  /** May hold newlines. By default it describes `value(node)`. */
  label?(node: N): string;
  /** The payload. By default it is the node. */
  value?(node: N): unknown;
  key?(node: N): Key | undefined;
  /** The keys of the node's children, in child order. Wins over `key`. */
  childKeys?(node: N): Iterable<Key>;
  /** A stored link: a shortcut that never changes a result. */
  parent?(node: N): N | undefined;
  /** A stored link: a shortcut that never changes a result. */
  nextSibling?(node: N): N | undefined;
  /** For nodes made afresh on each call. By default it is `Object.is`. */
  equals?(a: N, b: N): boolean;
}
