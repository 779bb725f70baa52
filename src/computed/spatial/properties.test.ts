import fc from 'fast-check';
import { expect, test } from 'vitest';
import { breadthFirst, leaves, preOrder } from '../../tree/index.ts';
import { SEEDED } from '../../tree/trees.test-support.ts';
import { cellName } from './cells.ts';
import {
  ballTree,
  blockTree,
  boxTree,
  boxTreePair,
  farNodes,
  farValues,
  nearNodes,
  nearValues,
  nodesOnLevel,
  wellSeparatedNodes,
} from './index.ts';
import { cellNode } from './nodes.ts';
import { blocks } from './pairs.ts';

const RUNS = { ...SEEDED, numRuns: 60 };
const setIn = (dimensions) =>
  fc.array(
    fc.array(
      fc.integer({ min: -60, max: 60 }).map((n) => n / 10),
      { minLength: dimensions, maxLength: dimensions },
    ),
    {
      minLength: 1,
      maxLength: 24,
      size: 'max',
    },
  );
const twoSets = fc.integer({ min: 1, max: 3 }).chain((dimensions) => fc.tuple(setIn(dimensions), setIn(dimensions)));
const builders = fc.oneof(
  fc.integer({ min: 1, max: 4 }).map((minValues) => (points) => boxTree(points, { minValues })),
  fc.nat(3).map((minValues) => (points) => boxTree(points, { minValues, minHalfSize: 0.7 })),
  fc.integer({ min: 2, max: 4 }).map((clusters) => (points) => ballTree(points, { clusters })),
);
const ascending = (values) => values.toSorted((a, b) => a - b);
const labels = (nodes) => nodes.map((node) => node.label());

test('every point is in one leaf, and inside that leaf and all its ancestors', () => {
  fc.assert(
    fc.property(twoSets, builders, ([points], build) => {
      const root = build(points);
      expect([...leaves(root)].flatMap((leaf) => ascending(leaf.value()))).toEqual(root.values());
      expect(ascending(root.values())).toEqual([...points.keys()]);
      for (const node of preOrder(root))
        expect(node.values().filter((value) => !node.contains(points[value]))).toEqual([]);
    }),
    RUNS,
  );
});

test('near and far values partition the points', () => {
  fc.assert(
    fc.property(twoSets, builders, fc.nat(2), ([points], build, wider) => {
      const options = { buffer: wider, eta: 1 + wider };
      for (const node of preOrder(build(points))) {
        const near = nearValues(node, options);
        expect(ascending([...near, ...farValues(node, options)])).toEqual([...points.keys()]);
        expect(near).toEqual(expect.arrayContaining(nearNodes(node, options).flatMap((other) => other.values())));
      }
    }),
    RUNS,
  );
});

test('boxes of one tree are near when they touch', () => {
  fc.assert(
    fc.property(twoSets, ([points]) => {
      for (const node of preOrder(boxTree(points, { minValues: 1 }))) {
        // The next box but one is four half-sizes away.
        const touches = ({ centre }) => centre.every((at, axis) => Math.abs(at - node.centre[axis]) <= 3 * node.size);
        expect(labels(nearNodes(node))).toEqual(labels(nodesOnLevel(node, node.level).filter(touches)));
      }
    }),
    RUNS,
  );
});

test('across two trees, the relations are those of a comparison with every node on the level', () => {
  fc.assert(
    fc.property(twoSets, fc.nat(2), fc.constantFrom(1, 0.2, 4), ([tests, trials], buffer, stretch) => {
      const moved = trials.map((point) => point.map((value) => value * stretch + 0.123));
      const { test: among, trial } = boxTreePair(tests, moved, { minHalfSize: 0.5, minValues: 1 });
      const isNear = (a, b) =>
        Math.hypot(...a.centre.map((at, axis) => at - b.centre[axis])) <= Math.sqrt(12 * (buffer + 1)) * a.size;
      const options = { among, buffer };
      expect(Math.min(among.level, trial.level)).toBe(1);
      for (const node of preOrder(trial)) {
        const level = nodesOnLevel(among, node.level);
        const far = level.filter((other) => !isNear(other, node));
        const apart = far.filter((other) => !other.parent() || !node.parent() || isNear(other.parent(), node.parent()));
        expect(level.filter(({ size }) => size !== node.size)).toEqual([]);
        expect(labels(nearNodes(node, options))).toEqual(labels(level.filter((other) => !far.includes(other))));
        expect(labels(farNodes(node, options))).toEqual(labels(far));
        expect(labels(wellSeparatedNodes(node, options))).toEqual(labels(apart));
        expect(ascending([...nearValues(node, options), ...farValues(node, options)])).toEqual([...tests.keys()]);
      }
    }),
    RUNS,
  );
});

test('the flat block tree is the lazy one, and its leaves hold every pair of points once', () => {
  fc.assert(
    fc.property(twoSets, builders, (sets, build) => {
      const roots = sets.map(build);
      const trees = roots.map((root) => cellNode(root).cells);
      const { flat, cellOf } = blocks(trees);
      const named = Array.from(flat.parent, (_, node) =>
        trees.map((cells, side) => cellName(cells, cellOf[side][node])).join(' × '),
      );
      const lazy = blockTree(...roots);
      expect(named).toEqual(labels([...breadthFirst(lazy)]));
      const areas = [...leaves(lazy)].map((block) => block.test.values().length * block.trial.values().length);
      expect(areas.reduce((sum, area) => sum + area)).toBe(sets[0].length * sets[1].length);
    }),
    RUNS,
  );
});
