import { flatFromParents } from './flat.ts';
import type { BuiltTree } from './flat-builder.ts';

/**
 * The flat tree for parent indices in any order, with -1 for a root and no cycles. Siblings keep their order, and
 * `source` gives each node's old index.
 */
export function renumberBreadthFirst(parentOf: ArrayLike<number>): BuiltTree {
  const size = parentOf.length;
  // Linked lists of children, filled backwards so that they read forwards. The roots hang from slot 0.
  const firstChild = new Int32Array(size + 1).fill(-1);
  const nextSibling = new Int32Array(size);
  for (let index = size - 1; index >= 0; index--) {
    nextSibling[index] = firstChild[parentOf[index] + 1];
    firstChild[parentOf[index] + 1] = index;
  }

  const source = new Int32Array(size);
  const parent = new Int32Array(size);
  let count = 0;
  for (let node = -1; node < count; node++) {
    for (let child = firstChild[node < 0 ? 0 : source[node] + 1]; child >= 0; child = nextSibling[child]) {
      source[count] = child;
      parent[count++] = node;
    }
  }
  if (count < size) throw new RangeError('Some nodes have no root: their parents are missing or form a cycle.');
  return { flat: flatFromParents(parent), source };
}
