import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ancestors,
  cursor,
  cursorAt,
  firstLeaf,
  isDescendant,
  leaves,
  matchesAncestors,
  nextLeaf,
  nextPostOrder,
  nextPreOrder,
  preOrder,
  printTree,
  sameLevel,
  siblings,
  treeSize,
} from '../index.ts';
import {
  DEEP,
  endlessBinary,
  endlessBoth,
  leavesOf,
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

const t = [1, [2, 3]];
const sample = tree('a', tree('b', tree('c'), tree('d')), tree('e'), tree('f', tree('g')));
const at = (...path) => cursorAt(sample, path, named);
const spell = (cursors) => Array.from(cursors, (each) => each.node.name).join('');

function* stepping(start, next) {
  for (let position = start; position; position = next(position)) yield position;
}

describe('a cursor', () => {
  test('starts with no parent, siblings or key', () => {
    const start = cursor(sample, { ...named, key: (node) => node.name });
    expect([start.node, start.depth, start.index, start.path()]).toEqual([sample, 0, 0, []]);
    for (const move of ['parent', 'nextSibling', 'prevSibling', 'key']) expect(start[move]()).toBeUndefined();
  });

  test('moves without changing', () => {
    const start = cursor({ x: 1, y: [2] });
    const x = start.firstChild();
    const y = x.nextSibling();
    expect([y.node, y.depth, y.index, y.key(), y.firstChild().path()]).toEqual([[2], 1, 1, 'y', [1, 0]]);
    expect([x.node, x.index, x.key()]).toEqual([1, 0, 'x']);
    expect(y.prevSibling()).toBe(x);
    expect(y.parent()).toBe(start);
    expect([x.prevSibling(), x.firstChild(), y.nextSibling()]).toEqual([undefined, undefined, undefined]);
  });

  test('is a node of the protocol', () => {
    expect(Array.from(leaves(cursor(t)), (leaf) => leaf.path())).toEqual([[0], [1, 0], [1, 1]]);
    expect(printTree(cursor({ a: t }))).toBe(printTree({ a: t }));
    expect(cursor(3, { children: () => [], value: (n) => n * 2 }).value()).toBe(6);
    expect(spell(preOrder(at(0)))).toBe('bcd');
  });

  test('is identified by its position', () => {
    const sevens = [7, 7];
    const [first, second] = cursor(sevens).children();
    expect([first.index, second.index]).toEqual([0, 1]);
    expect([first.equals(second), second.equals(first.nextSibling())]).toEqual([false, true]);
    expect([first, second].map((each) => each.equals(cursorAt(sevens, [1])))).toEqual([false, true]);
    expect([second.equals(cursorAt([7, 7], [1])), second.equals(7)]).toEqual([false, false]);
    expect(isDescendant(at(2, 0), at(2))).toBe(true);
    expect(isDescendant(at(2, 0), at(0))).toBe(false);
  });

  test('revisits one-shot children without asking again, and skips other subtrees', () => {
    const { adapter, asked, pulled } = spy();
    const start = cursor(sample, adapter);
    start.firstChild().nextSibling();
    expect({ asked, pulled }).toEqual({ asked: ['a'], pulled: ['b', 'e'] });
    expect([spell(preOrder(start)), spell(preOrder(start))]).toEqual(['abcdefg', 'abcdefg']);
    expect(asked).toEqual([...'abcdefg']);
  });

  test('does not mistake a failed iterator for a finished one', () => {
    function* children() {
      yield 1;
      throw new Error('no access');
    }
    const first = cursor(0, { children }).firstChild();
    expect(() => first.nextSibling()).toThrow('no access');
    expect(() => first.nextSibling()).toThrow('no access');
  });

  test('works at infinite depth and width', () => {
    const start = cursorAt('r', [2, 5], endlessBoth);
    expect(take(2, siblings(start)).map((each) => each.node)).toEqual(['r.2.6', 'r.2.7']);
    expect(nextPreOrder(start).node).toBe('r.2.5.0');
    expect(Array.from(sameLevel(cursorAt(1, [1, 0], endlessBinary)), (each) => each.node)).toEqual([4, 5, 6, 7]);
  });
});

test('relatives are listed from a cursor', () => {
  expect(spell(ancestors(at(0, 1)))).toBe('ba');
  expect(spell(siblings(at(1)))).toBe('f');
  expect(spell(sameLevel(at(0, 1)))).toBe('cdg');
  expect(spell(sameLevel(at()))).toBe('a');
  expect(spell([firstLeaf(at()), firstLeaf(at(1))])).toBe('ce');
});

test('matchesAncestors tests upwards from the parent', () => {
  const matches = (letters) =>
    matchesAncestors(at(0, 1), ...Array.from(letters, (name) => (above) => name === '*' || above.node.name === name));
  expect(['', 'b', 'ba', '*a'].filter(matches)).toHaveLength(4);
  expect(['d', 'ab', 'bb', '***'].filter(matches)).toEqual([]);
});

describe('stepping', () => {
  test('gives the same orders as recursion, and resumes from any saved path', () => {
    const orders = [
      [(start) => start, nextPreOrder, preOrderOf],
      [firstLeaf, nextPostOrder, postOrderOf],
      [firstLeaf, nextLeaf, leavesOf],
    ];
    fc.assert(
      fc.property(fc.array(fc.nat(), { maxLength: 30, size: 'max' }), fc.nat(), (picks, pause) => {
        const root = treeFromPicks(picks);
        for (const [begin, next, reference] of orders) {
          const expected = names(reference(root));
          const steps = [...stepping(begin(cursor(root, spy().adapter)), next)];
          expect(steps.map((step) => step.label())).toEqual(expected);
          const index = pause % steps.length;
          expect(next(steps[index])).toBe(steps[index + 1]);
          const resumed = stepping(cursorAt(root, steps[index].path(), named), next);
          expect(Array.from(resumed, (step) => step.label())).toEqual(expected.slice(index));
        }
      }),
      SEEDED,
    );
  });

  test('prunes by node and depth', () => {
    const { adapter, asked } = spy();
    const descend = (node, depth) => depth === 0 || node.name === 'f';
    expect(spell(stepping(cursor(sample, adapter), (from) => nextPreOrder(from, descend)))).toBe('abefg');
    expect(asked).toEqual([...'af']);
  });
});

test('cursors handle a chain 100,000 deep', () => {
  const chain = nestedArrays(DEEP);
  const start = cursor(chain);
  const end = firstLeaf(start);
  expect([end.node, end.depth, [...ancestors(end)].length]).toEqual(['end', DEEP, DEEP]);
  expect([...stepping(start, nextPreOrder)].length).toBe(DEEP + 1);
  expect([...stepping(end, nextPostOrder)].length).toBe(DEEP + 1);
  expect([nextLeaf(end), [...sameLevel(end)].length, treeSize(start)]).toEqual([undefined, 1, DEEP + 1]);
  expect(isDescendant(cursorAt(chain, end.path()), start)).toBe(true);
});
