// Lloyd's k-means from farthest-point seeds. It is our own because the seeds and ties are fixed, so that a tree is
// the same on every reading, and because it runs on a part of one typed array, once for each node.

import { type PointSet, squaredDistance } from './points.ts';

const MOST_ROUNDS = 100;

/** Writes each value's cluster, numbered from 0 with none empty, and returns how many there are. */
export function kMeans(points: PointSet, values: Int32Array, most: number, clusterOf: Int32Array): number {
  const { dimensions } = points;
  // Side by side, since every round reads them all.
  const own = new Float64Array(values.length * dimensions);
  for (let at = 0; at < values.length; at++) {
    for (let axis = 0; axis < dimensions; axis++) {
      own[at * dimensions + axis] = points.coordinates[values[at] * dimensions + axis];
    }
  }
  const means = seeds(own, dimensions, most);
  const sums = new Float64Array(means.length);
  const counts = new Int32Array(means.length / dimensions);
  let living = [...counts.keys()];
  clusterOf.fill(-1, 0, values.length);

  for (let round = 0, isStable = false; round < MOST_ROUNDS && !isStable; round++) {
    isStable = true;
    sums.fill(0);
    counts.fill(0);
    for (let at = 0; at < values.length; at++) {
      let nearest = living[0];
      let least = Number.POSITIVE_INFINITY;
      for (let each = 0; each < living.length; each++) {
        const distance = squaredDistance(own, at, means, living[each], dimensions);
        if (distance >= least) continue;
        least = distance;
        nearest = living[each];
      }
      if (clusterOf[at] !== nearest) isStable = false;
      clusterOf[at] = nearest;
      counts[nearest]++;
      for (let axis = 0; axis < dimensions; axis++) sums[nearest * dimensions + axis] += own[at * dimensions + axis];
    }
    living = living.filter((cluster) => counts[cluster] > 0);
    for (let at = 0; at < sums.length; at++) means[at] = sums[at] / counts[Math.floor(at / dimensions)];
  }
  for (let at = 0; at < values.length; at++) clusterOf[at] = living.indexOf(clusterOf[at]);
  return living.length;
}

/** The first point, and then again and again the point farthest from those chosen. The first wins a tie. */
function seeds(own: Float64Array, dimensions: number, most: number): Float64Array {
  const gaps = new Float64Array(own.length / dimensions).fill(Number.POSITIVE_INFINITY);
  const chosen: number[] = [];
  for (let seed = 0; chosen.length < most * dimensions && gaps[seed] > 0; ) {
    for (let axis = 0; axis < dimensions; axis++) chosen.push(own[seed * dimensions + axis]);
    let farthest = 0;
    for (let at = 0; at < gaps.length; at++) {
      gaps[at] = Math.min(gaps[at], squaredDistance(own, at, own, seed, dimensions));
      if (gaps[at] > gaps[farthest]) farthest = at;
    }
    seed = farthest;
  }
  return new Float64Array(chosen);
}
