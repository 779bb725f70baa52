import { flatAdapter } from '../flat/flat-adapter.ts';
import type { Key, TreeAdapter } from '../protocol/adapter.ts';
import type { Detail, TreeDocument } from './document.ts';

/** A node of a document that was read. Nodes are made when asked for, so compare them with `equals`. */
export interface DocumentNode {
  children(): Iterable<DocumentNode>;
  label(): string;
  key(): Key | undefined;
  /** The node's number: its index in the document's flat tree, and in any layout of that. */
  value(): number;
  /** The fields that make neither the shape nor the label. */
  details(): Detail[];
  parent(): DocumentNode | undefined;
  equals(other: unknown): boolean;
}

/** Reads a document by node numbers, with no object for each node. The roots are `0 … flat.rootCount - 1`. */
export function documentAdapter(document: TreeDocument): TreeAdapter<number> {
  return {
    ...flatAdapter(document.flat),
    label: (node: number): string => document.label(node),
    key: (node: number): Key | undefined => document.key?.(node),
  };
}

/** The roots of a document, as nodes that need no adapter. */
export function documentTrees(document: TreeDocument): DocumentNode[] {
  return Array.from({ length: document.flat.rootCount }, (_, root) => new NumberedNode(document, root));
}

class NumberedNode implements DocumentNode {
  readonly #document: TreeDocument;
  readonly #number: number;

  constructor(document: TreeDocument, number: number) {
    this.#document = document;
    this.#number = number;
  }

  *children(): Generator<DocumentNode> {
    const { firstChild } = this.#document.flat;
    for (let child = firstChild[this.#number]; child < firstChild[this.#number + 1]; child++) {
      yield new NumberedNode(this.#document, child);
    }
  }

  label(): string {
    return this.#document.label(this.#number);
  }

  key(): Key | undefined {
    return this.#document.key?.(this.#number);
  }

  value(): number {
    return this.#number;
  }

  details(): Detail[] {
    return this.#document.details(this.#number);
  }

  parent(): DocumentNode | undefined {
    const parent = this.#document.flat.parent[this.#number];
    return parent < 0 ? undefined : new NumberedNode(this.#document, parent);
  }

  equals(other: unknown): boolean {
    return other instanceof NumberedNode && other.#document === this.#document && other.#number === this.#number;
  }
}
