import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forests } from '../../../tree/building/forests.test-support.ts';
import { flatFromParents, lineage } from '../../../tree/flat/flat.ts';
import { fitted, laidOut, largeTree, RUNS, SCREEN } from '../views.test-support.ts';
import { AXIS_HEIGHT } from './branch-scale.ts';
import { dendrogram } from './dendrogram.ts';

/** What the axis reads at the end of the lit path to a slot, as someone with a ruler would find it. */
function reading({ layout, shown }, slot) {
  const { backdrop } = layout.scene({ camera: fitted(layout), viewport: SCREEN, trail: lineage(shown.flat, slot) });
  const ticks = backdrop.filter((shape) => shape.kind === 'text');
  const [first, last] = [ticks[0], ticks.at(-1)];
  const x = Number(
    backdrop
      .find((shape) => shape.stroke === 'accent')
      .d.split('H')
      .at(-1),
  );
  return Number(first.text) + ((x - first.x) * (last.text - first.text)) / (last.x - first.x);
}

test('nodes lie at their distance from the root, with missing and negative lengths', () => {
  const lengthLists = fc.array(fc.option(fc.integer({ min: -2, max: 9 }), { nil: undefined }), { minLength: 1 });
  fc.assert(
    fc.property(forests, lengthLists, fc.nat(), (flat, lengths, pick) => {
      const branchLength = (node) => lengths[node % lengths.length];
      const distances = Array.from(flat.parent, (_, node) =>
        lineage(flat, node)
          .slice(1)
          .reduce((sum, step) => sum + (branchLength(step) ?? 0), 0),
      );
      const leaves = distances.filter((_, node) => !flat.parent.includes(node));
      fc.pre(new Set(leaves).size > 1);
      const node = flat.rootCount + (pick % (flat.size - flat.rootCount));
      const span = Math.max(...distances) - Math.min(...distances);
      const error = reading(laidOut(dendrogram, flat, { branchLength }), node) - distances[node];
      expect(Math.abs(error)).toBeLessThan(span / 500);
    }),
    RUNS,
  );
});

// Two leaves merge at 1.5, and their cluster merges with a third leaf at 4.
const CLUSTERS = flatFromParents(Int32Array.of(-1, 0, 0, 1, 1));
const branchLength = (node) => [undefined, 2.5, 4, 1.5, 1.5][node];

test('an ultrametric tree reads as heights above its leaves, even when those are folded away', () => {
  const whole = laidOut(dendrogram, CLUSTERS, { branchLength });
  expect(reading(whole, 1)).toBeCloseTo(1.5);
  expect(reading(whole, 4)).toBeCloseTo(0);
  expect(reading(laidOut(dendrogram, CLUSTERS, { branchLength, folds: [1] }), 1)).toBeCloseTo(1.5);
});

test('the axis stays on screen when the top of the tree is not', () => {
  const { layout } = laidOut(dendrogram, CLUSTERS, { branchLength });
  const { backdrop } = layout.scene({ camera: { x: 0, y: -60, scaleX: 1, scaleY: 1 }, viewport: SCREEN });
  const ticks = backdrop.filter((shape) => shape.kind === 'text');
  expect(ticks.length).toBeGreaterThan(1);
  expect(ticks.filter(({ y }) => y < 5 || y > 30)).toEqual([]);
});

test('ticks are round, and free of floating-point noise', () => {
  const { layout } = laidOut(dendrogram, CLUSTERS, { branchLength: (node) => branchLength(node) / 10 });
  const { backdrop } = layout.scene({ camera: fitted(layout), viewport: SCREEN });
  const texts = backdrop.filter((shape) => shape.kind === 'text').map(({ text }) => text);
  expect(texts.length).toBeGreaterThan(2);
  for (const text of texts) expect(text).toMatch(/^\d(\.\d{1,2})?$/);
});

test('zoomed in on a long list, the root and the labels both stay on screen, also once it narrows', () => {
  const flat = flatFromParents(Int32Array.from({ length: 1000 }, (_, node) => Math.min(0, node - 1)));
  const { layout } = laidOut(dendrogram, flat);
  const camera = { x: 300 - layout.bounds.width / 2, y: 300 - layout.bounds.height / 2, scaleX: 1, scaleY: 1 };
  const { cards } = layout.scene({ camera, viewport: { width: 300, height: 600 } });
  expect(cards[0].node).toBe(0);
  expect(cards.length).toBeGreaterThan(30);
  expect(cards.filter(({ x, width }) => x < 0 || x + width > 300)).toEqual([]);
  expect(layout.slotNear(camera, { x: cards[9].x - 5, y: cards[9].y + cards[9].height / 2 })).toBe(cards[9].node);
});

test('leaves with half a line each are all labelled, in two columns', () => {
  const flat = flatFromParents(Int32Array.from({ length: 101 }, (_, node) => Math.min(0, node - 1)));
  const { layout } = laidOut(dendrogram, flat, { labels: ['Malus domestica'], branchLength: (node) => node });
  const tips = layout.scene({ camera: fitted(layout), viewport: SCREEN }).cards.filter(({ node }) => node > 0);
  expect(tips.map(({ shapes }) => shapes[1].text)).toEqual(new Array(100).fill('Malus domestica'));
  expect(new Set(tips.map(({ x }) => Math.round(x))).size).toBe(2);
  expect(tips.filter(({ x, width, scale }) => x + width * scale > SCREEN.width + 0.01)).toEqual([]);
});

test('one long branch among a crowd still shows, in its own row', () => {
  const flat = largeTree('star');
  const odd = Math.round(0.3 * flat.size);
  const { layout } = laidOut(dendrogram, flat, { branchLength: (node) => (node === odd ? 10 : 1) });
  const { backdrop } = layout.scene({ camera: fitted(layout), viewport: SCREEN });
  const strips = backdrop.flatMap(({ d = '' }) => [...d.matchAll(/M\S+ ([\d.]+)H([\d.]+)V[\d.]+H[\d.]+z/g)]);
  const rows = strips.filter(([, , right]) => Number(right) > SCREEN.width / 2).map(([, top]) => Number(top));
  expect(rows).toHaveLength(1);
  expect(Math.abs(rows[0] - (AXIS_HEIGHT + 0.3 * (SCREEN.height - AXIS_HEIGHT)))).toBeLessThan(2);
});
