import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flatten, flattenWithin } from './flatten.ts';
import { getDescendant, getRoot, printTree, treeHeight } from './index.ts';
import {
  DEEP,
  endlessBinary,
  endlessBoth,
  levelsOf,
  named,
  names,
  nestedArrays,
  SEEDED,
  spy,
  tree,
  treeFromPicks,
} from './trees.test-support.ts';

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

describe('under a budget', () => {
  test('an endless tree stops at a depth, and the nodes there are listed as cut', () => {
    const { tree: flat, cut } = flattenWithin(1, endlessBinary, { maxDepth: 2 });
    expect([flat.nodes, cut]).toEqual([
      [1, 2, 3, 4, 5, 6, 7],
      [3, 4, 5, 6],
    ]);
  });

  test('endless children, and their endless keys, stop at a number of nodes', () => {
    const { tree: flat, cut } = flattenWithin(
      'r',
      { ...endlessBoth, childKeys: endlessBoth.children },
      { maxNodes: 3 },
    );
    expect(flat.nodes).toEqual(['r', 'r.0', 'r.1']);
    expect(cut).toEqual([0, 1, 2]);
    expect(flat.adapter.key(2)).toBe('r.1');
  });

  test('leaves and whole families are not cut, and no iterator stays open', () => {
    const { adapter, open, pulled } = spy();
    const root = tree('a', tree('b'), tree('c', tree('d'), tree('e')));
    expect(flattenWithin(root, adapter, { maxNodes: 3 }).cut).toEqual([2]);
    expect([pulled, open.size]).toEqual([[...'bcd'], 0]);
  });
});
