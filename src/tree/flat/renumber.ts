import { flatFromParents } from './flat.ts';
import type { BuiltTree } from './flat-builder.ts';

/**
 * The flat tree for parent indices in any order, with -1 for a root and no cycles. Siblings keep their order, and
 * `source` gives each node's old index.
 */
export function renumberBreadthFirst(parentOf: ArrayLike<number>): BuiltTree {
  const size = parentOf.length;
  // A counting sort puts each family in a row, where linked lists would miss the cache at each sibling. The children of
  // `index` end up from `starts[index + 1]` to `starts[index + 2]`, and so do the roots as those of -1.
  const starts = new Int32Array(size + 3);
  for (let index = 0; index < size; index++) starts[parentOf[index] + 3]++;
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  const children = new Int32Array(size);
  for (let index = 0; index < size; index++) children[starts[parentOf[index] + 2]++] = index;

  const source = new Int32Array(size);
  const parent = new Int32Array(size);
  let count = 0;
  for (let node = -1; node < count; node++) {
    const index = node < 0 ? -1 : source[node];
    for (let at = starts[index + 1]; at < starts[index + 2]; at++) {
      source[count] = children[at];
      parent[count++] = node;
    }
  }
  if (count < size) throw new RangeError('Some nodes have no root: their parents are missing or form a cycle.');
  return { flat: flatFromParents(parent), source };
}
