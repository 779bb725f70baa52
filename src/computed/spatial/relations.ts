// Near, well separated and far. A query is a trial cell and its answers are test cells; the two trees may be one.

import { childCount, levelCount, lineage } from '../../tree/flat/flat.ts';
import { type Cells, cellsOnLevel, levelOf } from './cells.ts';
import type { Nearness } from './options.ts';
import { squaredDistance } from './points.ts';

export const NEAR = 1;
export const WELL_SEPARATED = 2;
/** Far, but not well separated. */
export const OTHER_FAR = 3;

export interface Comparison {
  test: Cells;
  trial: Cells;
  isNear(testCell: number, trialCell: number): boolean;
  /** Set where near cells always have near parents, so that a search may pass over what lies under far ones. */
  isNested?: boolean;
}

export function comparison(test: Cells, trial: Cells, { buffer = 0, eta = 1 }: Nearness): Comparison {
  const { dimensions } = test.points;
  const [testOffsets, trialOffsets] = [test.offsets, trial.offsets];
  const larger = (a: number, b: number): number => Math.max(test.sizes[a], trial.sizes[b]);
  const squared = (a: number, b: number): number => squaredDistance(test.centres, a, trial.centres, b, dimensions);
  if (!testOffsets || !trialOffsets) {
    // A ball inside another passes this too, since eta is at least 1.
    const reach = eta * (1 + 10 * Number.EPSILON) * 2;
    return { test, trial, isNear: (a, b) => Math.sqrt(squared(a, b)) <= reach * larger(a, b) };
  }
  const reach = 12 * (buffer + 1) * (1 + 100 * Number.EPSILON);
  // Measured in half-sizes from the exact offsets. Rounded centres would part boxes that touch far from the origin.
  const isNear = (a: number, b: number): boolean => {
    const size = larger(a, b);
    if (size === 0) return squared(a, b) === 0;
    let sum = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const within =
        testOffsets[a * dimensions + axis] * (test.sizes[0] / size) -
        trialOffsets[b * dimensions + axis] * (trial.sizes[0] / size);
      sum += (within + (test.centres[axis] - trial.centres[axis]) / size) ** 2;
    }
    return sum <= reach;
  };
  return { test, trial, isNear, isNested: true };
}

/** Of two cells on one level. */
export function relationOf({ test, trial, isNear }: Comparison, testCell: number, trialCell: number): number {
  if (isNear(testCell, trialCell)) return NEAR;
  const hasRoot = testCell === 0 || trialCell === 0;
  return hasRoot || isNear(test.flat.parent[testCell], trial.flat.parent[trialCell]) ? WELL_SEPARATED : OTHER_FAR;
}

/** The trial cell's ancestor on a level, or the root for a level above that. */
function ancestorsOf(trial: Cells, cell: number): (level: number) => number {
  const line = lineage(trial.flat, cell);
  return (level) => line[Math.max(0, level - trial.rootLevel)];
}

/** Test cells on the trial cell's level, among which are all that are near it or well separated from it. */
export function neighbourhood({ test, trial, isNear, isNested }: Comparison, cell: number): number[] {
  const level = levelOf(trial, cell);
  const top = isNested ? Math.min(level, Math.max(test.rootLevel, trial.rootLevel)) : level;
  const run = (first: number, end: number): number[] => Array.from({ length: end - first }, (_, at) => first + at);
  const ancestorOn = ancestorsOf(trial, cell);
  const { first, end } = cellsOnLevel(test, top);
  let found = run(first, end);
  for (let above = top; above < level; above++) {
    found = found
      .filter((other) => isNear(other, ancestorOn(above)))
      .flatMap((other) => run(test.flat.firstChild[other], test.flat.firstChild[other + 1]));
  }
  return found;
}

/**
 * By test cell: its relation to the trial cell if they share a level, and for a leaf above that level whether it is
 * near the ancestor beside it. Other cells have 0. Those that do not hold every test point once between them.
 */
export function relationsTo(compared: Comparison, cell: number): Uint8Array {
  const { test, trial, isNear } = compared;
  const level = levelOf(trial, cell);
  const ancestorOn = ancestorsOf(trial, cell);
  const relations = new Uint8Array(test.flat.size);
  if (level < test.rootLevel) relations[0] = isNear(0, cell) ? NEAR : OTHER_FAR;
  for (let each = test.rootLevel; each <= level && each < test.rootLevel + levelCount(test.flat); each++) {
    const { first, end } = cellsOnLevel(test, each);
    const beside = ancestorOn(each);
    for (let other = first; other < end; other++) {
      if (each === level) relations[other] = relationOf(compared, other, cell);
      else if (childCount(test.flat, other) === 0) relations[other] = isNear(other, beside) ? NEAR : OTHER_FAR;
    }
  }
  return relations;
}
