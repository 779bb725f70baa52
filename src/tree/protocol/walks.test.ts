import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  breadthFirst,
  cursor,
  filterTree,
  flatten,
  getDescendant,
  isDescendant,
  leaves,
  nodesAtDepth,
  postOrder,
  preOrder,
  printTree,
  treeBreadth,
  treeHeight,
  treeMap,
  treeSize,
} from '../index.ts';
import {
  bracketed,
  DEEP,
  endlessBinary,
  endlessBoth,
  leavesOf,
  levelsOf,
  named,
  names,
  nestedArrays,
  postOrderOf,
  preOrderOf,
  SEEDED,
  spy,
  take,
  tree,
  treeFromPicks,
} from '../trees.test-support.ts';

const sample = tree('a', tree('b', tree('c'), tree('d')), tree('e', tree('f')));
const walks = [preOrder, postOrder, leaves, breadthFirst].map((walk) => ({ name: walk.name, walk }));
walks.push({ name: 'nodesAtDepth', walk: (root, adapter) => nodesAtDepth(root, 2, adapter) });

test('walks and measures agree with their recursive definitions', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 40, size: 'max' }), fc.nat(5), (picks, depth) => {
      const root = treeFromPicks(picks);
      const levels = levelsOf([root]);
      expect(names(preOrder(root, named))).toEqual(names(preOrderOf(root)));
      expect(names(postOrder(root, named))).toEqual(names(postOrderOf(root)));
      expect(names(leaves(root, named))).toEqual(names(leavesOf(root)));
      expect(names(breadthFirst(root, named))).toEqual(names(levels.flat()));
      expect(names(nodesAtDepth(root, depth, named))).toEqual(names(levels[depth] ?? []));
      expect(treeSize(root, named)).toBe(picks.length + 1);
      expect(treeBreadth(root, named)).toBe(leavesOf(root).length);
      expect(treeHeight(root, named)).toBe(levels.length - 1);
    }),
    SEEDED,
  );
});

test('a pruned node is yielded, but not asked for its children', () => {
  const { adapter, asked } = spy();
  expect(names(preOrder(sample, adapter, { descend: (node) => node.name !== 'b' }))).toEqual([...'abef']);
  expect(asked).toEqual([...'aef']);
  const t = [1, [2, 3]];
  expect([...preOrder(t, undefined, { descend: (_, depth) => depth < 1 })]).toEqual([t, 1, [2, 3]]);
});

test('nodesAtDepth looks no deeper than its level', () => {
  const { adapter, asked } = spy();
  expect(names(nodesAtDepth(sample, 1, adapter))).toEqual([...'be']);
  expect(asked).toEqual(['a']);
  expect([...nodesAtDepth(1, 2, endlessBinary)]).toEqual([4, 5, 6, 7]);
  expect([...nodesAtDepth(1, -1, endlessBinary)]).toEqual([]);
});

test.each([preOrder, breadthFirst])('%o yields a node before its children, and pulls them singly', (walk) => {
  const { adapter, asked, pulled } = spy();
  const nodes = walk(sample, adapter);
  nodes.next();
  expect(asked).toEqual([]);
  nodes.next();
  expect({ asked, pulled }).toEqual({ asked: ['a'], pulled: ['b'] });
});

test('preOrder and breadthFirst work on infinite trees', () => {
  expect(take(4, preOrder(1, endlessBinary))).toEqual([1, 2, 4, 8]);
  expect(take(5, breadthFirst(1, endlessBinary))).toEqual([1, 2, 3, 4, 5]);
  expect(take(3, preOrder('r', endlessBoth))).toEqual(['r', 'r.0', 'r.0.0']);
  expect(take(3, breadthFirst('r', endlessBoth))).toEqual(['r', 'r.0', 'r.1']);
});

test('the test for a leaf pulls one child', () => {
  const { adapter, pulled } = spy();
  leaves(sample, adapter).next();
  expect(pulled).toEqual([...'bc']);
});

describe.each(walks)('$name', ({ walk }) => {
  test('asks for children at most once for each node, and only iterates them', () => {
    const { adapter, asked } = spy();
    const touched = new Set();
    const children = (node) => {
      const iterator = adapter.children(node);
      const get = (_, member) => {
        touched.add(member);
        return () => iterator;
      };
      return new Proxy({}, { get });
    };
    expect(names(walk(sample, { children }))).toEqual(names(walk(sample, named)));
    expect(asked).toEqual([...new Set(asked)]);
    expect([...touched]).toEqual([Symbol.iterator]);
  });

  test('closes the iterators it opened when it is left early', () => {
    const { adapter, open } = spy();
    const nodes = walk(sample, adapter);
    nodes.next();
    nodes.next();
    expect(open.size).toBeGreaterThan(0);
    nodes.return();
    expect(open.size).toBe(0);
  });

  test("lets an adapter's error through, and closes what is open", () => {
    const { adapter, open } = spy();
    const failure = new Error('no access');
    const children = (node) => {
      if (node.name === 'b') throw failure;
      return adapter.children(node);
    };
    expect(thrownBy(() => [...walk(sample, { children })])).toBe(failure);
    expect(open.size).toBe(0);
  });
});

test('an iterator that fails to close hides no earlier error, and leaves no other open', () => {
  const failure = new Error('no access');
  const closed = [];
  const children = (depth) => ({
    [Symbol.iterator]: () => {
      if (depth === 3) throw failure;
      return {
        next: () => ({ value: depth + 1, done: false }),
        return: () => {
          closed.push(depth);
          throw new Error(`stuck at ${depth}`);
        },
      };
    },
  });
  expect(thrownBy(() => [...preOrder(0, { children })])).toBe(failure);
  expect(closed).toEqual([2, 1, 0]);
  expect(() => take(3, preOrder(0, { children }))).toThrow('stuck at 1');
});

test('stored links and generators change no result, and no walk leaves its subtree', () => {
  const whole = tree('top', tree('before'), sample, tree('after'));
  const parent = (node) => preOrderOf(whole).find((above) => above.children.includes(node));
  const nextSibling = (node) => parent(node)?.children[parent(node).children.indexOf(node) + 1];
  const results = (adapter) => [
    ...walks.map(({ walk }) => names(walk(sample, adapter))),
    [treeSize, treeBreadth, treeHeight].map((measure) => measure(sample, adapter)),
    preOrderOf(whole).map((node) => isDescendant(node, sample, adapter)),
    getDescendant(sample, [1, 0], adapter),
    printTree(sample, { adapter }),
    bracketed(cursor(sample, adapter)),
    [cursor(sample, adapter).parent(), cursor(sample, adapter).nextSibling()],
    bracketed(treeMap(sample, (_, depth) => depth, adapter)),
    bracketed(filterTree(sample, (node) => node.name !== 'c', adapter)),
    flatten(sample, adapter).parent,
  ];
  for (const links of [{}, { parent }, { nextSibling }, { parent, nextSibling }]) {
    expect(results({ ...spy().adapter, ...links })).toEqual(results(named));
  }
});

test("an adapter's members are called as methods", () => {
  class Halving {
    floor = 1;
    children(n) {
      return n > this.floor ? [n / 2] : [];
    }
    value(n) {
      return n * this.floor;
    }
  }
  expect(printTree(2, { adapter: new Halving() })).toBe('2\n└─ 1\n');
});

test('a chain 100,000 deep is walked and measured', () => {
  const chain = nestedArrays(DEEP);
  expect([...preOrder(chain)].indexOf('end')).toBe(DEEP);
  expect([...breadthFirst(chain)].indexOf('end')).toBe(DEEP);
  expect([...postOrder(chain)].indexOf(chain)).toBe(DEEP);
  expect([...leaves(chain), ...nodesAtDepth(chain, DEEP)]).toEqual(['end', 'end']);
  expect([treeSize(chain), treeBreadth(chain), treeHeight(chain)]).toEqual([DEEP + 1, 1, DEEP]);
  expect(getDescendant(chain, new Array(DEEP).fill(0))).toBe('end');
  expect(isDescendant('end', chain)).toBe(true);
});

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
