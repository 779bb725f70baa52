// The bounding-ball tree: k-means from the root down, then balls from the leaves up.

import { InputError } from '../../errors/input-error.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { type Cells, subdivide, valuesUnder } from './cells.ts';
import { kMeans } from './k-means.ts';
import { type BallOptions, checkOptions } from './options.ts';
import { type PointSet, squaredDistance } from './points.ts';

export function ballCells(points: PointSet, options: BallOptions): Cells {
  const { clusters = Number.NaN, minValues = 0, minLevel = 1 } = options;
  checkOptions({ clusters, minValues, minLevel });
  const subdivision = subdivide(points.count, (values, clusterOf) => {
    const found = values.length < Math.max(minValues, clusters) ? 0 : kMeans(points, values, clusters, clusterOf);
    return found > 1 ? found : 0;
  });
  const { flat } = subdivision;
  const cells: Cells = {
    ...subdivision,
    shape: 'ball',
    points,
    rootLevel: minLevel,
    centres: new Float64Array(flat.size * points.dimensions),
    sizes: new Float64Array(flat.size),
  };
  for (let cell = flat.size - 1; cell >= 0; cell--) {
    if (childCount(flat, cell) === 0) encloseValues(cells, cell);
    else encloseChildren(cells, cell);
  }
  if (Number.isFinite(cells.sizes[0])) return cells;
  throw new InputError('The distances between these points are too large to square.', 'Scale the points down.');
}

function encloseValues(cells: Cells, leaf: number): void {
  const { centres, sizes } = cells;
  const { dimensions, coordinates } = cells.points;
  const values = valuesUnder(cells, leaf);
  for (let axis = 0; axis < dimensions; axis++) {
    const sum = values.reduce((total, value) => total + coordinates[value * dimensions + axis], 0);
    centres[leaf * dimensions + axis] = sum / values.length;
  }
  for (const value of values) {
    sizes[leaf] = Math.max(sizes[leaf], Math.sqrt(squaredDistance(centres, leaf, coordinates, value, dimensions)));
  }
}

function encloseChildren({ flat: { firstChild }, centres, sizes, points: { dimensions } }: Cells, cell: number): void {
  for (let child = firstChild[cell]; child < firstChild[cell + 1]; child++) {
    const gap = Math.sqrt(squaredDistance(centres, cell, centres, child, dimensions));
    if (child === firstChild[cell] || gap + sizes[cell] <= sizes[child]) {
      centres.copyWithin(cell * dimensions, child * dimensions, (child + 1) * dimensions);
      sizes[cell] = sizes[child];
    } else if (gap + sizes[child] > sizes[cell]) {
      const radius = (sizes[cell] + sizes[child] + gap) / 2;
      for (let axis = 0; axis < dimensions; axis++) {
        const at = cell * dimensions + axis;
        centres[at] += ((centres[child * dimensions + axis] - centres[at]) * (radius - sizes[cell])) / gap;
      }
      sizes[cell] = radius;
    }
  }
}
