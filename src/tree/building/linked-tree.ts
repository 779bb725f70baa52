import type { TreeAdapter } from '../protocol/adapter.ts';

const NONE = -1;

/** A node of a `LinkedTree`. The links are indices of other records, or -1 for none. */
export interface LinkedRecord<T> {
  data: T;
  readonly parent: number;
  readonly firstChild: number;
  readonly nextSibling: number;
}

type Writable<T> = { -readonly [Field in keyof T]: T[Field] };

/** A growing tree kept in one array. A node is its index there, which never changes. */
export class LinkedTree<T> {
  readonly root: number = 0;
  readonly #records: Writable<LinkedRecord<T>>[] = [];
  // With these two, an insertion never searches a list of siblings.
  readonly #lastChild: number[] = [];
  readonly #previousSibling: number[] = [];

  /** Pass it with any index to the protocol's functions. A node's value is its `data`. */
  readonly adapter: TreeAdapter<number> = {
    children: (node: number): Iterable<number> => this.#childrenOf(node),
    value: (node: number): T => this.#records[node].data,
    parent: (node: number): number | undefined => unlessNone(this.#records[node].parent),
    nextSibling: (node: number): number | undefined => unlessNone(this.#records[node].nextSibling),
  };

  constructor(rootData: T) {
    this.#add(rootData, NONE, NONE, NONE);
  }

  /** The nodes, in the order they were inserted. */
  get records(): readonly LinkedRecord<T>[] {
    return this.#records;
  }

  /** Adds a child of `parent` just ahead of its child `before`, or else last, and returns the new index. */
  insert(parent: number, data: T, before: number = NONE): number {
    const records = this.#records;
    if (!records[parent]) throw new RangeError(`Cannot insert under node ${parent}: there is no such node.`);
    if (before !== NONE && records[before]?.parent !== parent) {
      throw new RangeError(`Cannot insert before node ${before}: it is not a child of node ${parent}.`);
    }
    const after = before === NONE ? this.#lastChild[parent] : this.#previousSibling[before];
    const node = this.#add(data, parent, after, before);
    if (after === NONE) records[parent].firstChild = node;
    else records[after].nextSibling = node;
    if (before === NONE) this.#lastChild[parent] = node;
    else this.#previousSibling[before] = node;
    return node;
  }

  #add(data: T, parent: number, previousSibling: number, nextSibling: number): number {
    this.#lastChild.push(NONE);
    this.#previousSibling.push(previousSibling);
    return this.#records.push({ data, parent, firstChild: NONE, nextSibling }) - 1;
  }

  *#childrenOf(node: number): Generator<number> {
    const records = this.#records;
    for (let child = records[node].firstChild; child !== NONE; child = records[child].nextSibling) yield child;
  }
}

function unlessNone(link: number): number | undefined {
  return link === NONE ? undefined : link;
}

/** Builds a tree from its nodes in pre-order and the number of nodes below each. Node `i` holds `data[i]`. */
export function fromPreOrder<T>(data: ArrayLike<T>, descendantCounts: ArrayLike<number>): LinkedTree<T> {
  const size = data.length;
  if (size === 0) throw new RangeError('A tree needs a root, but the data is empty.');
  if (descendantCounts.length !== size) {
    throw new RangeError(`There are ${size} nodes but ${descendantCounts.length} descendant counts.`);
  }
  if (descendantCounts[0] !== size - 1) {
    throw new RangeError(`The root has ${size - 1} descendants, but its count is ${descendantCounts[0]}.`);
  }

  const tree = new LinkedTree(data[0]);
  const lastBelow = (node: number): number => node + descendantCounts[node];
  for (let node = 1; node < size; node++) {
    let parent = node - 1;
    while (lastBelow(parent) < node) parent = tree.records[parent].parent;
    const count = descendantCounts[node];
    if (!Number.isInteger(count) || count < 0 || lastBelow(node) > lastBelow(parent)) {
      throw new RangeError(`Node ${node} cannot have ${count} descendants within its parent, node ${parent}.`);
    }
    tree.insert(parent, data[node]);
  }
  return tree;
}
