import type { TreeAdapter } from '../protocol/adapter.ts';
import type { FlatTree } from './flat.ts';

/** Reads the shape of a flat tree, whose nodes are their numbers. Each root of a forest is a tree of its own. */
export function flatAdapter({ parent, firstChild }: FlatTree): TreeAdapter<number> {
  return {
    children: (node: number): Iterable<number> => range(firstChild[node], firstChild[node + 1]),
    parent: (node: number): number | undefined => (parent[node] < 0 ? undefined : parent[node]),
    nextSibling: (node: number): number | undefined =>
      parent[node] >= 0 && parent[node + 1] === parent[node] ? node + 1 : undefined,
  };
}

function* range(from: number, to: number): Generator<number> {
  for (let value = from; value < to; value++) yield value;
}
