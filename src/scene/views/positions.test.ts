import { cluster as d3Cluster, treemap as d3Treemap, partition, tree, treemapSquarify } from 'd3-hierarchy';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forests } from '../../tree/building/forests.test-support.ts';
import { flatFromParents } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import { centreOf } from '../geometry.ts';
import { icicle } from './cells/icicle.ts';
import { Tiling } from './cells/tiling.ts';
import { cluster, heightShares } from './dots/cluster.ts';
import { radial } from './dots/radial.ts';
import { d3Tree, laidOut, SCREEN } from './views.test-support.ts';

const RUNS = { seed: 11, numRuns: 60 };
const weightLists = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
const slotsOf = (top) => top.descendants().filter(({ data }) => data >= 0);

/** Parents too have weights of their own. */
function weighed(flat, weights) {
  const top = d3Tree(flat).sum((slot) => (slot < 0 ? 0 : weights[slot % weights.length]));
  const sums = new Float64Array(flat.size);
  for (const { data, value } of slotsOf(top)) sums[data] = value;
  return { top, sums };
}

test("a dendrogram has the places of d3's cluster", () => {
  fc.assert(
    fc.property(forests, (flat) => {
      const nodes = slotsOf(d3Cluster().separation(() => 1)(d3Tree(flat)));
      const [{ rows }, shares] = [finish(cluster(flat)), heightShares(flat)];
      // No room is left for the stand-in above a forest.
      const start = Math.min(...nodes.map(({ y }) => y));
      for (const { data, x, y } of nodes) {
        expect(rows[data]).toBeCloseTo(x, 9);
        expect(start + shares[data] * (1 - start)).toBeCloseTo(y, 9);
      }
    }),
    RUNS,
  );
});

test("a radial tree has the angles of d3's tree", () => {
  const layOut = tree()
    .size([2 * Math.PI, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.6) / a.depth);
  fc.assert(
    fc.property(forests, (flat) => {
      const { layout } = laidOut(radial, flat);
      for (const { data, x } of slotsOf(layOut(d3Tree(flat))).filter(({ depth }) => depth > 0)) {
        const place = centreOf(layout.boxOf(data));
        expect(Math.atan2(place.y, place.x)).toBeCloseTo(x - Math.PI, 9);
      }
    }),
    RUNS,
  );
});

test("an icicle has the shares of d3's partition", () => {
  fc.assert(
    fc.property(forests, weightLists, (flat, weights) => {
      const { top, sums } = weighed(flat, weights);
      const { layout } = laidOut(icicle, flat, { weightOf: (node) => sums[node] });
      for (const { data, x0, x1 } of slotsOf(partition().size([SCREEN.height, 1])(top))) {
        const { y, height } = layout.boxOf(data);
        expect(y).toBeCloseTo(x0, 9);
        expect(y + height).toBeCloseTo(x1, 9);
      }
    }),
    RUNS,
  );
});

/** Each slot's tile, by opening every one. */
function allTiles(flat, weights) {
  const tiling = new Tiling(flat, weights, SCREEN);
  const tiles = [tiling.whole];
  for (const tile of tiles) if (tiling.partCount(tile) > 0) tiles.push(...tiling.partsOf(tile));
  return new Map(tiles.filter(({ first, end }) => end - first === 1).map((tile) => [tiling.slotAt(tile.first), tile]));
}

test("a treemap has the tiles of d3's treemap", () => {
  const layOut = d3Treemap().tile(treemapSquarify.ratio(1.4)).size([SCREEN.width, SCREEN.height]);
  fc.assert(
    fc.property(forests, weightLists, (flat, weights) => {
      const { top, sums } = weighed(flat, weights);
      const nodes = slotsOf(layOut(top.sort((a, b) => b.value - a.value)));
      const tiles = allTiles(flat, sums);
      for (const { data, x0, y0, x1, y1 } of nodes) {
        const { x, y, width, height } = tiles.get(data);
        expect(Math.hypot(x - x0, y - y0, x + width - x1, y + height - y1)).toBeLessThan(1e-6);
      }
    }),
    RUNS,
  );
});

test('a list that is tiled in runs still gives each member its share of the area', () => {
  const flat = flatFromParents(new Int32Array(5003).fill(-1));
  const weights = Float64Array.from(flat.parent, (_, slot) => 1 + ((slot * 37) % 101));
  const unit = (SCREEN.width * SCREEN.height) / weights.reduce((a, b) => a + b);
  const tiles = [...allTiles(flat, weights)];
  expect(tiles).toHaveLength(flat.size);
  expect(tiles.filter(([slot, { width, height }]) => Math.abs(width * height - unit * weights[slot]) > 1e-6)).toEqual(
    [],
  );
});
