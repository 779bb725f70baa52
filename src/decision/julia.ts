import type { Leaf, Node } from './binary.ts';

/** A split with DecisionTree.jl's own field names. `featid` counts from 1. */
export interface JuliaNode {
  featid: number;
  featval: number | string | null;
  left: JuliaNode | Leaf;
  right: JuliaNode | Leaf;
}

/** DecisionTree.jl's `Root`, which stands for its `node`. */
export interface JuliaRoot {
  node: JuliaNode | Leaf;
  n_feat?: number;
  featim?: number[];
}

/**
 * Copies a Julia tree into our 0-based ids. Integer classes move too only if they are `codes` for a list of labels;
 * otherwise they are the user's own labels.
 */
export function fromJulia(tree: JuliaRoot | JuliaNode, codes: boolean): Node | Leaf {
  const shift = (id: number | string): number | string => (codes && Number.isInteger(id) ? Number(id) - 1 : id);
  const unfinished: [JuliaNode, Node][] = [];
  const blank: Leaf = { majority: 0, values: [] };

  function copy(original: JuliaNode | Leaf): Node | Leaf {
    let source = original;
    // Feature 0 marks a placeholder, which sends everything left.
    while ('featid' in source && source.featid === 0) source = source.left;
    if (!('featid' in source)) return { majority: shift(source.majority), values: source.values.map(shift) };
    const node = { feature: source.featid - 1, threshold: source.featval ?? Number.NaN, left: blank, right: blank };
    unfinished.push([source, node]);
    return node;
  }

  const root = copy('node' in tree ? tree.node : tree);
  for (const [source, node] of unfinished) {
    node.left = copy(source.left);
    node.right = copy(source.right);
  }
  return root;
}
