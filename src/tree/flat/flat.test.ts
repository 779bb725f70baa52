import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leavesOf, levelsOf, preOrderOf, SEEDED, treeFromPicks } from '../trees.test-support.ts';
import {
  childCount,
  depthOf,
  descendantCounts,
  flatFromParents,
  leafCount,
  levelCount,
  lineage,
  lowerBound,
  siblingPosition,
  subtreeLevels,
} from './flat.ts';

test('every question about a flat forest has the answer that its objects give', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat()), { maxLength: 4 }), (shapes) => {
      const roots = shapes.map(treeFromPicks);
      const levels = levelsOf(roots);
      const nodes = levels.flat();
      const parents = nodes.map((node) => nodes.findIndex((above) => above.children.includes(node)));
      const pathTo = (number) => (number < 0 ? [] : [...pathTo(parents[number]), number]);

      const flat = flatFromParents(Int32Array.from(parents));
      expect([flat.size, flat.rootCount, levelCount(flat)]).toEqual([nodes.length, roots.length, levels.length]);
      expect([...flat.levelStart]).toEqual([...levels.map((level) => nodes.indexOf(level[0])), nodes.length]);
      expect(leafCount(flat)).toBe(roots.flatMap(leavesOf).length);
      expect([...descendantCounts(flat)]).toEqual(nodes.map((node) => preOrderOf(node).length - 1));
      nodes.forEach((node, number) => {
        const family = nodes[parents[number]]?.children ?? roots;
        expect(nodes.slice(flat.firstChild[number], flat.firstChild[number + 1])).toEqual(node.children);
        expect(childCount(flat, number)).toBe(node.children.length);
        const runs = Array.from(subtreeLevels(flat, number), ({ first, end }) => nodes.slice(first, end));
        expect(runs).toEqual(levelsOf([node]));
        expect(depthOf(flat, number)).toBe(pathTo(number).length - 1);
        expect([...lineage(flat, number)]).toEqual(pathTo(number));
        expect(siblingPosition(flat, number)).toEqual({ index: family.indexOf(node), count: family.length });
      });
    }),
    SEEDED,
  );
});

test('lowerBound finds the first value that is large enough, within its range', () => {
  const values = [1, 3, 3, 3, 8];
  expect([0, 1, 2, 3, 4, 9].map((target) => lowerBound(values, target))).toEqual([0, 0, 1, 1, 4, 5]);
  expect([lowerBound(values, 3, 2), lowerBound(values, 8, 0, 3), lowerBound([], 1)]).toEqual([2, 3, 0]);
});
