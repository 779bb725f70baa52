import { inSteps, type Job } from '../../../tree/job.ts';
import type { LayoutInput } from '../../view.ts';

/** The least weight of a cell, as a share of the mean. What weighs nothing can then still be found by zooming in. */
const LEAST_WEIGHT = 1e-3;

export interface Weights {
  /** By slot: the weight of its subtree. */
  weights: Float64Array;
  total: number;
}

export function* weighSlots({ treeCards, shown, weightOf }: LayoutInput): Job<Weights> {
  const { size, parent, firstChild } = shown.flat;
  const weights = new Float64Array(size);
  const childrenFrom = treeCards.document.flat.firstChild;
  let sum = 0;
  yield* inSteps(size, (from, to) => {
    let part = 0;
    for (let slot = from; slot < to; slot++) {
      const node = shown.nodeAt(slot);
      let own = weightOf(node);
      // What an open parent weighs besides its children, such as a folder's own files, is left empty.
      if (firstChild[slot] < firstChild[slot + 1])
        for (let child = childrenFrom[node]; child < childrenFrom[node + 1]; child++) own -= weightOf(child);
      weights[slot] = Math.max(0, own);
      part += weights[slot];
    }
    sum += part;
  });
  const least = (LEAST_WEIGHT * sum) / size || 1;
  let total = 0;
  yield* inSteps(size, (from, to) => {
    for (let slot = size - 1 - from; slot >= size - to; slot--) {
      weights[slot] = Math.max(least, weights[slot]);
      if (parent[slot] < 0) total += weights[slot];
      else weights[parent[slot]] += weights[slot];
    }
  });
  return { weights, total };
}
