import { expect, test } from 'vitest';
import { unfoldedTree } from '../../../layout/unfolded.ts';
import { flatFromParents } from '../../../tree/flat/flat.ts';
import { finish } from '../../../tree/job.ts';
import { TreeCards } from '../../tree-cards.ts';
import { place } from './placement.ts';

test('a large tree is placed after each change as it would be from scratch', () => {
  const flat = flatFromParents(Int32Array.from({ length: 60_000 }, (_, node) => Math.floor((node - 1) / 7)));
  const treeCards = new TreeCards({ flat, label: (node) => 'n'.repeat(1 + ((node * node) % 11)) });
  const unfolded = (folds, count) => {
    const folded = new Uint8Array(flat.size);
    for (const node of folds) folded[node] = 1;
    const windowOf = count && ((parent, { first }) => (parent === 9 ? { from: first, count } : undefined));
    return unfoldedTree(flat, { roots: { first: 0, end: 1 }, folded, windowOf });
  };
  const steps = [unfolded([]), unfolded([30]), unfolded([3, 500]), unfolded([], 2), unfolded([], 4), unfolded([])];
  steps.reduce((before, shown) => {
    const [after, fresh] = [before, undefined].map((earlier) => finish(place(treeCards, shown, 'down', earlier)));
    expect(after.centre.findIndex((centre, slot) => !(Math.abs(centre - fresh.centre[slot]) < 1e-6))).toBe(-1);
    expect(after.levelFrom).toEqual(fresh.levelFrom);
    return after;
  }, undefined);
});
