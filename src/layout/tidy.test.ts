import { hierarchy, tree } from 'd3-hierarchy';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forests } from '../tree/building/forests.test-support.ts';
import { flatFromParents } from '../tree/flat/flat.ts';
import { renumberBreadthFirst } from '../tree/flat/renumber.ts';
import { finish } from '../tree/job.ts';
import { tidyLayout, tidyLayoutJob } from './tidy.ts';
import { unfoldedTree } from './unfolded.ts';

const sized = forests.chain((flat) =>
  fc.record({
    flat: fc.constant(flat),
    sizes: fc.array(fc.integer({ min: 1, max: 200 }), { minLength: flat.size, maxLength: flat.size }),
    gap: fc.integer({ min: 0, max: 20 }),
    cousinGap: fc.integer({ min: 0, max: 40 }),
  }),
);

/** d3's positions. A made-up root, numbered -1, holds the forest together. */
function byD3({ flat, sizes, gap, cousinGap }) {
  const nodes = [...flat.parent.keys()];
  const root = hierarchy(-1, (node) => nodes.filter((child) => flat.parent[child] === node));
  const separation = (a, b) => (sizes[a.data] + sizes[b.data]) / 2 + (a.parent === b.parent ? gap : cousinGap);
  const placed = tree().nodeSize([1, 1]).separation(separation)(root).descendants().slice(1);
  return placed.map((node) => node.x - placed[0].x);
}

test('positions equal those of d3.tree()', () => {
  fc.assert(
    fc.property(sized, (input) => {
      const { x } = tidyLayout(input.flat, input);
      const worst = Math.max(...byD3(input).map((expected, node) => Math.abs(x[node] - expected)));
      expect(worst).toBeLessThan(1e-6);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('so they do when laid out from an earlier layout, after folds, a filter, a focus and changes of size', () => {
  const picks = fc.array(fc.nat(), { maxLength: 3 });
  const steps = fc.array(
    fc.record({ folds: picks, gone: picks, grown: picks, focus: fc.option(fc.nat(), { freq: 2 }) }),
    { minLength: 2, maxLength: 4 },
  );
  fc.assert(
    fc.property(sized, steps, ({ flat: whole, sizes: byNode, ...gaps }, changes) => {
      const flags = (nodes) => Uint8Array.from(byNode, (_, node) => nodes.some((any) => any % whole.size === node));
      changes.reduce((before, { folds, gone, grown, focus }) => {
        const top = (focus ?? 0) % whole.size;
        const roots = focus === null ? { first: 0, end: whole.rootCount } : { first: top, end: top + 1 };
        const kept = gone.length > 2 ? flags(gone).map((flag) => 1 - flag) : undefined;
        const shown = unfoldedTree(whole, { roots, folded: flags(folds), kept });
        const { flat } = shown;
        const sizes = shown.bySlot(Uint16Array.from(flags(grown), (flag, node) => byNode[node] + 50 * flag));
        const resizedSince = (old) =>
          [...sizes.keys()].filter((slot) => old.sizes[old.shown.slotOf(shown.nodeAt(slot))] - sizes[slot]);
        const earlier =
          before && Object.assign(before, { shared: shown.sharedWith(before.shown), resized: resizedSince(before) });
        const { x } = finish(tidyLayoutJob(flat, { sizes, ...gaps }, earlier));
        const errors = byD3({ flat, sizes, ...gaps }).map((expected, node) => Math.abs(x[node] - expected));
        expect(Math.max(...errors)).toBeLessThan(1e-6);
        return { shown, flat, sizes, x };
      }, undefined);
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('so they do in trees both wide and deep', () => {
  // Each node hangs from the root, from the node before it, or from any.
  const picks = fc.array(fc.tuple(fc.nat(9), fc.nat()), { minLength: 1500, maxLength: 1500 });
  for (const [run, picked] of fc.sample(picks, { seed: 3, numRuns: 8 }).entries()) {
    const parentOf = ([kind, any], node) => (kind < 3 ? 0 : kind < 5 ? any % node : node - 1);
    const parents = picked.map((pick, node) => (node < 100 ? node - 1 : parentOf(pick, node)));
    const { flat } = renumberBreadthFirst(parents);
    const input = { flat, sizes: picked.map(([, any]) => 1 + (any % 97)), gap: run, cousinGap: 9 };
    const { x } = tidyLayout(flat, input);
    expect(Math.max(...byD3(input).map((expected, node) => Math.abs(x[node] - expected)))).toBeLessThan(1e-6);
  }
});

test('neighbours keep their order and the gap, and parents are centred', () => {
  fc.assert(
    fc.property(sized, ({ flat, sizes, gap }) => {
      const { x } = tidyLayout(flat, { sizes, gap });
      for (let node = 0; node < flat.size; node++) {
        if (!flat.levelStart.includes(node)) {
          expect(x[node] - sizes[node] / 2 - (x[node - 1] + sizes[node - 1] / 2)).toBeGreaterThan(gap - 1e-6);
        }
        const [first, end] = flat.firstChild.subarray(node, node + 2);
        if (first < end) expect(x[node]).toBeCloseTo((x[first] + x[end - 1]) / 2, 6);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

test('a chain 200,000 deep is a straight line', () => {
  const flat = flatFromParents(Int32Array.from({ length: 200_000 }, (_, node) => node - 1));
  const { x } = tidyLayout(flat, { sizes: new Uint8Array(flat.size).fill(10), gap: 2 });
  expect(x.every((centre) => centre === 0)).toBe(true);
});

test('a star is an even row centred on the root', () => {
  const flat = flatFromParents(Int32Array.from({ length: 100_002 }, (_, node) => (node ? 0 : -1)));
  const { x } = tidyLayout(flat, { sizes: new Uint8Array(flat.size).fill(10), gap: 2 });
  expect([x[0], x[1], x[50_001], x[100_001]]).toEqual([0, -600_000, 0, 600_000]);
});

test('too few sizes are refused', () => {
  expect(() => tidyLayout(flatFromParents(Int32Array.of(-1, 0)), { sizes: [1], gap: 0 })).toThrow(/2 nodes.*1 sizes/);
});
