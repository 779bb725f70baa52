import { type FlatTree, lowerBound } from '../tree/flat/flat.ts';
import type { SharedRun } from './unfolded.ts';

/** The layout of another unfolding of the same tree, with the same gaps. */
export interface EarlierLayout {
  flat: FlatTree;
  x: Float64Array;
  /** The nodes that it has too, as `other`. */
  shared: readonly SharedRun[];
  /** Those among them whose size is not what it was, by their new numbers. */
  resized: readonly number[];
}

/** By node: 1 if its subtree is not as it was. The work grows with the change, and not with the tree. */
export function changedSince(
  { flat: earlier, shared, resized }: EarlierLayout,
  { size, parent }: FlatTree,
): Uint8Array {
  const isChanged = new Uint8Array(size);
  const mark = (node: number): void => {
    for (let at = node; at >= 0 && !isChanged[at]; at = parent[at]) isChanged[at] = 1;
  };
  const ends = shared.map(({ other, length }) => other + length);
  const markByOldNumber = (old: number): void => {
    const run = shared[lowerBound(ends, old + 1)];
    if (run && old >= run.other) mark(run.slot + old - run.other);
  };
  let [added, gone] = [0, 0];
  for (const { slot, other, length } of [...shared, { slot: size, other: earlier.size, length: 0 }]) {
    while (added < slot) mark(added++);
    for (; gone < other; gone = earlier.firstChild[earlier.parent[gone] + 1]) markByOldNumber(earlier.parent[gone]);
    [added, gone] = [slot + length, other + length];
  }
  for (const node of resized) mark(node);
  return isChanged;
}
