import { InputError } from '../../errors/input-error.ts';
import { ballCells } from './balls.ts';
import { boxCells, pairedBoxCells } from './boxes.ts';
import { CellNode, type SpatialNode } from './nodes.ts';
import type { BallOptions, BoxOptions } from './options.ts';
import { type Cube, cubeAround, type Points, pointSet } from './points.ts';

/** A test node and a trial node on one level. */
export interface BlockNode {
  readonly test: SpatialNode;
  readonly trial: SpatialNode;
  children(): BlockNode[];
  label(): string;
  equals(other: BlockNode): boolean;
}

/** The least cube around the points, centred between their extremes. */
export function boundingBox(points: Points): Cube {
  return cubeAround(pointSet(points));
}

/** The root of a binary tree, quadtree or octree. One of `minHalfSize` and `minValues` must be above 0. */
export function boxTree(points: Points, options: BoxOptions): SpatialNode {
  return new CellNode(boxCells(pointSet(points), options));
}

/** Two box trees whose boxes are of one size on each level. The smaller root lies on a later level. */
export function boxTreePair(
  testPoints: Points,
  trialPoints: Points,
  options: BoxOptions & { minHalfSize: number },
): { test: SpatialNode; trial: SpatialNode } {
  const [test, trial] = pairedBoxCells(pointSet(testPoints), pointSet(trialPoints), options);
  return { test: new CellNode(test), trial: new CellNode(trial) };
}

/** The root of a tree of bounding balls, split by k-means. The same points always give the same tree. */
export function ballTree(points: Points, options: BallOptions): SpatialNode {
  return new CellNode(ballCells(pointSet(points), options));
}

/** The tree of all pairs of nodes on one level. Its nodes are made as they are visited, so it may be of any size. */
export function blockTree(test: SpatialNode, trial: SpatialNode): BlockNode {
  if (test.level !== trial.level) {
    throw new InputError(
      `A block tree needs roots on one level, but these are on levels ${test.level} and ${trial.level}.`,
      'Pair the smaller root with a node on its own level.',
    );
  }
  return {
    test,
    trial,
    children: () => trial.children().flatMap((column) => test.children().map((row) => blockTree(row, column))),
    label: () => `${test.label()} × ${trial.label()}`,
    equals: (other) => other.test === test && other.trial === trial,
  };
}
