import { expect, test, vi } from 'vitest';
import { fromParents, getRoot, treeHeight } from '../index.ts';
import { bracketed, DEEP } from '../trees.test-support.ts';
import { DuplicateIdError, linkParents, ParentCycleError } from './parent-links.ts';

const rows = (...pairs) => pairs.map(([id, parent]) => ({ id, parent }));

function read(list) {
  const warnings = [];
  const trees = fromParents(list, { onWarning: (message) => warnings.push(message) }).map(bracketed);
  return { trees, warnings };
}

test('rows come in any order, and siblings keep theirs', () => {
  const list = rows(['z', 'b'], ['c', 'a'], ['b', 'a'], ['a'], ['__proto__']);
  expect(read(list.values())).toEqual({ trees: ['a(c,b(z))', '__proto__'], warnings: [] });
  expect(fromParents([])).toEqual([]);
});

test('a node holds its row and knows its parent', () => {
  const list = rows([1], [2, 1]);
  const [root] = fromParents(list);
  expect(root.children()[0].value()).toBe(list[1]);
  expect(getRoot(root.children()[0])).toBe(root);
});

test('ids compare as text, with 7.0 the same as 7', () => {
  expect(read(rows([7], ['a', '7'], ['b', '7.0'], ['c', 7n], ['07'], ['d', '07'])).trees).toEqual([
    '7(a,b,c)',
    '07(d)',
  ]);
  expect(read(rows(['1.1'], ['1.10'], ['x', '1.10'])).trees).toEqual(['1.1', '1.10(x)']);
  const { parent } = linkParents(['9007199254740992', '9007199254740993', 'x'], ['', '', '9007199254740993.0']);
  expect([...parent]).toEqual([-1, -1, 1]);
});

test.each([undefined, null, '', 'me', 0, '0', -1, '-1.0', 'NULL', Number.NaN])(
  'a parent of %o makes a root',
  (none) => {
    expect(read(rows(['me', none]))).toEqual({ trees: ['me'], warnings: [] });
  },
);

test('0 and -1 are ordinary parents when a row has that id', () => {
  expect(read(rows([-1], [0, -1], [1, 0])).trees).toEqual(['-1(0(1))']);
});

test('rows without an id are nodes that nothing points to', () => {
  expect([...linkParents(['a', '', null], ['', 'a', 'a']).parent]).toEqual([-1, 0, 0]);
});

test('the label is the best field present, in any letter case', () => {
  const labels = fromParents([
    { id: 1, title: 'title', Name: 'name', label: 'label' },
    { id: 2, text: 'text', name: null, label: '' },
    { id: 3, name: 0 },
    { id: 4, value: 'value' },
  ]).map((root) => root.label());
  expect(labels).toEqual(['name', 'text', '0', '4']);
});

test('an unknown parent is named once, and its rows become roots with their subtrees', () => {
  const { trees, warnings } = read(rows(['a'], ['b', 'ghost'], ['c', 'b'], ['d', 'ghost']));
  expect(trees).toEqual(['a', 'b(c)', 'd']);
  expect(warnings).toEqual([expect.stringMatching(/"ghost".*rows\[1\]/)]);
});

test('warnings go to the console when nobody asks for them', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  fromParents(rows(['a', 'ghost']));
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('ghost'));
  warn.mockRestore();
});

test('a flood of unknown parents is summed up', () => {
  const ids = Array.from({ length: 50 }, (_, row) => `id${row}`);
  const ghosts = ids.map((id) => `not ${id}`);
  const { warnings } = linkParents(ids, ghosts);
  expect(warnings).toHaveLength(21);
  expect(warnings[20].message).toContain('30');
});

test('a cycle is refused beside a sound tree, naming only the ids in it', () => {
  const list = rows(['ok'], ['tail', 'x'], ['x', 'y'], ['y', 'z'], ['z', 'x']);
  expect(() => fromParents(list)).toThrow(ParentCycleError);
  expect(() => fromParents(list)).toThrow('cycle: "x" → "y" → "z" → "x".');
});

test('a long cycle has a short message', () => {
  const ring = Array.from({ length: DEEP }, (_, id) => ({ id, parent: (id + 1) % DEEP }));
  expect(() => fromParents(ring)).toThrow(/^.{0,300}99980 more.{0,20}$/);
});

test('a duplicate id is refused, naming it and its rows', () => {
  expect(() => fromParents(rows([7], [8], ['7.0']))).toThrow(/Duplicate id "7".*rows\[0\] and rows\[2\]/);
  expect(() => linkParents(['a', 'a'], [])).toThrow(DuplicateIdError);
  expect(() => linkParents(['a', 'a'], [])).toThrow('row 1 and row 2');
});

test('a chain 100,000 deep may be listed from the bottom', () => {
  const chain = Array.from({ length: DEEP + 1 }, (_, id) => ({ id, parent: Math.min(id + 1, DEEP) }));
  expect(fromParents(chain).map((root) => treeHeight(root))).toEqual([DEEP]);
});
