// The Reingold-Tilford layout in linear time, after Buchheim, Jünger and Leipert, "Improving Walker's Algorithm to Run
// in Linear Time" (2002). It gives the positions of `d3.tree()`, which keeps two objects per node and so takes some
// thirty times as long at a million nodes (docs/performance.md).

import type { FlatTree } from '../tree/flat/flat.ts';
import { finish, inSteps, type Job } from '../tree/job.ts';
import { Families } from './families.ts';

export interface TidyOptions {
  /** Each node's extent across the tree, in breadth-first order. */
  sizes: ArrayLike<number>;
  /** The least space between neighbours on a level. */
  gap: number;
  /** The same for neighbours with different parents. By default it is `gap`. */
  cousinGap?: number;
}

export interface TidyLayout {
  /** Each node's centre across the tree, in breadth-first order. The first root is at 0. */
  x: Float64Array;
}

/** Lays out a tree or a forest as compactly as it can be with each parent centred on its children. */
export function tidyLayout(flat: FlatTree, options: TidyOptions): TidyLayout {
  return finish(tidyLayoutJob(flat, options));
}

export function* tidyLayoutJob(flat: FlatTree, { sizes, gap, cousinGap = gap }: TidyOptions): Job<TidyLayout> {
  const { size, rootCount, parent, firstChild } = flat;
  if (sizes.length !== size) {
    throw new RangeError(`The tree has ${size} nodes, but there are ${sizes.length} sizes.`);
  }
  const families = new Families(firstChild, sizes, gap, cousinGap);
  const { x } = families;
  // The roots are the last family, with -1 for a parent.
  let next = firstToPlace(flat, -1, 0, rootCount);
  yield* inSteps(size, (from, to) => {
    for (let step = from; step < to && next >= 0; step++) {
      families.placeChildren(next);
      const above = parent[next];
      next = firstToPlace(flat, above, next + 1, above < 0 ? rootCount : firstChild[above + 1]);
    }
  });
  families.placeRoots(rootCount);
  yield* inSteps(size, (from, to) => {
    for (let node = Math.max(from, rootCount); node < to; node++) x[node] += x[parent[node]];
  });
  return { x };
}

/** The first parent in post-order among and under some children of `node`. If they are all leaves, `node` itself. */
function firstToPlace({ firstChild }: FlatTree, node: number, from: number, to: number): number {
  let found = node;
  for (let child = from, end = to; child < end; ) {
    if (firstChild[child] === firstChild[child + 1]) child++;
    else {
      found = child;
      end = firstChild[found + 1];
      child = firstChild[found];
    }
  }
  return found;
}
