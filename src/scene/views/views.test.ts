import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { forests } from '../../tree/building/forests.test-support.ts';
import { childCount, flatFromParents, lineage } from '../../tree/flat/flat.ts';
import { focusedCamera, toScreen } from '../camera.ts';
import { centreOf, grown, overlaps } from '../geometry.ts';
import { Marks } from '../highlights.ts';
import { textWidth } from '../text/measure.ts';
import type { TreeLayout } from '../view.ts';
import { VIEWS } from './index.ts';
import { cornersOf, fitted, laidOut, largeTree, RUNS, SCREEN, SHAPES, wholeAt } from './views.test-support.ts';

const AREA = { x: 0, y: 0, ...SCREEN };
const choices = fc.record({
  labels: fc.array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.lorem({ maxCount: 12 })), { minLength: 1 }),
  folds: fc.array(fc.nat(149)),
  direction: fc.constantFrom('down', 'right'),
});

test.each(['radial', 'dendrogram', 'icicle', 'treemap'])('%s puts all that a computed card says into words', (id) => {
  const look = {
    isComputed: true,
    card: (node) => ({ title: 'x', icon: 'reference', aside: `is ${node}`, ring: 'odd' }),
  };
  const { layout } = laidOut(VIEWS[id], flatFromParents([-1, 0, 1]), { look });
  const texts = wholeAt(layout).cards.flatMap(({ shapes }) => shapes.map(({ text }) => text));
  expect(texts).toEqual(expect.arrayContaining(['↩ x', 'is 0, odd', 'is 1, odd', 'is 2, odd']));
});

/** Whether some side of `a` has all of `b` outside it. */
function isBeyondASide(a, b) {
  return a.some((from, index) => {
    const to = a[(index + 1) % 4];
    return b.every((point) => (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x) < 1e-3);
  });
}

describe.each(['radial', 'dendrogram', 'icicle', 'treemap'])('%s', (id) => {
  const kind = VIEWS[id];

  test('labels neither overlap nor spill out of their cards, at any zoom', () => {
    fc.assert(
      fc.property(forests, choices, fc.constantFrom(0.2, 0.5, 1, 3), (flat, options, zoom) => {
        const { cards } = wholeAt(laidOut(kind, flat, options).layout, zoom);
        const corners = cards.map(cornersOf);
        const meeting = corners.filter((a, index) =>
          corners.slice(0, index).some((b) => !isBeyondASide(a, b) && !isBeyondASide(b, a)),
        );
        expect(meeting).toEqual([]);
        const spills = ({ shapes, width }) =>
          shapes.some((shape) => shape.kind === 'text' && !(shape.x + textWidth(shape.text, shape.font) <= width));
        expect(cards.filter(spills)).toEqual([]);
        expect(cards.filter(({ rotation = 0 }) => Math.abs(rotation) > 90)).toEqual([]);
      }),
      RUNS,
    );
  });

  test('going to a selected node shows its card, which can be folded if it has children', () => {
    fc.assert(
      fc.property(forests, choices, fc.nat(), (flat, options, pick) => {
        const { layout, shown } = laidOut(kind, flat, options);
        const slot = pick % shown.flat.size;
        const camera = focusedCamera(
          { ...layout, area: AREA },
          layout.readableZoom(slot),
          centreOf(layout.boxOf(slot)),
        );
        const { cards } = layout.scene({ camera, viewport: SCREEN, trail: lineage(shown.flat, slot) });
        const node = shown.nodeAt(slot);
        const card = cards.find((card) => card.node === node);
        expect(card.isLit).toBe(true);
        expect(card.fold?.isFolded).toBe(childCount(flat, node) > 0 ? options.folds.includes(node) : undefined);
      }),
      RUNS,
    );
  });

  describe.each(SHAPES)('of a large %s', (shape) => {
    const flat = largeTree(shape);
    const slot = Math.floor(0.7 * flat.size);
    let layout: TreeLayout;
    beforeAll(() => {
      ({ layout } = laidOut(kind, flat));
    });

    test('the overview is a small scene that shows its marks and its lit path', () => {
      const marks = new Marks(flat, Int32Array.of(flat.size - 2));
      const scene = layout.scene({ camera: fitted(layout), viewport: SCREEN, marks, trail: lineage(flat, slot) });
      const shapes = [...scene.backdrop, ...scene.cards.flatMap((card) => card.shapes)];
      expect(shapes.length).toBeLessThan(3000);
      expect(shapes.some(({ fill, stroke }) => fill === 'mark' || stroke === 'mark')).toBe(true);
      expect(scene.backdrop.some(({ stroke }) => stroke === 'accent')).toBe(true);
      expect(JSON.stringify(scene).length).toBeLessThan(1.5e6);
      expect(JSON.stringify(scene)).not.toMatch(/NaN|Infinity|null/);
    });

    test('any node can be gone to and read, in a scene whose numbers SVG can hold', () => {
      const camera = focusedCamera({ ...layout, area: AREA }, layout.readableZoom(slot), centreOf(layout.boxOf(slot)));
      const { cards, backdrop } = layout.scene({ camera, viewport: SCREEN, trail: lineage(flat, slot) });
      const card = cards.find(({ node }) => node === slot);
      expect(overlaps({ ...card, width: card.width + 1 }, grown(AREA, card.width))).toBe(true);
      expect(backdrop.map(({ d }) => d).join()).not.toMatch(/\d{6}|NaN/);
    });
  });

  test('a click on a node in a crowd finds one close to it', () => {
    const flat = largeTree('star');
    const { layout } = laidOut(kind, flat);
    const camera = fitted(layout);
    const placeOf = (slot) => toScreen(camera, centreOf(layout.boxOf(slot)));
    const [aimed, found] = [placeOf(40_000), placeOf(layout.slotNear(camera, placeOf(40_000)))];
    expect(Math.hypot(aimed.x - found.x, aimed.y - found.y)).toBeLessThan(30);
    expect(layout.slotNear(camera, aimed)).toBeGreaterThan(0);
  });

  test('a scene holds no card outside its frame', () => {
    const flat = flatFromParents(Int32Array.from({ length: 2000 }, (_, node) => (node - 1) >> 2));
    const { layout } = laidOut(kind, flat);
    const camera = focusedCamera({ ...layout, area: AREA }, layout.readableZoom(1500), centreOf(layout.boxOf(1500)));
    const { cards, frame } = layout.scene({ camera, viewport: SCREEN });
    const around = (card) => ({
      x: card.x - card.width,
      y: card.y - card.width,
      width: 2 * card.width,
      height: 2 * card.width + card.height,
    });
    expect(cards.length).toBeGreaterThan(10);
    expect(cards.filter((card) => !overlaps(around(card), frame))).toEqual([]);
  });
});

test.each(['radial', 'dendrogram'])('at its natural size, %s labels every leaf within its bounds', (id) => {
  fc.assert(
    fc.property(forests, choices, (flat, options) => {
      const { layout, shown } = laidOut(VIEWS[id], flat, options);
      const { cards } = wholeAt(layout);
      const ends = [...shown.flat.parent.keys()].filter((slot) => shown.isEnd(slot)).map((slot) => shown.nodeAt(slot));
      expect(cards.map((card) => card.node)).toEqual(expect.arrayContaining(ends));
      const { width, height } = layout.bounds;
      const isOutside = ({ x, y }) => x < -0.01 || y < -0.01 || x > width + 0.01 || y > height + 0.01;
      expect(cards.flatMap(cornersOf).filter(isOutside)).toEqual([]);
    }),
    RUNS,
  );
});
