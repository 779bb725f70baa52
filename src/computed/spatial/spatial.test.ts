import { describe, expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { leaves, preOrder, printTree, treeHeight, treeSize } from '../../tree/index.ts';
import {
  ballTree,
  blockTree,
  boundingBox,
  boxTree,
  boxTreePair,
  farNodes,
  farValues,
  findLeaf,
  levelSummaries,
  nearNodes,
  nearValues,
  nodesOnLevel,
  wellSeparatedNodes,
} from './index.ts';

const points = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const labels = (nodes) => [...nodes].map((node) => node.label()).join(' ');
const SIX = points('0,0 1,1 3,1 5,1 4,4 8,8');

describe('a box tree of six points', () => {
  const root = boxTree(SIX, { minHalfSize: 1 });

  test('has its root around them all', () => {
    expect(boundingBox(SIX)).toEqual({ centre: [4, 4], halfSize: 4 });
    expect([root.centre, root.size, root.corners()]).toEqual([[4, 4], 4, points('0,0 0,8 8,0 8,8')]);
    expect([0, 1, 2, 3, 4].map((level) => nodesOnLevel(root, level).length)).toEqual([0, 1, 3, 5, 0]);
    expect([root.values(), root.value()]).toEqual([[0, 1, 2, 4, 3, 5], []]);
  });

  test.each([
    ['0.0', [1, 1], [0, 1], '0.0 0.1 0.3', '1.0 3.3'],
    ['0.1', [3, 1], [2], '0.0 0.1 0.3 1.0', '3.3'],
    ['0.3', [3, 3], [4], '0.0 0.1 0.3 1.0', '3.3'],
    ['1.0', [5, 1], [3], '0.1 0.3 1.0', '0.0 3.3'],
    ['3.3', [7, 7], [5], '3.3', '0.0 0.1 0.3 1.0'],
  ])('has the leaf %s', (label, centre, values, near, wellSeparated) => {
    const leaf = findLeaf(root, values[0]);
    expect([leaf.label(), leaf.centre, leaf.value()]).toEqual([label, centre, values]);
    expect(labels(nearNodes(leaf))).toBe(near);
    expect([labels(wellSeparatedNodes(leaf)), labels(farNodes(leaf))]).toEqual([wellSeparated, wellSeparated]);
  });

  test('prints with no adapter, and sums up its levels', () => {
    expect(printTree(root)).toBe('root\n├─ 0\n│  ├─ 0.0\n│  ├─ 0.1\n│  └─ 0.3\n├─ 1\n│  └─ 1.0\n└─ 3\n   └─ 3.3\n');
    expect(levelSummaries(root)).toEqual([
      { level: 1, nodes: 1, size: 4, meanPoints: 6, meanChildren: 3 },
      { level: 2, nodes: 3, size: 2, meanPoints: 2, meanChildren: 5 / 3 },
      { level: 3, nodes: 5, size: 1, meanPoints: 1.2, meanChildren: 0 },
    ]);
    expect([findLeaf(root, 6), findLeaf(root.children()[0], 5)]).toEqual([undefined, undefined]);
  });

  test('keeps small boxes whole with minValues, and counts their points as near', () => {
    const coarse = boxTree(SIX, { minHalfSize: 1, minValues: 2, minLevel: 0 });
    expect([treeSize(coarse), labels(leaves(coarse))]).toEqual([7, '0.0 0.1 0.3 1 3']);
    const leaf = findLeaf(coarse, 0);
    expect([leaf.level, nearValues(leaf), farValues(leaf)]).toEqual([2, [0, 1, 2, 3, 4, 5], []]);
  });

  test('takes a buffer, or another near test', () => {
    const leaf = findLeaf(root, 0);
    // 1.0 is at d² = 16 and 3.3 at d² = 72.
    expect(labels(farNodes(leaf, { buffer: 1 }))).toBe('3.3');
    expect(labels(farNodes(leaf, { buffer: 5 }))).toBe('');
    const isNear = (a, b) => a.centre[1] === b.centre[1];
    expect([nearNodes, wellSeparatedNodes].map((ask) => labels(ask(leaf, { isNear })))).toEqual(['0.0 0.1 1.0', '0.3']);
  });

  test('makes 35 blocks with itself, the test side changing fastest', () => {
    const blocks = blockTree(root, root);
    expect(treeSize(blocks)).toBe(35);
    expect(labels(blocks.children().slice(0, 4))).toBe('0 × 0 1 × 0 3 × 0 0 × 1');
  });

  test('is well separated from a small trial box on level 3', () => {
    const { test: among, trial } = boxTreePair(SIX, points('9,1 11,3'), { minHalfSize: 1 });
    expect([among.level, trial.level, trial.centre, treeSize(trial)]).toEqual([1, 3, [10, 2], 1]);
    expect(labels(wellSeparatedNodes(trial, { among }))).toBe('0.0 0.1 0.3 1.0 3.3');
    expect(() => blockTree(among, trial)).toThrow('levels 1 and 3');
  });
});

test('corners count with x as the highest bit, and sectors with x as the lowest', () => {
  const root = boxTree(points('-1,-1,-1 1,1,1 1,-1,-1 0,0,0'), { minHalfSize: 0.5 });
  expect([root.corners()[1], root.corners()[4]]).toEqual(points('-1,-1,1 1,-1,-1'));
  expect([0, 1, 2, 3].map((value) => findLeaf(root, value).sector)).toEqual([0, 7, 1, 0]);
  expect([root.contains([1, 0, -1]), root.contains([1.01, 0, 0]), root.contains([0, 0])]).toEqual([true, false, false]);
});

test('splitting ends at one point, at points that coincide, and at depth 50', () => {
  expect(boxTree([[3, 3]], { minHalfSize: 2 })).toMatchObject({ size: 2, centre: [3, 3] });
  const alike = boxTree(points('1,2 1,2 1,2'), { minValues: 1 });
  expect([treeSize(alike), alike.size, labels(nearNodes(alike))]).toEqual([1, 0, 'root']);
  expect(treeHeight(boxTree([[0], [1e-30], [1]], { minValues: 1 }))).toBe(50);
});

test('cubes that meet at a corner are near, however far from the origin', () => {
  const far = points('0,0,0 1,1,1 2,2,2 3,3,3').map((point) => point.map((value) => 1e9 + value * 0.1));
  const [, second] = leaves(boxTree(far, { minValues: 1 }));
  expect(labels(nearNodes(second))).toBe('0.0 0.7 7.0');
});

describe('a ball tree', () => {
  test('merges the balls of its clusters', () => {
    const root = ballTree(points('0,0 2,0 10,0 14,0'), { clusters: 2, minValues: 3 });
    expect([...preOrder(root)].map(({ centre, size }) => [...centre, size])).toEqual(points('7,0,7 1,0,1 12,0,2'));
    const [left] = root.children();
    expect(labels(wellSeparatedNodes(left))).toBe('1');
    expect([2.7, 2.75].map((eta) => labels(nearNodes(left, { eta })))).toEqual(['0', '0 1']);
  });

  test('splits a node of exactly minValues points, and drops empty clusters', () => {
    expect([3, 4].map((minValues) => treeSize(ballTree([[0], [1], [9]], { clusters: 2, minValues })))).toEqual([3, 1]);
    expect(
      ballTree([[5], [0], [5], [0]], { clusters: 3 })
        .children()
        .map((leaf) => leaf.value()),
    ).toEqual(points('0,2 1,3'));
    expect(treeSize(ballTree([[5], [5], [5]], { clusters: 2 }))).toBe(1);
  });

  test('takes the lower index as a seed where two are equally far', () => {
    const root = ballTree([[0], [-4], [4]], { clusters: 2, minValues: 3 });
    expect(root.children().map((leaf) => leaf.values())).toEqual([[0, 2], [1]]);
  });
});

test.each([
  ['no points', () => boxTree([], { minValues: 1 })],
  ['Point 1 has 1 coordinate, but point 0 has 2', () => boxTree([[0, 0], [1]], { minValues: 1 })],
  ['one, two or three', () => boxTree([[0, 0, 0, 0]], { minValues: 1 })],
  ['Coordinate 1 of point 0 is NaN', () => ballTree([[0, Number.NaN]], { clusters: 2 })],
  ['both 0', () => boxTree(SIX, {})],
  ['minHalfSize cannot be "-1"', () => boxTree(SIX, { minHalfSize: -1 })],
  ['spread too far', () => boxTree([[-1e308], [1e308]], { minHalfSize: 1e-9 })],
  ['clusters cannot be "1"', () => ballTree(SIX, { clusters: 1 })],
  ['eta cannot be "0.5"', () => nearNodes(ballTree(SIX, { clusters: 2 }), { eta: 0.5 })],
  ['need a minHalfSize', () => boxTreePair(SIX, SIX, { minHalfSize: 0, minValues: 1 })],
  ['the trial points have 1', () => boxTreePair(SIX, [[1]], { minHalfSize: 1 })],
])('refuses with "%s"', (message, build) => {
  expect(build).toThrow(InputError);
  expect(build).toThrow(message);
});
