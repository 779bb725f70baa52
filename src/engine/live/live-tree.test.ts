import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InfoLeaf, wrap } from '../../decision/index.ts';
import { Router } from '../../decision/routing/router.ts';
import { Tracer } from '../../decision/routing/trace.ts';
import { readDocument } from '../../formats/read.ts';
import { getDescendant } from '../../tree/index.ts';
import { openLive } from './open-live.ts';

const fixture = (path) => readFileSync(new URL(`../../../fixtures/models/${path}`, import.meta.url));
const leaf = (...values) => ({ majority: values[0], values });
const stump = (left, right, more = {}) => ({ feature: 0, threshold: 2.5, left, right, ...more });
const traced = (document, ...cells) => new Tracer(new Router(document)).trace(cells);
const seen = (document) => ({
  legend: document.look.legend,
  nodes: Array.from(document.flat.parent, (parent, node) => {
    const { look } = document;
    return [parent, look.card(node), look.edge(node), look.colour(node), document.details(node)];
  }),
  trace: traced(document, ...document.model.features.map(() => '2.5')),
});

test.each(['sklearn/arrays-titanic-fractions.json', 'lightgbm/titanic-forest.txt'])(
  '%s looks and traces the same wrapped',
  async (path) => {
    const read = await readDocument(fixture(path));
    expect(seen(openLive(wrap(read.model)).document)).toEqual(seen(read));
  },
);

test.each([
  ['numbered classes', [leaf(1, 1, 3), leaf(2), leaf(3, 3)], {}],
  ['names', [leaf(1, 1, 3), leaf(2), leaf(3, 3)], { featureNames: ['u', 'v'], classLabels: ['z', '7', 'a (1/2)'] }],
  ['text classes', [leaf('b', 'a', 'b'), leaf('a'), leaf('c')], {}],
  ['means', [leaf(1.5, 1, 2), leaf(2), leaf(-3)], {}],
])("Julia's fields with %s look and trace as their JSON does", async (_, [a, b, c], names) => {
  const tree = { featid: 2, featval: 2.5, left: a, right: { featid: 1, featval: 0.123456, left: b, right: c } };
  const read = await readDocument(JSON.stringify(tree), names);
  expect(seen(openLive(wrap(tree, names)).document)).toEqual(seen(read));
});

test('a class keeps its hue and its name, whatever the name looks like', () => {
  const { document } = openLive(wrap(stump(leaf(1, 1, 0), leaf(0)), { classLabels: ['z (n=2)', '7'] }));
  expect([1, 2].map(document.look.colour)).toEqual([{ hue: 1 }, { hue: 0 }]);
  expect(document.look.legend.entries.map(({ label }) => label)).toEqual(['z (n=2)', 'Class 7']);
  expect(traced(document, '1')).toMatchObject({ prediction: '7', scores: [1 / 3, 2 / 3] });
});

test('equality and a missing value go right, unless the operator says otherwise', () => {
  const predict = (more, cell) => traced(openLive(wrap(stump(leaf('l'), leaf('r'), more))).document, cell).prediction;
  expect([predict({}, '2.4'), predict({}, '2.5'), predict({}, '')]).toEqual(['l', 'r', 'r']);
  expect(predict({ op: '<=' }, '2.5')).toBe('l');
});

test('whole means are a regression if the options say so', () => {
  expect(traced(openLive(wrap(stump(leaf(4), leaf(6)), { regression: true })).document, '1').prediction).toBe(4);
});

test('the host gets its own wrappers and labels back, also for a leaf that it used twice', () => {
  const shared = leaf(0);
  const root = wrap(stump(shared, stump(shared, leaf(1), { threshold: 7.123456 })), { source: 'mine' });
  const { document, nodeAt } = openLive(root);
  expect(nodeAt(0)).toBe(root);
  expect(nodeAt(3)).toBeInstanceOf(InfoLeaf);
  expect([nodeAt(3).leaf === shared, nodeAt(3).info === root.info]).toEqual([true, true]);
  expect([2, 3].map(document.label)).toEqual(['Feature: 0 < 7.123', 'Class: 0 (1/1)']);
});

test('one tree of several, or a branch, is followed but predicts nothing', async () => {
  const { model, roots } = await readDocument(fixture('lightgbm/titanic-forest.txt'));
  const trees = roots();
  for (const part of [wrap(model, { treeIndex: 1 }), trees[0], getDescendant(trees[1], [0])]) {
    const { document, nodeAt } = openLive(part);
    expect([document.flat.rootCount, nodeAt(0)]).toEqual([1, part]);
    expect(traced(document, ...model.features.map(() => '1'))).toMatchObject({ prediction: null, endings: ['leaf'] });
  }
});

test('an endless tree, a malformed one and one with an adapter are loaded as they unfold', () => {
  const endless = stump(leaf(0), leaf(1));
  endless.left = endless;
  expect(openLive(wrap(endless)).document.isPartial(0)).toBe(true);
  expect(openLive(wrap(stump({ majority: 0 }, leaf(1)))).document.warnings).toHaveLength(1);
  expect(openLive(wrap(endless), { children: () => [], label: () => 'mine' }).document.label(0)).toBe('mine');
});
