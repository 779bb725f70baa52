import { expect, test } from 'vitest';
import { linkedTree } from './linked.ts';

const from = (links) =>
  linkedTree(0, {
    tree: 7,
    nodeWithId: (id) => links[id] && { node: { id }, branches: links[id].map((child) => ({ id: child })) },
  });

test('ids are followed from the root, in the order given', () => {
  expect(from([[3, 1], [], [], []])).toEqual({ id: 0, children: [{ id: 3 }, { id: 1 }] });
});

test('a loop and a missing child are refused by name', () => {
  expect(() => from([[1, 2], [], [0]])).toThrow(/Node 2 of tree 7 points to node 0.*loop/);
  expect(() => from([[1, 5], []])).toThrow(/Node 0 of tree 7 points to node 5, which does not exist/);
});
