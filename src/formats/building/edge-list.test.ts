import { expect, test } from 'vitest';
import { EdgeList, treeOfEdges } from './edge-list.ts';

/** Takes `ab` for an edge and `a` for a node. Gives each item after its parent, breadth first; `*` marks a reference. */
function link(words, options?) {
  const list = new EdgeList();
  for (const word of words.split(' ')) {
    const [from, to] = [...word].map((id) => list.node(id));
    if (to !== undefined) list.edge(from, to);
  }
  const found = treeOfEdges(list, options);
  const { flat, source } = found.tree;
  const name = (node) => (node < 0 ? '' : list.ids[found.nodeOf(source[node])]);
  const mark = (item) => (found.referenceTo(item) === undefined ? '' : '*');
  const shape = Array.from(source, (item, node) => name(flat.parent[node]) + name(node) + mark(item)).join(' ');
  return { shape, warnings: found.warnings.map(({ message }) => message) };
}

test('nodes that are never a child are roots, lone ones included', () => {
  expect(link('bc z ab ad')).toEqual({ shape: 'z a ab ad bc', warnings: [] });
});

test('edges that only converge are reversed, unless that is ruled out', () => {
  expect(link('ba ca dc').shape).toBe('a ab ac cd');
  expect(link('ba ca', { keepDirection: true }).shape).toBe('b c ba ca*');
});

test('a shared node is whole at its first place in pre-order, not at its first edge', () => {
  expect(link('ab ac cd bd de')).toEqual({ shape: 'a ab ac bd cd* de', warnings: [expect.stringContaining('"d"')] });
});

test('a repeated edge is neither a second parent nor a reason to reverse', () => {
  expect(link('ab ab')).toEqual({ shape: 'a ab', warnings: [expect.stringContaining('Repeated')] });
  expect(link('ab ba', { undirected: true }).shape).toBe('a ab');
});

test('each undirected part hangs from its first node', () => {
  expect(link('ab ca dc xy', { undirected: true }).shape).toBe('a x ab ac xy cd');
});

test('a cycle is refused with its ids, wherever it lies', () => {
  expect(() => link('ab z xy yx yz')).toThrow('"x" → "y" → "x"');
  expect(() => link('ab aa')).toThrow('"a" → "a"');
  expect(() => link('ab ac bc', { undirected: true })).toThrow('"a" → "b" → "c" → "a"');
});
