import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forests } from '../../../tree/building/forests.test-support.ts';
import { childCount, flatFromParents } from '../../../tree/flat/flat.ts';
import { centreOf, contains, grown } from '../../geometry.ts';
import { laidOut, largeTree, RUNS, SCREEN, wholeAt } from '../views.test-support.ts';
import { icicle } from './icicle.ts';
import { treemap } from './treemap.ts';

const weightLists = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });
const NATURAL = { x: 0, y: 0, scaleX: 1, scaleY: 1 };

function totals(flat, weights) {
  const sums = new Float64Array(flat.size);
  for (let node = flat.size - 1; node >= 0; node--) {
    if (childCount(flat, node) === 0) sums[node] = weights[node % weights.length];
    if (flat.parent[node] >= 0) sums[flat.parent[node]] += sums[node];
  }
  return sums;
}

test("an icicle's cells are as broad as their weight, and follow their parent's", () => {
  fc.assert(
    fc.property(forests, weightLists, (flat, weights) => {
      const sums = totals(flat, weights);
      const total = sums.subarray(0, flat.rootCount).reduce((a, b) => a + b);
      const { layout } = laidOut(icicle, flat, { weightOf: (node) => sums[node] });
      for (const [node, parent] of flat.parent.entries()) {
        const box = layout.boxOf(node);
        expect(box.height).toBeCloseTo((SCREEN.height * sums[node]) / total);
        if (parent >= 0)
          expect(contains(grown(layout.boxOf(parent), 1e-6), { ...box, x: box.x - box.width })).toBe(true);
      }
    }),
    RUNS,
  );
});

test("a treemap's siblings share the room under their parent's header by weight", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 5, max: 20 }), { minLength: 2, maxLength: 12 }), (weights) => {
      const flat = flatFromParents(Int32Array.of(-1, ...weights.map(() => 0)));
      const { layout } = laidOut(treemap, flat, { weightOf: (node) => weights[node - 1] });
      const [header, ...tiles] = wholeAt(layout).cards;
      // A card is its cell less a hairline.
      const areas = tiles.map((tile) => (tile.width + 1) * (tile.height + 1));
      expect(areas).toHaveLength(weights.length);
      for (const [index, tile] of tiles.entries()) {
        expect(areas[index] / areas[0]).toBeCloseTo(weights[index] / weights[0]);
        expect(tile.y).toBeGreaterThan(header.y + header.height);
      }
    }),
    RUNS,
  );
});

test("a click on a treemap's card finds its node, so cells lie over their ancestors and no others", () => {
  fc.assert(
    fc.property(forests, weightLists, (flat, weights) => {
      const sums = totals(flat, weights);
      const { layout } = laidOut(treemap, flat, { weightOf: (node) => sums[node] });
      const cards = wholeAt(layout).cards.filter((card) => !card.rotation);
      expect(cards.map((card) => layout.slotNear(NATURAL, centreOf(card)))).toEqual(cards.map((card) => card.node));
    }),
    RUNS,
  );
});

test.each([
  ['icicle', icicle],
  ['treemap', treemap],
])('%s shares its room evenly if nothing has weight, and keeps a speck for a weightless node', (_, kind) => {
  const flat = flatFromParents(Int32Array.of(-1, 0, 0));
  const areaOf = ({ width, height }) => width * height;
  const even = laidOut(kind, flat, { weightOf: () => 0 }).layout;
  expect(areaOf(even.boxOf(1))).toBeCloseTo(areaOf(even.boxOf(2)));
  const uneven = laidOut(kind, flat, { weightOf: (node) => (node === 2 ? 0 : 7) }).layout;
  expect(areaOf(uneven.boxOf(2))).toBeGreaterThan(0);
  expect(areaOf(uneven.boxOf(2))).toBeLessThan(areaOf(uneven.boxOf(1)) / 1000);
});

test('a treemap counts the members of a list that are too small to draw', () => {
  const flat = largeTree('star');
  const { layout } = laidOut(treemap, flat);
  const { backdrop } = layout.scene({ camera: NATURAL, viewport: SCREEN });
  const counts = backdrop.flatMap(({ text }) => (text ? [Number(text.replace(/\D/g, ''))] : []));
  expect(counts.reduce((a, b) => a + b)).toBe(flat.size - 1);
});
