import { expect, test } from 'vitest';
import { renumberBreadthFirst } from './renumber.ts';

test('parents in any order are renumbered, and siblings and roots keep theirs', () => {
  // The forest 2(4(0), 5), 3(1).
  const { flat, source } = renumberBreadthFirst([4, 3, -1, -1, 2, 2]);
  expect([...source]).toEqual([2, 3, 4, 5, 1, 0]);
  expect([...flat.parent]).toEqual([-1, -1, 0, 0, 1, 2]);
  expect(renumberBreadthFirst([]).flat.size).toBe(0);
});

test('nodes that no root leads to are refused', () => {
  expect(() => renumberBreadthFirst([-1, 2, 1])).toThrow(/cycle/);
});
