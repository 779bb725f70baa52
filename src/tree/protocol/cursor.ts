import type { Key, TreeAdapter } from './adapter.ts';
import { isAtStep, isPossibleStep } from './path.ts';
import type { NodeOf } from './tree-node.ts';
import { ChildReader, nodeValue, sameNode, type Visit, visitLabel, visitRoot } from './visit.ts';

/** A fixed position in a tree. Moves give other cursors, and a cursor is itself a node that needs no adapter. */
export interface Cursor<N> {
  readonly node: N;
  /** Edges from the starting cursor. */
  readonly depth: number;
  /** The position among siblings; 0 for the starting cursor. */
  readonly index: number;
  key(): Key | undefined;
  /** The positions that lead here from the starting cursor. */
  path(): number[];
  parent(): Cursor<N> | undefined;
  firstChild(): Cursor<N> | undefined;
  nextSibling(): Cursor<N> | undefined;
  prevSibling(): Cursor<N> | undefined;
  children(): Iterable<Cursor<N>>;
  label(): string;
  /** The node's payload. */
  value(): unknown;
  /** Whether the other is a cursor at the same position under the same root. */
  equals(other: unknown): boolean;
}

/** A cursor at `root`, which has no parent or siblings whatever links the node stores. */
export function cursor<R>(root: R): Cursor<NodeOf<R>>;
export function cursor<N>(root: N, adapter?: TreeAdapter<N>): Cursor<N>;
export function cursor<N>(root: N, adapter?: TreeAdapter<N>): Cursor<N> {
  return new CachingCursor(visitRoot(root, adapter, { withKeys: true }), undefined);
}

/** The cursor at the end of a path of positions or keys, or `undefined` if the tree has no such place. */
export function cursorAt<R>(root: R, path: Iterable<Key>): Cursor<NodeOf<R>> | undefined;
export function cursorAt<N>(root: N, path: Iterable<Key>, adapter?: TreeAdapter<N>): Cursor<N> | undefined;
export function cursorAt<N>(root: N, path: Iterable<Key>, adapter?: TreeAdapter<N>): Cursor<N> | undefined {
  let at: Cursor<N> | undefined = cursor(root, adapter);
  for (const step of path) {
    at = isPossibleStep(step) ? at.firstChild() : undefined;
    while (at && !isAtStep(step, at.index, at.key())) at = at.nextSibling();
    if (!at) break;
  }
  return at;
}

/** Keeps the children pulled so far, so the adapter is asked once and one-shot iterables can be revisited. */
class CachingCursor<N> implements Cursor<N> {
  readonly node: N;
  readonly depth: number;
  readonly index: number;
  readonly #visit: Visit<N>;
  readonly #parent: CachingCursor<N> | undefined;
  readonly #children: CachingCursor<N>[] = [];
  #reader: ChildReader<N> | undefined;
  /** A generator that has thrown claims to be finished, which would pass for the end of the children. */
  #failure: { error: unknown } | undefined;

  constructor(visit: Visit<N>, parent: CachingCursor<N> | undefined) {
    this.node = visit.node;
    this.depth = visit.depth;
    this.index = visit.index;
    this.#visit = visit;
    this.#parent = parent;
  }

  key(): Key | undefined {
    return this.#visit.key;
  }

  path(): number[] {
    const positions: number[] = [];
    for (let at = this.#visit; at.parent; at = at.parent) positions.push(at.index);
    return positions.reverse();
  }

  parent(): Cursor<N> | undefined {
    return this.#parent;
  }

  firstChild(): Cursor<N> | undefined {
    return this.#childAt(0);
  }

  nextSibling(): Cursor<N> | undefined {
    return this.#parent ? this.#parent.#childAt(this.index + 1) : undefined;
  }

  prevSibling(): Cursor<N> | undefined {
    return this.#parent ? this.#parent.#children[this.index - 1] : undefined;
  }

  *children(): Generator<Cursor<N>> {
    for (let child = this.firstChild(); child; child = child.nextSibling()) yield child;
  }

  label(): string {
    return visitLabel(this.#visit);
  }

  value(): unknown {
    return nodeValue(this.#visit.reading.adapter, this.node);
  }

  equals(other: unknown): boolean {
    if (!(other instanceof CachingCursor) || other.depth !== this.depth) return false;
    let mine = this.#visit;
    let theirs: Visit<N> = other.#visit;
    // Cursors from one start are made once for each position, so only those from different starts need comparing.
    if (mine.reading === theirs.reading) return mine === theirs;
    for (; mine.parent && theirs.parent; mine = mine.parent, theirs = theirs.parent) {
      if (mine.index !== theirs.index) return false;
    }
    return sameNode(mine.reading.adapter, mine.node, theirs.node);
  }

  /** Moves go one sibling at a time, so `index` is at most one past the children in hand. */
  #childAt(index: number): CachingCursor<N> | undefined {
    if (index < this.#children.length) return this.#children[index];
    if (this.#failure) throw this.#failure.error;
    try {
      this.#reader ??= new ChildReader(this.#visit);
      const child = this.#reader.pull();
      if (child) this.#children.push(new CachingCursor(child, this));
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
    return this.#children[index];
  }
}
