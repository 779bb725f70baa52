import fc from 'fast-check';
import { expect, test } from 'vitest';
import { getDescendant, getRoot, printTree, treeHeight } from '../index.ts';
import { DEEP, levelsOf, named, names, nestedArrays, SEEDED, treeFromPicks } from '../trees.test-support.ts';
import { flatten } from './flatten.ts';

test('nodes are numbered breadth first', () => {
  const t = [[2, 3], undefined];
  const flat = flatten(t);
  expect([flat.size, flat.rootCount, flat.nodes]).toEqual([5, 1, [t, [2, 3], undefined, 2, 3]]);
  expect([...flat.parent]).toEqual([-1, 0, 0, 1, 1]);
  expect([...flat.firstChild]).toEqual([1, 3, 5, 5, 5, 5]);
  expect([...flat.levelStart]).toEqual([0, 1, 3, 5]);
});

test('any tree reads the same through its numbers', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 40, size: 'max' }), (picks) => {
      const root = treeFromPicks(picks);
      const flat = flatten(root, named);
      expect(names(flat.nodes)).toEqual(names(levelsOf([root]).flat()));
      expect(printTree(0, { adapter: flat.adapter })).toBe(printTree(root, { adapter: named }));
    }),
    SEEDED,
  );
});

test('the adapter has the keys, values and links of the original', () => {
  const own = { children: () => [], key: () => 'own', value: () => 'payload' };
  const { adapter } = flatten({ a: [own], b: own });
  expect([0, 1, 2, 3].map(adapter.key)).toEqual([undefined, 'a', 'b', 'own']);
  expect(adapter.value(getDescendant(0, ['a', 'own'], adapter))).toBe('payload');
  expect([0, 1, 2, 3].map(adapter.nextSibling)).toEqual([undefined, 2, undefined, undefined]);
  expect(getRoot(3, adapter)).toBe(0);
});

test('a chain 100,000 deep flattens', () => {
  expect(treeHeight(0, flatten(nestedArrays(DEEP)).adapter)).toBe(DEEP);
});
