import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEEP, levelsOf, preOrderOf, SEEDED, treeFromPicks } from '../trees.test-support.ts';
import { FlatBuilder } from './flat-builder.ts';

test('a forest given in pre-order comes out breadth first, whatever size was expected', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat()), { maxLength: 4 }), fc.nat(20), (shapes, expectedSize) => {
      const roots = shapes.map(treeFromPicks);
      const given = roots.flatMap(preOrderOf);
      const levels = levelsOf(roots);
      const builder = new FlatBuilder(expectedSize);
      for (const [index, node] of given.entries()) {
        const depth = levels.findIndex((level) => level.includes(node));
        builder.add(depth, index);
      }
      expect(builder.size).toBe(given.length);

      const { flat, source } = builder.finish();
      const nodes = levels.flat();
      expect([...source]).toEqual(nodes.map((node) => given.indexOf(node)));
      expect([...flat.parent]).toEqual(nodes.map((node) => nodes.findIndex((above) => above.children.includes(node))));
    }),
    SEEDED,
  );
});

test('a chain 100,000 deep has a level for each node', () => {
  const builder = new FlatBuilder();
  for (let depth = 0; depth <= DEEP; depth++) builder.add(depth, depth);
  const { flat } = builder.finish();
  expect([flat.levelStart.length, flat.parent[DEEP]]).toEqual([DEEP + 2, DEEP - 1]);
});
