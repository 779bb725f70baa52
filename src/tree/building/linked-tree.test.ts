import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cursor, fromPreOrder, getRoot, isRoot, LinkedTree, postOrder, treeHeight, update } from '../index.ts';
import { bracketed, DEEP, named, preOrderOf, SEEDED, treeFromPicks } from '../trees.test-support.ts';

const drawn = (tree) => bracketed(cursor(tree.root, tree.adapter)).replaceAll('"', '');

describe('LinkedTree', () => {
  test('appends records and links them, with -1 for none', () => {
    const tree = new LinkedTree('root');
    expect([tree.insert(0, 'last'), tree.insert(0, 'first', 1)]).toEqual([1, 2]);
    expect(tree.records).toEqual([
      { data: 'root', parent: -1, firstChild: 2, nextSibling: -1 },
      { data: 'last', parent: 0, firstChild: -1, nextSibling: -1 },
      { data: 'first', parent: 0, firstChild: -1, nextSibling: 1 },
    ]);
    expect([isRoot(0, tree.adapter), isRoot(1, tree.adapter), getRoot(2, tree.adapter)]).toEqual([true, false, 0]);
    expect([tree.adapter.nextSibling(2), tree.adapter.nextSibling(1)]).toEqual([1, undefined]);
  });

  test('orders children as splicing an array would', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat()), { maxLength: 40, size: 'max' }), (insertions) => {
        const tree = new LinkedTree(0);
        const lists = [[]];
        for (const [parentPick, placePick] of insertions) {
          const parent = parentPick % lists.length;
          const place = placePick % (lists[parent].length + 1);
          lists[parent].splice(place, 0, tree.insert(parent, 0, lists[parent][place]));
          lists.push([]);
        }
        expect(lists.map((_, node) => [...tree.adapter.children(node)])).toEqual(lists);
      }),
      SEEDED,
    );
  });

  test('refuses a missing parent, and a sibling from elsewhere', () => {
    const tree = new LinkedTree('root');
    expect(() => tree.insert(1, 'x')).toThrow(/node 1.*no such node/);
    expect(() => tree.insert(0, 'x', 0)).toThrow(/not a child of node 0/);
    expect(tree.records).toHaveLength(1);
  });
});

describe('fromPreOrder', () => {
  test('builds a tree that can grow', () => {
    const tree = fromPreOrder([...'abcdefghi'], [8, 2, 0, 0, 4, 0, 2, 0, 0]);
    expect(drawn(tree)).toBe('a(b(c,d),e(f,g(h,i)))');
    tree.insert(0, 'Q');
    expect(Array.from(postOrder(tree.root, tree.adapter), tree.adapter.value).join(' ')).toBe('c d b f h i g e Q a');
  });

  test('restores any tree from its pre-order', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(), { maxLength: 30, size: 'max' }), (picks) => {
        const nodes = preOrderOf(treeFromPicks(picks));
        const data = nodes.map((node) => node.name);
        const counts = nodes.map((node) => preOrderOf(node).length - 1);
        expect(drawn(fromPreOrder(data, counts))).toBe(bracketed(cursor(nodes[0], named)));
      }),
      SEEDED,
    );
  });

  test.each([
    ['', [], /empty/],
    ['ab', [1], /2 nodes but 1/],
    ['ab', [0, 0], /root has 1/],
    ['abcd', [3, 1, 1, 0], /Node 2 cannot have 1/],
    ['ab', [1, -1], /Node 1 cannot have -1/],
    ['abc', [2, 0.5, 0], /Node 1 cannot have 0.5/],
  ])('refuses %j with counts %j', (data, counts, message) => {
    expect(() => fromPreOrder(data, counts)).toThrow(message);
  });

  test('builds a chain 100,000 deep', () => {
    const counts = Array.from({ length: DEEP + 1 }, (_, node) => DEEP - node);
    expect(treeHeight(0, fromPreOrder(counts, counts).adapter)).toBe(DEEP);
  });
});

describe('update', () => {
  test('routes to a node, creating what is missing, and applies once', () => {
    const folders = new LinkedTree('top');
    const route = (tree, state) => {
      const [name, ...rest] = state.rest;
      if (name === undefined) return state;
      const known = [...tree.adapter.children(state.node)].find((child) => tree.records[child].data === name);
      return { node: known ?? tree.insert(state.node, name), rest };
    };
    const applied = [];
    const add = (...rest) => update(folders, { node: 0, rest }, route, (tree, node) => applied.push([tree, node]));
    expect([add('a', 'b'), add('a', 'c'), add('a'), add()]).toEqual([2, 3, 1, 0]);
    expect(applied).toEqual([2, 3, 1, 0].map((node) => [folders, node]));
    expect(drawn(folders)).toBe('top(a(b,c))');
  });

  test('arrives only on the very same state, however long that takes', () => {
    let calls = 0;
    const route = (_, state) => (++calls <= DEEP ? { ...state } : state);
    expect(update(null, { node: 'here' }, route, () => {})).toBe('here');
    expect(calls).toBe(DEEP + 1);
  });
});
