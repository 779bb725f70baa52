import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inTree, leaves, printTree, treeHeight } from '../tree/index.ts';
import { yesNoSplit } from './build.ts';
import { type Condition, InfoLeaf, InfoNode, type JuliaNode, type Leaf, type Node, wrap } from './index.ts';
import { modelOf, regression } from './models.test-support.ts';

const leaf = (majority: number | string, ...values: (number | string)[]): Leaf => ({ majority, values });
const tree: Node = {
  feature: 0,
  threshold: 0.7,
  left: leaf(0, 0, 0, 1),
  right: { feature: 1, threshold: 0.5, left: leaf(1, 0, 1, 1), right: leaf(2, 2, 2, 0) },
};
const names = { featureNames: ['firstFt', 'secondFt'], classLabels: ['a', 'b', 'c'] };
const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
const named = lines('firstFt < 0.7', '├─ a (2/3)', '└─ secondFt < 0.5', '   ├─ b (2/3)', '   └─ c (2/3)');

describe('a binary tree', () => {
  test('prints with its names, or with its ids', () => {
    expect(printTree(wrap(tree, names))).toBe(named);
    expect(printTree(wrap(tree))).toBe(
      lines(
        'Feature: 0 < 0.7',
        '├─ Class: 0 (2/3)',
        '└─ Feature: 1 < 0.5',
        '   ├─ Class: 1 (2/3)',
        '   └─ Class: 2 (2/3)',
      ),
    );
  });

  test.each([
    [{ threshold: 0.123456 }, {}, '< 0.1235'],
    [{ threshold: 12345.6 }, {}, '< 12350'],
    [{ threshold: -161 }, {}, '< -161'],
    [{ threshold: -0.125 }, { sigDigits: 2 }, '< -0.13'],
    [{ threshold: 'm' }, {}, '< m'],
    [{ op: '<=' as const }, {}, '<= 0.7'],
  ])('labels the split %o with %o as %s', (change, options, expected) => {
    expect(wrap({ ...tree, ...change }, options).label()).toBe(`Feature: 0 ${expected}`);
  });

  test('may be a lone leaf, with a class of any kind or a mean', () => {
    expect(wrap(leaf('x', 'x', 'y'))).toBeInstanceOf(InfoLeaf);
    expect(wrap(leaf('x', 'x', 'y')).label()).toBe('x (1/2)');
    expect(wrap(leaf(1.5, 1.5)).label()).toBe('1.5 (1/1)');
    expect(wrap(leaf(4 / 3, 1, 1, 2), { regression: true }).label()).toBe('1.333 (n=3)');
  });

  test('shares one info, and its wrappers are equal if their objects are the same', () => {
    const root = wrap(tree, { ...names, source: 'mine' });
    expect(root).toBeInstanceOf(InfoNode);
    expect(root.value()).toBe(tree);
    expect(root.info.source).toBe('mine');
    expect([...leaves(root)].map(({ info }) => info === root.info)).toEqual([true, true, true]);
    expect(inTree(wrap(tree.left), root)).toBe(true);
    expect(inTree(wrap(structuredClone(tree.left)), root)).toBe(false);
  });

  test('is refused at once if a name is lacking', () => {
    expect(() => wrap(tree, { featureNames: ['only'] })).toThrow('Feature 1 has no name');
    expect(() => wrap(tree, { classLabels: ['a', 'b'] })).toThrow('Class 2 has no label');
    expect(() => wrap(leaf('x'), names)).toThrow(/integer classes.*"x"/);
  });

  test('may be 100,000 deep, in our ids or in those of Julia', () => {
    let ours: Node | Leaf = leaf(0);
    let theirs: JuliaNode | Leaf = leaf(1);
    for (let depth = 0; depth < 100_000; depth++) {
      ours = { feature: 0, threshold: depth, left: ours, right: leaf(1) };
      theirs = { featid: 1, featval: depth, left: leaf(2), right: theirs };
    }
    expect(treeHeight(wrap(ours, names))).toBe(100_000);
    expect(treeHeight(wrap(theirs, names))).toBe(100_000);
  }, 30_000);
});

describe('a tree with the fields of DecisionTree.jl', () => {
  const right = { featid: 2, featval: 0.5, left: leaf(2, 1, 2, 2), right: leaf(3, 3, 3, 1) };
  const julia = { featid: 1, featval: 0.7, left: leaf(1, 1, 1, 2), right };

  test('counts features and labelled classes from 1, and is not changed', () => {
    const before = structuredClone(julia);
    expect(printTree(wrap({ node: julia, n_feat: 2, featim: [] }, names))).toBe(named);
    expect(julia).toEqual(before);
  });

  test('keeps its integer classes where there are no labels', () => {
    expect(printTree(wrap(right))).toBe(lines('Feature: 1 < 0.5', '├─ Class: 2 (2/3)', '└─ Class: 3 (2/3)'));
  });

  test('loses its placeholder splits', () => {
    expect(printTree(wrap({ featid: 0, featval: null, left: julia, right: leaf(0) }, names))).toBe(named);
  });
});

describe('a model', () => {
  const labelOf = (test: Condition, rest = {}, options = {}) =>
    wrap(modelOf(yesNoSplit(test, {}, {}), rest), options).label();
  const young: Condition = { op: '<=', feature: 0, value: 9.5 };

  test('shows its own operator, and counts only where they are known', () => {
    const inner = yesNoSplit({ op: '>=', feature: 2, value: 7 }, { counts: [1, 4, 0] }, { class: 2, samples: 6 });
    expect(printTree(wrap(modelOf(yesNoSplit(young, { class: 0 }, inner))))).toBe(
      lines('age <= 9.5', '├─ no', '└─ fare >= 7', '   ├─ yes (4/5)', '   └─ maybe (n=6)'),
    );
  });

  test('has keys unless the second condition is the opposite of the first', () => {
    const print = (second: Condition) =>
      printTree(
        wrap(
          modelOf({
            children: [
              { when: young, class: 0 },
              { when: second, class: 1 },
            ],
          }),
        ),
      );
    expect(print({ op: '>', feature: 0, value: 9.5 })).toBe(lines('age <= 9.5', '├─ no', '└─ yes'));
    expect(print({ op: '>', feature: 0, value: 12 })).toBe(lines('age', '├─ age <= 9.5 ⇒ no', '└─ age > 12 ⇒ yes'));
  });

  test('prints every branch of a multiway split, and an outcome that serves as one', () => {
    const children = [
      { when: young, class: 0 },
      { when: { op: 'in', feature: 1, members: ['Rome', 'Oslo'] } as const, class: 1 },
      { when: { op: 'missing', feature: 1 } as const, cut: { levels: 2 } },
    ];
    expect(printTree(wrap(modelOf({ children, class: 2, noMatch: 'stop' })))).toBe(
      lines(
        'age, city (otherwise maybe)',
        '├─ age <= 9.5 ⇒ no',
        '├─ city in {Rome, Oslo} ⇒ yes',
        '└─ city is missing ⇒ (cut off, depth 2)',
      ),
    );
  });

  test('writes compound and opaque conditions, and codes as their categories', () => {
    const either: Condition = { op: 'or', parts: [young, { op: 'present', feature: 2 }] };
    expect(labelOf({ op: 'and', parts: [either, young] })).toBe('(age <= 9.5 or fare is present) and age <= 9.5');
    expect(labelOf({ op: 'surrogate', parts: [young, either] })).toMatch(/^age <= 9.5, or if unknown \(age/);
    expect(labelOf({ op: 'opaque', feature: 1, text: 'has hash 77', reason: '' })).toBe('city has hash 77');
    const features = [{ name: 'deck', categories: ['A', 'B'] }];
    expect(labelOf({ op: 'not in', feature: 0, members: [1, 5] }, { features })).toBe('deck not in {B, 5}');
  });

  test('writes a condition nested 100,000 deep', () => {
    let condition: Condition = young;
    for (let depth = 0; depth < 100_000; depth++) condition = { op: 'and', parts: [condition, young] };
    expect(labelOf(condition).split(' and ')).toHaveLength(100_001);
  });

  test('writes linear leaves and several outputs', () => {
    const linear = { constant: 1, terms: [{ feature: 2, coefficient: -0.5 }] };
    expect(wrap(modelOf({ linear, value: 3 }, regression)).label()).toBe('1 - 0.5 * fare');
    expect(wrap(modelOf({ value: [1.25, 2], samples: 4 }, regression)).label()).toBe('[1.25, 2] (n=4)');
  });

  test('rounds a threshold only when asked to', () => {
    const test: Condition = { op: '<', feature: 0, value: Math.fround(23.45) };
    expect(labelOf(test)).toBe('age < 23.450000762939453');
    expect(labelOf(test, { float32: true })).toBe('age < 23.45');
    expect(labelOf(test, {}, { sigDigits: 2 })).toBe('age < 23');
  });

  test('shows any float32 threshold so that it reads back the same', () => {
    const readsBack = (value: number) => {
      const shown = labelOf({ op: '<', feature: 0, value }, { float32: true }).slice('age < '.length);
      return Math.fround(Number(shown)) === value;
    };
    fc.assert(fc.property(fc.float({ noNaN: true }), readsBack), { seed: 1, numRuns: 2000 });
  });

  test('gives the tree asked for, under the names given', () => {
    const model = modelOf({}, { trees: [{ root: { class: 0 } }, { root: { class: 1 } }] });
    expect(wrap(model, { treeIndex: 1, classLabels: ['a', 'b', 'c'] }).label()).toBe('b');
    expect(() => wrap(model, { treeIndex: 2 })).toThrow('There is no tree 2');
  });
});
