// Lloyd's k-means from farthest-point seeds. It is our own because the seeds and ties are fixed, so that a tree is
// the same on every reading, and because it runs on a part of one typed array, once for each node.

import { type PointSet, squaredDistance } from './points.ts';

const MOST_ROUNDS = 100;
/** Missing axes are held as 0, which changes no distance, and lets the loop that takes all the time be written out. */
const AXES = 3;

/** Writes each value's cluster, numbered from 0 with none empty, and returns how many there are. */
export function kMeans(points: PointSet, values: Int32Array, most: number, clusterOf: Int32Array): number {
  const { dimensions } = points;
  // Side by side, since every round reads them all.
  const own = new Float64Array(values.length * AXES);
  for (let at = 0; at < values.length; at++) {
    for (let axis = 0; axis < dimensions; axis++) {
      own[at * AXES + axis] = points.coordinates[values[at] * dimensions + axis];
    }
  }
  const means = seeds(own, most);
  const sums = new Float64Array(means.length);
  const counts = new Int32Array(means.length / AXES);
  let living = [...counts.keys()];
  clusterOf.fill(-1, 0, values.length);

  for (let round = 0, isStable = false; round < MOST_ROUNDS && !isStable; round++) {
    sums.fill(0);
    counts.fill(0);
    isStable = assign(own, means, living, { clusterOf, counts, sums });
    living = living.filter((cluster) => counts[cluster] > 0);
    for (let at = 0; at < sums.length; at++) means[at] = sums[at] / counts[Math.floor(at / AXES)];
  }
  for (let at = 0; at < values.length; at++) clusterOf[at] = living.indexOf(clusterOf[at]);
  return living.length;
}

/** Gives each point to its nearest mean, and tells whether all stayed where they were. */
function assign(
  own: Float64Array,
  means: Float64Array,
  living: readonly number[],
  { clusterOf, counts, sums }: { clusterOf: Int32Array; counts: Int32Array; sums: Float64Array },
): boolean {
  let moved = 0;
  for (let at = 0; at * AXES < own.length; at++) {
    const x = own[at * AXES];
    const y = own[at * AXES + 1];
    const z = own[at * AXES + 2];
    let nearest = living[0];
    let least = Number.POSITIVE_INFINITY;
    for (let each = 0; each < living.length; each++) {
      const cluster = living[each];
      const gapX = x - means[cluster * AXES];
      const gapY = y - means[cluster * AXES + 1];
      const gapZ = z - means[cluster * AXES + 2];
      const distance = gapX * gapX + gapY * gapY + gapZ * gapZ;
      if (distance >= least) continue;
      least = distance;
      nearest = cluster;
    }
    moved |= clusterOf[at] ^ nearest;
    clusterOf[at] = nearest;
    counts[nearest]++;
    sums[nearest * AXES] += x;
    sums[nearest * AXES + 1] += y;
    sums[nearest * AXES + 2] += z;
  }
  return moved === 0;
}

/** The first point, and then again and again the point farthest from those chosen. The first wins a tie. */
function seeds(own: Float64Array, most: number): Float64Array {
  const gaps = new Float64Array(own.length / AXES).fill(Number.POSITIVE_INFINITY);
  const chosen: number[] = [];
  for (let seed = 0; chosen.length < most * AXES && gaps[seed] > 0; ) {
    for (let axis = 0; axis < AXES; axis++) chosen.push(own[seed * AXES + axis]);
    let farthest = 0;
    for (let at = 0; at < gaps.length; at++) {
      gaps[at] = Math.min(gaps[at], squaredDistance(own, at, own, seed, AXES));
      if (gaps[at] > gaps[farthest]) farthest = at;
    }
    seed = farthest;
  }
  return new Float64Array(chosen);
}
