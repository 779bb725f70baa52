import { type FlatTree, flatFromParents } from '../tree/flat/flat.ts';
import type { Model, ModelNode } from './model.ts';

/** A model with its nodes numbered as in a flat tree. Tree i has the root i. */
export interface FlatModel {
  readonly model: Model;
  readonly flat: FlatTree;
  readonly nodes: readonly ModelNode[];
  /** For each node, the index of its tree. */
  readonly tree: Int32Array;
}

export function flattenModel(model: Model): FlatModel {
  const nodes = model.trees.map(({ root }) => root);
  const parents = nodes.map(() => -1);
  for (let node = 0; node < nodes.length; node++) {
    const { children } = nodes[node];
    if (!children) continue;
    for (const child of children) {
      nodes.push(child);
      parents.push(node);
    }
  }
  const flat = flatFromParents(Int32Array.from(parents));
  const tree = new Int32Array(flat.size);
  for (let node = 0; node < flat.size; node++) tree[node] = node < flat.rootCount ? node : tree[flat.parent[node]];
  return { model, flat, nodes, tree };
}
