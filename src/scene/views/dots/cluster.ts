import { type FlatTree, leafCount } from '../../../tree/flat/flat.ts';
import { inSteps, type Job } from '../../../tree/job.ts';

/** The places that `d3.cluster()` gives with one separation for all: a row for each tip, and a parent at their mean. */
export interface Cluster {
  /** By slot: from 0 to 1 across the tree. */
  rows: Float64Array;
  /** The slots without children in the order of their rows, and the others in pre-order. */
  tips: Int32Array;
  parents: Int32Array;
}

export function* cluster(flat: FlatTree): Job<Cluster> {
  const { size, parent, firstChild } = flat;
  const rows = new Float64Array(size);
  const tips = new Int32Array(leafCount(flat));
  const parents = new Int32Array(size - tips.length);
  const walk = { slot: 0, tips: 0 };
  yield* inSteps(size, (from, to) => {
    let { slot, tips: tipCount } = walk;
    for (let step = from; step < to; step++) {
      if (firstChild[slot] < firstChild[slot + 1]) {
        parents[step - tipCount] = slot;
        slot = firstChild[slot];
        continue;
      }
      rows[slot] = (tipCount + 0.5) / tips.length;
      tips[tipCount++] = slot;
      while (parent[slot] >= 0 && slot + 1 === firstChild[parent[slot] + 1]) {
        const above = parent[slot];
        let sum = 0;
        for (let child = firstChild[above]; child <= slot; child++) sum += rows[child];
        rows[above] = sum / (slot + 1 - firstChild[above]);
        slot = above;
      }
      slot++;
    }
    Object.assign(walk, { slot, tips: tipCount });
  });
  return { rows, tips, parents };
}

/** By slot: from 0 for the tallest root to 1 for the tips, each parent a step before its tallest child. */
export function heightShares({ size, parent, rootCount }: FlatTree): Float64Array {
  const shares = new Float64Array(size);
  let tallest = 0;
  for (let slot = size - 1; slot >= rootCount; slot--) {
    shares[parent[slot]] = Math.max(shares[parent[slot]], shares[slot] + 1);
    tallest = Math.max(tallest, shares[slot] + 1);
  }
  if (tallest > 0) for (let slot = 0; slot < size; slot++) shares[slot] = 1 - shares[slot] / tallest;
  return shares;
}
