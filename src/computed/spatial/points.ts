import { counted } from '../../decision/numbers.ts';
import { InputError } from '../../errors/input-error.ts';

/** Each point is a list of one, two or three coordinates. */
export type Points = readonly ArrayLike<number>[];

/** Points in one array: coordinate `axis` of point `i` is `coordinates[i * dimensions + axis]`. */
export interface PointSet {
  readonly dimensions: number;
  readonly count: number;
  readonly coordinates: Float64Array;
}

export interface Cube {
  centre: number[];
  halfSize: number;
}

export const MOST_DIMENSIONS = 3;

export function pointSet(points: Points): PointSet {
  if (points.length === 0) throw new InputError('There are no points.', 'Give at least one.');
  const dimensions = points[0].length;
  if (!(dimensions >= 1 && dimensions <= MOST_DIMENSIONS)) {
    throw new InputError('Point 0 is not a list of one, two or three coordinates.', 'Write points as [x, y].');
  }
  const coordinates = new Float64Array(points.length * dimensions);
  for (const [index, point] of points.entries()) {
    if (point.length !== dimensions) {
      const reason = `Point ${index} has ${counted(point.length ?? 0, 'coordinate')}, but point 0 has ${dimensions}.`;
      throw new InputError(reason, 'Give every point the same number.');
    }
    for (let axis = 0; axis < dimensions; axis++) {
      if (!Number.isFinite(point[axis])) {
        throw new InputError(`Coordinate ${axis} of point ${index} is ${point[axis]}.`, 'Give a finite number.');
      }
      coordinates[index * dimensions + axis] = point[axis];
    }
  }
  return { dimensions, count: points.length, coordinates };
}

export function cubeAround({ dimensions, coordinates }: PointSet): Cube {
  const cube: Cube = { centre: [], halfSize: 0 };
  for (let axis = 0; axis < dimensions; axis++) {
    let low = coordinates[axis];
    let high = low;
    for (let at = axis; at < coordinates.length; at += dimensions) {
      low = Math.min(low, coordinates[at]);
      high = Math.max(high, coordinates[at]);
    }
    // Halved first, so that the largest numbers do not overflow.
    cube.centre.push(low / 2 + high / 2);
    cube.halfSize = Math.max(cube.halfSize, high / 2 - low / 2);
  }
  return cube;
}

/** Between item `i` of `a` and item `j` of `b`, both laid out as the coordinates of a `PointSet` are. */
export function squaredDistance(a: Float64Array, i: number, b: Float64Array, j: number, dimensions: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const gap = a[i * dimensions + axis] - b[j * dimensions + axis];
    sum += gap * gap;
  }
  return sum;
}

export function requireSameDimensions(test: PointSet, trial: PointSet): void {
  if (test.dimensions === trial.dimensions) return;
  throw new InputError(
    `The test points have ${counted(test.dimensions, 'coordinate')}, but the trial points have ${trial.dimensions}.`,
    'Give both sets the same number.',
  );
}
