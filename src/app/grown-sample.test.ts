import { expect, test } from 'vitest';
import { treeSize } from '../tree/index.ts';
import { grownTree } from './grown-sample.ts';

test.each([1, 2, 3, 17, 20_000, 45_678])('the grown tree is JSON with exactly %i nodes', (size) => {
  const root = JSON.parse([...grownTree(size)].join(''));
  expect(treeSize(root, { children: (node) => node.children ?? [] })).toBe(size);
});
