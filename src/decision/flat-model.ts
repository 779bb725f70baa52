import { type FlatTree, flatFromParents } from '../tree/flat/flat.ts';
import type { Condition, Model, ModelNode, ModelTree } from './model.ts';
import { BY_SET, IRREGULAR, NodeArrays, packingOf } from './node-arrays.ts';
import { splitFeatures } from './split.ts';

/** A model with its nodes numbered as in a flat tree. Tree i has the root i. */
export interface FlatModel {
  readonly model: Model;
  readonly flat: FlatTree;
  readonly nodes: ModelNodes;
  /** For each node, the index of its tree. */
  readonly tree: Int32Array;
}

/** A model's nodes by number. `at` and `all` make a whole tree's objects for good, which a pass over the model should avoid. */
export class ModelNodes {
  readonly arrays: NodeArrays;
  /** By node: its row in the arrays. */
  readonly rows: Int32Array;
  readonly flat: FlatTree;
  readonly tree: Int32Array;

  constructor(arrays: NodeArrays, rows: Int32Array, parents: Int32Array) {
    this.arrays = arrays;
    this.rows = rows;
    this.flat = flatFromParents(parents);
    this.tree = treesOf(parents);
  }

  at(node: number): ModelNode {
    return this.arrays.objectAt(this.rows[node], this.rows[this.tree[node]]);
  }

  /** For a node's own outcome, rules and statistics. Only an irregular one is sure to have its `children`. */
  glance(node: number): ModelNode {
    if (this.form(node) === IRREGULAR) return this.at(node);
    return this.arrays.glanceAt(this.rows[node], this.rows[this.tree[node]]);
  }

  all(): ModelNode[] {
    return Array.from(this.rows, (_, node) => this.at(node));
  }

  /** One of the forms in `node-arrays.ts`. */
  form(node: number): number {
    return this.arrays.forms[this.rows[node]];
  }

  /** The threshold or the value, if its form has one. */
  number(node: number): number {
    return this.arrays.numbers[this.rows[node]];
  }

  isSplit(node: number): boolean {
    return this.flat.firstChild[node + 1] > this.flat.firstChild[node];
  }

  when(node: number): Condition | undefined {
    const { arrays, rows } = this;
    const made = arrays.madeAt(rows[node]);
    const parent = this.flat.parent[node];
    return made || parent < 0 ? made?.when : arrays.conditionOf(rows[node], rows[parent]);
  }

  /** The features that it tests, if it is a split. */
  tested(node: number): number[] {
    if (this.form(node) >= BY_SET) return [this.arrays.features[this.rows[node]]];
    return this.isSplit(node) ? splitFeatures(this.at(node)) : [];
  }

  /** The nodes that have this field, which only irregular ones can. */
  having(field: 'cut' | 'linear'): number[] {
    const found: number[] = [];
    for (let node = 0; node < this.rows.length; node++)
      if (this.form(node) === IRREGULAR && this.at(node)[field]) found.push(node);
    return found;
  }
}

export function flattenModel(model: Model, nodes = numberedNodes(model.trees)): FlatModel {
  return { model, flat: nodes.flat, nodes, tree: nodes.tree };
}

function numberedNodes(trees: readonly ModelTree[]): ModelNodes {
  const packing = packingOf(trees);
  if (packing) return numberedRows(packing.arrays, packing.roots);
  const nodes = trees.map(({ root }) => root);
  const parents = nodes.map(() => -1);
  for (let node = 0; node < nodes.length; node++) {
    const { children } = nodes[node];
    if (!children) continue;
    for (const child of children) {
      nodes.push(child);
      parents.push(node);
    }
  }
  const rows = new Int32Array(nodes.length).map((_, node) => node);
  return new ModelNodes(NodeArrays.of(nodes), rows, Int32Array.from(parents));
}

function numberedRows(arrays: NodeArrays, roots: readonly number[]): ModelNodes {
  const { yes } = arrays;
  const rows = new Int32Array(arrays.size);
  const parents = new Int32Array(arrays.size).fill(-1, 0, roots.length);
  rows.set(roots);
  let count = roots.length;
  for (let node = 0; node < count; node++) {
    const row = rows[node];
    if (yes[row] === 0) continue;
    parents[count] = node;
    rows[count++] = yes[row];
    parents[count] = node;
    rows[count++] = yes[row] + 1;
  }
  return new ModelNodes(arrays, rows.subarray(0, count), parents.subarray(0, count));
}

function treesOf(parents: Int32Array): Int32Array {
  const tree = new Int32Array(parents.length);
  for (let node = 0; node < tree.length; node++) tree[node] = parents[node] < 0 ? node : tree[parents[node]];
  return tree;
}
