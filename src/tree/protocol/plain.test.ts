import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  breadthFirst,
  cursor,
  filterTree,
  flatten,
  getDescendant,
  isChild,
  leaves,
  plainAdapter,
  postOrder,
  preOrder,
  printTree,
  treeHeight,
  treeMap,
  treeSize,
} from '../index.ts';
import { bracketed, DEEP, nestedArrays, SEEDED, take } from '../trees.test-support.ts';

describe('without an adapter', () => {
  test('arrays, Sets, Maps and plain objects branch', () => {
    const bare = Object.assign(Object.create(null), { k: 5 });
    expect([...leaves([new Set([1, 2]), new Map([['m', 3]]), { o: 4 }, bare])]).toEqual([1, 2, 3, 4, 5]);
  });

  test('everything else is a leaf, iterable or not', () => {
    class Point {
      x = 1;
    }
    const others = ['text', 1, 1n, true, new Date(0), new Uint8Array(2), new Point(), [1].values(), () => 1, /x/];
    for (const value of others) expect(treeSize(value)).toBe(1);
  });

  test('empty containers, null and undefined are leaves that end no walk', () => {
    const root = [null, undefined, [], {}, 1];
    expect([...leaves(root)]).toEqual(root);
    expect([...preOrder(root)]).toEqual([root, ...root]);
    expect([...postOrder(root)]).toEqual([...root, root]);
    expect([...breadthFirst(root)]).toEqual([root, ...root]);
    expect([...preOrder(undefined)]).toEqual([undefined]);
  });

  test("an object's children are its own enumerable string keys, in JavaScript's order", () => {
    const object = Object.defineProperty({ b: 'b', 2: 'two', 1: 'one', [Symbol()]: 'symbol' }, 'hidden', { value: 0 });
    expect([...leaves(object)]).toEqual(['one', 'two', 'b']);
  });

  test('a field called children is not guessed at', () => {
    expect(printTree({ name: 'a', children: [] })).toBe('Object\n├─ name ⇒ "a"\n└─ children ⇒ Array(0)\n');
  });

  test('keys name edges, and are not nodes', () => {
    expect(treeSize({ a: 2 })).toBe(2);
    expect(printTree({ a: 2 })).toBe('Object\n└─ a ⇒ 2\n');
    expect(getDescendant({ a: 2 }, ['a'])).toBe(2);
  });

  test("a Map's other kinds of key are described", () => {
    const map = new Map().set(null, 1).set([0], 2);
    expect(printTree(map)).toBe('Map(2)\n├─ null ⇒ 1\n└─ Array(1) ⇒ 2\n');
  });

  test.each([
    ['say "hi"\n', '"say \\"hi\\"\\n"'],
    [[1, 2], 'Array(2)'],
    [new Set([1, 2]), 'Set(2)'],
    [new Map().set(1, 1).set(2, 2), 'Map(2)'],
    [{ a: 1 }, 'Object'],
    [Object.create(null), 'Object'],
    [null, 'null'],
    [undefined, 'undefined'],
    [Number.NaN, 'NaN'],
    [Symbol('s'), 'Symbol(s)'],
    [new Uint8Array([1, 2]), '1,2'],
  ])('%o is labelled %s', (value, label) => {
    expect(cursor(value).label()).toBe(label);
  });
});

describe('nodes with a children method', () => {
  class Countdown {
    constructor(readonly n: number) {}
    children() {
      return this.n > 0 ? [new Countdown(this.n - 1), [this.n]] : [];
    }
    value() {
      return this.n;
    }
    equals(other) {
      return other.n === this.n;
    }
  }

  test('mix with plain data, and by default are labelled by their value', () => {
    expect(bracketed(cursor({ start: new Countdown(1) }))).toBe('Object(1(0,Array(1)(1)))');
  });

  test('are compared by their own equals, which sees only other such nodes', () => {
    expect(isChild(new Countdown(3), [null, new Countdown(3)])).toBe(true);
    expect(isChild(new Countdown(4), [null, new Countdown(3)])).toBe(false);
  });

  test('give their own labels and keys, and childKeys wins', () => {
    const child = { children: () => [], label: () => 'child', key: () => 'own' };
    expect(printTree([child])).toBe('Array(1)\n└─ own ⇒ child\n');
    expect(printTree({ children: () => [child], childKeys: () => ['told'] })).toBe('Object\n└─ told ⇒ child\n');
  });

  test('may use the names of members for fields', () => {
    expect(printTree([{ children: () => [], label: 'x', value: 3, key: 'k' }])).toBe('Array(1)\n└─ Object\n');
  });

  test('are overruled by an adapter', () => {
    expect(treeSize(new Countdown(3), { children: () => [] })).toBe(1);
  });
});

describe('a container inside itself', () => {
  const loop = { name: 'loop', inner: [] };
  loop.inner.push(loop);
  const drawn = 'Object("loop",Array(1)([Circular]))';

  test('is a leaf to every function', () => {
    expect([...leaves(loop)]).toEqual(['loop', loop]);
    expect([...breadthFirst(loop)]).toHaveLength(4);
    expect(treeSize(loop, plainAdapter())).toBe(4);
    expect(getDescendant(loop, ['inner', 0])).toBe(loop);
    expect(getDescendant(loop, ['inner', 0, 'name'])).toBeUndefined();
    expect(treeSize(treeMap(loop, () => 0))).toBe(4);
  });

  test('is labelled [Circular], and never marked as cut off', () => {
    expect(bracketed(cursor(loop))).toBe(drawn);
    expect(bracketed(filterTree(loop, () => true))).toBe(drawn);
    expect(bracketed(cursor(0, flatten(loop).adapter))).toBe(drawn);
    expect(printTree(loop.inner, { maxDepth: 2 })).toBe(
      'Array(1)\n└─ Object\n   ├─ name ⇒ "loop"\n   └─ inner ⇒ [Circular]\n',
    );
  });

  test('differs from a value that two routes reach, which is visited twice', () => {
    const shared = [1];
    expect([...leaves([shared, [shared], shared])]).toEqual([1, 1, 1]);
  });

  test('is not looked for under an adapter, or among nodes that speak for themselves', () => {
    expect(take(9, preOrder(loop, { children: (node) => [node] }))).toHaveLength(9);
    const own = { children: () => [own] };
    expect(take(9, preOrder(own))).toHaveLength(9);
  });

  test('is found at any depth and in any order of walking', () => {
    const unfolded = (node, above) =>
      above.includes(node) ? 1 : node.reduce((sum, child) => sum + unfolded(child, [...above, node]), 1);
    const links = fc.array(fc.tuple(fc.nat(149), fc.nat(149)), { maxLength: 8 });
    fc.assert(
      fc.property(links, (extra) => {
        const arrays = Array.from({ length: 150 }, () => []);
        for (let i = 1; i < arrays.length; i++) arrays[i - 1].push(arrays[i]);
        for (const [from, to] of extra) arrays[from].push(arrays[to]);
        const size = unfolded(arrays[0], []);
        expect(treeSize(arrays[0])).toBe(size);
        expect([...breadthFirst(arrays[0])].length).toBe(size);
        expect([...breadthFirst(cursor(arrays[0]))].length).toBe(size);
        expect(flatten(arrays[0]).size).toBe(size);
      }),
      SEEDED,
    );
  });

  test('is told from shared values all along a deep chain', () => {
    const chain = nestedArrays(DEEP, [[]]);
    expect(treeHeight(chain)).toBe(DEEP + 1);
    expect([...breadthFirst(chain)].length).toBe(3 * DEEP + 1);
  });
});

describe('plainAdapter({ isLeaf })', () => {
  test('keeps the chosen containers whole, and labels them with their JSON', () => {
    const adapter = plainAdapter({ isLeaf: (node) => Array.isArray(node) && typeof node[0] === 'number' });
    const shape = { line: [[0, 1]], name: 'x' };
    expect([...leaves(shape, adapter)]).toEqual([[0, 1], 'x']);
    expect(bracketed(cursor(shape, adapter))).toBe('Object(Array(1)([0,1]),"x")');
  });

  test('labels values that JSON has no form for', () => {
    const { label } = plainAdapter({ isLeaf: () => true });
    const loop = [];
    loop.push(loop);
    expect(label([new Set([1]), new Map([['a', 2n]])])).toBe('[[1],{"a":"2"}]');
    expect(label(loop)).toBe('Array(1)');
    expect(label(undefined)).toBe('undefined');
  });
});
