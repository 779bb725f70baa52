/** What a tree is expected to give for a row that has come as far as a node. */
import type { ModelNode } from '../model.ts';
import { sum } from '../numbers.ts';
import { predictedClass, valuesOf } from '../outcome.ts';
import { hasOwnElse } from '../split.ts';
import type { Router } from './router.ts';

/**
 * By node: the entry at `position` of its outcome, or where it has none the mean of its children's, weighted by their
 * training rows. NaN where the file holds too little, which spreads upward by itself.
 */
export function expectedOutcomes(router: Router, position: number): Float64Array {
  const { model, flat, nodes } = router;
  const expected = new Float64Array(flat.size);
  for (let index = flat.size - 1; index >= 0; index--) {
    const node = nodes.glance(index);
    // Such a split's own outcome is that of its unwritten last branch, and says nothing of the others.
    const isOwnElse = hasOwnElse(node, model);
    const own = isOwnElse ? Number.NaN : ownOutcome(router, index, node, position);
    expected[index] = own;
    if (!nodes.isSplit(index) || isOwnElse || !Number.isNaN(own)) continue;
    const shares = router.branchShares(index);
    if (!shares) continue;
    const first = flat.firstChild[index];
    expected[index] = shares.reduce((mean, share, at) => (share > 0 ? mean + share * expected[first + at] : mean), 0);
  }
  return expected;
}

function ownOutcome({ model, nodes }: Router, index: number, node: ModelNode, position: number): number {
  if (model.combine === 'vote') {
    const vote = nodes.isSplit(index) ? undefined : predictedClass(node);
    return vote === undefined ? Number.NaN : Number(vote === position);
  }
  if (node.value !== undefined) return valuesOf(node)[position] ?? 0;
  const distribution = node.shares ?? node.counts;
  if (distribution) return (distribution[position] ?? 0) / sum(distribution);
  const share = (node.matches ?? Number.NaN) / (node.samples ?? node.cover ?? Number.NaN);
  if (node.class === position) return share;
  return share === 1 || model.classes.length === 2 ? 1 - share : Number.NaN;
}
