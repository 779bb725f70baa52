// The 2^N tree: a binary tree of intervals, a quadtree or an octree.

import { InputError } from '../../errors/input-error.ts';
import { type Cells, subdivide } from './cells.ts';
import { type BoxOptions, checkOptions } from './options.ts';
import { cubeAround, type PointSet, requireSameDimensions } from './points.ts';

/** Without a least size, halving stops here. Centres further down would differ by less than a double can tell. */
const DEEPEST = 50;

/** The root's half-size is at least `leastRoot`. */
export function boxCells(points: PointSet, options: BoxOptions, leastRoot = 0): Cells {
  checkOptions(options);
  const { minHalfSize = 0, minValues = 0, minLevel = 1 } = options;
  if (minHalfSize === 0 && minValues === 0) {
    throw new InputError('minHalfSize and minValues are both 0, so nothing ends the splitting.', 'Raise one of them.');
  }
  const { dimensions, coordinates } = points;
  const cube = cubeAround(points);
  const rootSize = rootHalfSize(Math.max(cube.halfSize, leastRoot), minHalfSize);
  const [offsets, centres, scales]: number[][] = [[], [], []];

  const subdivision = subdivide(points.count, (values, sectors, parent, sector) => {
    const scale = parent < 0 ? 1 : scales[parent] / 2;
    const first = centres.length;
    scales.push(scale);
    for (let axis = 0; axis < dimensions; axis++) {
      const offset = parent < 0 ? 0 : offsets[parent * dimensions + axis] + ((sector >> axis) & 1 ? scale : -scale);
      offsets.push(offset);
      centres.push(cube.centre[axis] + offset * rootSize);
    }
    if (scale * rootSize <= minHalfSize || values.length <= minValues) return 0;
    if (minHalfSize === 0 && (scale <= 2 ** -DEEPEST || coincide(points, values))) return 0;

    sectors.fill(0, 0, values.length);
    for (let axis = 0; axis < dimensions; axis++) {
      const middle = centres[first + axis];
      for (let at = 0; at < values.length; at++) {
        if (coordinates[values[at] * dimensions + axis] > middle) sectors[at] |= 1 << axis;
      }
    }
    return 1 << dimensions;
  });
  return {
    ...subdivision,
    shape: 'box',
    points,
    rootLevel: minLevel,
    centres: new Float64Array(centres),
    sizes: new Float64Array(scales).map((scale) => scale * rootSize),
    offsets: new Float64Array(offsets),
  };
}

/** Two trees in which equal levels have boxes of equal size. With `evenRoots`, the smaller root grows to the larger. */
export function pairedBoxCells(test: PointSet, trial: PointSet, options: BoxOptions, evenRoots = false): Cells[] {
  checkOptions(options);
  requireSameDimensions(test, trial);
  const { minHalfSize, minLevel = 1 } = options;
  if (!minHalfSize) throw new InputError('Two box trees need a minHalfSize to share.', 'Give one above 0.');
  const largest = rootHalfSize(Math.max(cubeAround(test).halfSize, cubeAround(trial).halfSize), minHalfSize);
  return [test, trial].map((points) => {
    const cells = boxCells(points, options, evenRoots ? largest : 0);
    return { ...cells, rootLevel: minLevel + Math.round(Math.log2(largest / cells.sizes[0])) };
  });
}

export function rootHalfSize(covered: number, minHalfSize: number): number {
  if (minHalfSize === 0) return covered;
  let size = minHalfSize;
  while (size < covered) size *= 2;
  if (Number.isFinite(size / minHalfSize)) return size;
  throw new InputError('The points spread too far for boxes this small.', 'Raise minHalfSize, or scale the points.');
}

function coincide({ dimensions, coordinates }: PointSet, values: Int32Array): boolean {
  for (let axis = 0; axis < dimensions; axis++) {
    const first = coordinates[values[0] * dimensions + axis];
    if (values.some((value) => coordinates[value * dimensions + axis] !== first)) return false;
  }
  return true;
}
