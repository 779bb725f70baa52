import { expect, test } from 'vitest';
import { getRoot, inTree, isChild, isDescendant, isRoot, leaves } from '../index.ts';
import { DEEP } from '../trees.test-support.ts';

const t = [1, [2, 3]];
const relations = (node, root, adapter) => [isChild, isDescendant, inTree].map((holds) => holds(node, root, adapter));

test('membership goes by identity, and only inTree holds of the root', () => {
  expect(relations(t[1], t)).toEqual([true, true, true]);
  expect(relations(2, t)).toEqual([false, true, true]);
  expect(relations(t, t)).toEqual([false, false, true]);
  expect(relations([2, 3], t)).toEqual([false, false, false]);
  expect(relations(Number.NaN, [Number.NaN])).toEqual([true, true, true]);
  expect(relations(undefined, [undefined])).toEqual([true, true, true]);
  expect(relations(undefined, [])).toEqual([false, false, false]);
});

test('a stored parent does not make a hidden node a member', () => {
  const hiding = { children: () => [], parent: (n) => (n > 0 ? 0 : undefined) };
  expect(relations(1, 0, hiding)).toEqual([false, false, false]);
});

test('a mutable walker is read through paths, which equals compares', () => {
  const walker = {
    trail: [t],
    reset: () => walker.trail.splice(1),
    down: (index) => walker.trail.push(walker.trail.at(-1)[index]),
    count: () => walker.trail.at(-1).length ?? 0,
  };
  const adapter = {
    children(path) {
      walker.reset();
      path.forEach(walker.down);
      return Array.from({ length: walker.count() }, (_, index) => [...path, index]);
    },
    equals: (a, b) => a.join() === b.join(),
  };
  expect([...leaves([], adapter)]).toEqual([[0], [1, 0], [1, 1]]);
  expect(relations([1, 1], [], adapter)).toEqual([false, true, true]);
  expect(relations([0, 0], [], adapter)).toEqual([false, false, false]);
});

test('without stored parents every node is a root', () => {
  expect(isRoot(t[1])).toBe(true);
  expect(getRoot(t[1])).toBe(t[1]);
  expect(isRoot(1, { children: () => [] })).toBe(true);
});

test('stored parents are followed however far, through nodes that are falsy', () => {
  const adapter = { children: () => [], parent: (n) => (n === null ? undefined : n === 0 ? null : n - 1) };
  expect([isRoot(1, adapter), isRoot(0, adapter), isRoot(null, adapter)]).toEqual([false, false, true]);
  expect(getRoot(DEEP, adapter)).toBe(null);
});
