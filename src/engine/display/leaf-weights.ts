import type { TreeDocument } from '../../tree/document/document.ts';
import { childCount } from '../../tree/flat/flat.ts';

const known = new WeakMap<TreeDocument, Float64Array>();

/** Gives a node's leaves, or in a model its share of the samples. The sums are made when the first is asked for. */
export function leafWeigher(document: TreeDocument): (node: number) => number {
  let weights: Float64Array | undefined;
  return (node) => {
    weights ??= known.get(document) ?? sumOverLeaves(document);
    return weights[node];
  };
}

function sumOverLeaves(document: TreeDocument): Float64Array {
  const { flat, look } = document;
  const weights = new Float64Array(flat.size);
  for (let node = flat.size - 1; node >= 0; node--) {
    if (childCount(flat, node) === 0) weights[node] = Math.max(0, look?.edge?.(node).weight ?? 1) || 0;
    if (node >= flat.rootCount) weights[flat.parent[node]] += weights[node];
  }
  known.set(document, weights);
  return weights;
}
