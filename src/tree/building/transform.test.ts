import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filterTree, getRoot, leaves, preOrder, printTree, treeHeight, treeMap } from '../index.ts';
import { bracketed, DEEP, endlessBinary, named, nestedArrays, SEEDED, treeFromPicks } from '../trees.test-support.ts';

const values = (root) => Array.from(preOrder(root), (node) => node.value());

describe('treeMap', () => {
  test('calls its function in pre-order, with depths', () => {
    const depths = [];
    const mapped = treeMap([1, [2, [3]]], (node, depth) => {
      depths.push(depth);
      return Array.isArray(node) ? null : node + 1;
    });
    expect(depths).toEqual([0, 1, 1, 2, 2, 3]);
    expect(values(mapped)).toEqual([null, 2, null, 3, null, 4]);
  });

  test('keeps keys, and labels the new values', () => {
    const root = Object.freeze({ a: Object.freeze([5]) });
    expect(printTree(treeMap(root, (_, depth) => `d${depth}`))).toBe('"d0"\n└─ a ⇒ "d1"\n       └─ "d2"\n');
  });

  test('reshapes through an adapter', () => {
    const reversed = { children: (node) => (Array.isArray(node) ? node.toReversed() : []) };
    expect(bracketed(treeMap([1, [2, 3]], (node) => node.length ?? node, reversed))).toBe('2(2(3,2),1)');
  });
});

describe('filterTree', () => {
  const t = Object.freeze([1, Object.freeze([2, 3])]);

  test('drops a rejected node with its subtree, unseen', () => {
    expect(filterTree(t, (node) => node === 3)).toBeUndefined();
    expect(bracketed(filterTree(1, (n) => n < 6 && n !== 3, endlessBinary))).toBe('1(2(4,5))');
  });

  test('can keep the ancestors of matches, with the original nodes as values', () => {
    const found = filterTree(t, (node) => node === 3, undefined, { keepAncestors: true });
    expect(values(found)).toEqual([t, [2, 3], 3]);
    expect(found.value()).toBe(t);
    expect(filterTree(t, () => false, undefined, { keepAncestors: true })).toBeUndefined();
  });

  test('keeps labels and keys', () => {
    expect(printTree(filterTree({ a: 1, b: [1, 2] }, (node) => node !== 1))).toBe(
      'Object\n└─ b ⇒ Array(2)\n       └─ 2\n',
    );
  });

  test('agrees with its recursive definition', () => {
    const picks = fc.array(fc.nat(), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(picks, fc.array(fc.nat(30), { maxLength: 20 }), fc.boolean(), (shape, chosen, keepAncestors) => {
        const keep = (node) => chosen.includes(Number(node.name)) === keepAncestors;
        const expected = (node) => {
          const below = node.children.map(expected).filter(Boolean);
          if (!keep(node) && !(keepAncestors && below.length > 0)) return undefined;
          return below.length > 0 ? `${node.name}(${below})` : node.name;
        };
        const root = treeFromPicks(shape);
        const filtered = filterTree(root, keep, named, { keepAncestors });
        expect(filtered && bracketed(filtered)).toBe(expected(root));
      }),
      SEEDED,
    );
  });
});

test('both handle a chain 100,000 deep', () => {
  const chain = nestedArrays(DEEP);
  const mapped = treeMap(chain, (_, depth) => depth);
  const [leaf] = leaves(mapped);
  expect(leaf.value()).toBe(DEEP);
  expect(getRoot(leaf) === mapped).toBe(true);
  expect(treeHeight(filterTree(chain, (node) => node === 'end', undefined, { keepAncestors: true }))).toBe(DEEP);
});
