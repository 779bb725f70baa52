import type { Key } from '../protocol/adapter.ts';
import { describeValue } from '../protocol/describe.ts';

/** A node of a tree that Espalier built, holding a value of type `V`. It needs no adapter. */
export interface ValueNode<V> {
  children(): readonly ValueNode<V>[];
  label(): string;
  value(): V;
  key(): Key | undefined;
  parent(): ValueNode<V> | undefined;
}

/** The builders' side of a `ValueNode`. */
export class BuiltNode<V> implements ValueNode<V> {
  readonly #value: V;
  readonly #label: string | undefined;
  readonly #key: Key | undefined;
  #parent: BuiltNode<V> | undefined;
  /** Made for the first child, since most nodes are leaves. */
  #children: BuiltNode<V>[] | undefined;

  /** Without a label, the node describes its value. */
  constructor(value: V, label?: string, key?: Key) {
    this.#value = value;
    this.#label = label;
    this.#key = key;
  }

  append(child: BuiltNode<V>): void {
    child.#parent = this;
    if (this.#children) this.#children.push(child);
    else this.#children = [child];
  }

  children(): readonly ValueNode<V>[] {
    return this.#children ?? [];
  }

  label(): string {
    return this.#label ?? describeValue(this.#value);
  }

  value(): V {
    return this.#value;
  }

  key(): Key | undefined {
    return this.#key;
  }

  parent(): ValueNode<V> | undefined {
    return this.#parent;
  }
}

/** Puts each node under the one at its parent's index, and returns those whose parent is -1. Order is kept. */
export function assembleForest<V>(nodes: readonly BuiltNode<V>[], parent: ArrayLike<number>): ValueNode<V>[] {
  const roots: ValueNode<V>[] = [];
  nodes.forEach((node, index) => {
    if (parent[index] < 0) roots.push(node);
    else nodes[parent[index]].append(node);
  });
  return roots;
}
