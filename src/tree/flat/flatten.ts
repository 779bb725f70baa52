import type { Key, TreeAdapter } from '../protocol/adapter.ts';
import { type Descent, isOnPath } from '../protocol/ancestry.ts';
import { adapterOrPlain, type GuardedAdapter, MAY_BE_CIRCULAR } from '../protocol/plain.ts';
import type { NodeOf } from '../protocol/tree-node.ts';
import { CIRCULAR_LABEL, nodeLabel, nodeValue } from '../protocol/visit.ts';
import { childCount, type FlatTree, flatFromParents } from './flat.ts';
import { flatAdapter } from './flat-adapter.ts';

/** A flat tree that remembers the tree it was made from. */
export interface FlattenedTree<N> extends FlatTree {
  /** The original nodes, by node number. */
  readonly nodes: readonly N[];
  /** Reads the tree by node numbers, from root 0, and asks the original for labels, values and keys. */
  readonly adapter: TreeAdapter<number>;
}

/** Numbers a finite tree breadth first and puts its shape in typed arrays, which is what layouts take. */
export function flatten<R>(root: R): FlattenedTree<NodeOf<R>>;
export function flatten<N>(root: N, adapter?: TreeAdapter<N>): FlattenedTree<N>;
export function flatten<N>(root: N, adapter?: TreeAdapter<N>): FlattenedTree<N> {
  // This loop does its own reading: a walk's two objects for each node would cost more than the rest of the work.
  const source = adapterOrPlain(adapter);
  const isCircular = circularityTest(source);
  const nodes = [root];
  const parents = [-1];
  const circular = new Set<number>();
  for (let node = 0; node < nodes.length; node++) {
    if (isCircular?.(nodes[node], parents[node])) {
      circular.add(node);
      continue;
    }
    for (const child of source.children(nodes[node])) {
      nodes.push(child);
      parents.push(node);
    }
  }

  const flat = flatFromParents(new Int32Array(parents));
  const numbered: TreeAdapter<number> = {
    ...flatAdapter(flat),
    label: (node: number): string => (circular.has(node) ? CIRCULAR_LABEL : nodeLabel(source, nodes[node])),
    value: (node: number): unknown => nodeValue(source, nodes[node]),
    key: keyLookup(flat, nodes, source),
  };
  return { ...flat, nodes, adapter: numbered };
}

/** A test for containers inside themselves, to be given every node in order. Other adapters need none. */
function circularityTest<N>(source: GuardedAdapter<N>): ((node: N, parent: number) => boolean) | undefined {
  const mayBeCircular = source[MAY_BE_CIRCULAR];
  if (!mayBeCircular) return undefined;
  const ancestorIds = new Map<unknown, number>();
  const places: (Descent | undefined)[] = [];
  return (node: N, parentNumber: number): boolean => {
    const parent = parentNumber < 0 ? undefined : places[parentNumber];
    const depth = parent ? parent.depth + 1 : 0;
    // A primitive cannot be met inside itself, so it needs no place of its own.
    places.push(typeof node === 'object' ? { node, parent, depth, id: undefined, pathIds: undefined } : parent);
    return parent !== undefined && mayBeCircular(node) && isOnPath(node, parent, ancestorIds);
  };
}

/** Asks for keys only when they are wanted, which for a large tree is rarely all of them. */
function keyLookup<N>(flat: FlatTree, nodes: readonly N[], source: TreeAdapter<N>): (node: number) => Key | undefined {
  const toldByParent = new Map<number, Key[]>();
  const childKeysOf = (parent: number): Key[] => {
    let keys = toldByParent.get(parent);
    if (keys) return keys;
    keys = [];
    for (const key of source.childKeys?.(nodes[parent]) ?? []) if (keys.push(key) === childCount(flat, parent)) break;
    if (keys.length > 0) toldByParent.set(parent, keys);
    return keys;
  };
  return (node: number): Key | undefined => {
    const parent = flat.parent[node];
    if (parent < 0) return undefined;
    return childKeysOf(parent)[node - flat.firstChild[parent]] ?? source.key?.(nodes[node]);
  };
}
