import { describe, expect, test } from 'vitest';
import { barOf as partsOf } from '../tree/document/look.ts';
import { yesNoSplit } from './build.ts';
import { type ModelDocument, modelDocument } from './document.ts';
import type { Condition, ModelNode } from './model.ts';
import { documentOf, regression } from './models.test-support.ts';
import { withNames } from './names.ts';

const young: Condition = { op: '<=', feature: 0, value: 9.5 };
const cheap: Condition = { op: '<', feature: 2, value: -1.5 };
const counted = (...counts: number[]): ModelNode => ({ counts, samples: counts.reduce((a, b) => a + b) });
/** Nodes 0 and 2 are splits; 1, 3 and 4 hold 1,000, 600 and 400 samples. */
const twoSplits = () =>
  yesNoSplit(young, counted(0, 999, 1), yesNoSplit(cheap, counted(500, 0, 100), counted(0, 1, 399)));

const chips = ({ look, flat }: ModelDocument) =>
  Array.from({ length: flat.size - 1 }, (_, index) => look.edge?.(index + 1).chip);
const barOf = ({ look }: ModelDocument, node: number) =>
  partsOf(look.card(node))?.map(({ colour, share }) => [colour, Number(share.toFixed(6))]);
const detailsOf = (document: ModelDocument, node: number) =>
  Object.fromEntries(document.details(node).map(({ name, value }) => [name, value]));

describe('the document of a model', () => {
  test('numbers the nodes of all trees breadth first, and finds each again', () => {
    const trees = [{ root: twoSplits() }, { root: yesNoSplit(cheap, { class: 0 }, { class: 1 }) }];
    const document = documentOf({}, { trees });
    expect([...document.flat.parent]).toEqual([-1, -1, 0, 0, 1, 1, 3, 3]);
    expect(document.nodes.all().map((_, node) => document.treeOf(node))).toEqual([0, 1, 0, 0, 1, 1, 0, 0]);
    expect(document.wrapped(5).equals(document.roots()[1].children()[1])).toBe(true);
    expect(document.label(3)).toBe('fare < -1.5');
    expect(document.look).toMatchObject({ direction: 'down', oneTreeAtATime: true });
    expect(documentOf(twoSplits()).look.oneTreeAtATime).toBe(false);
  });

  test('has keys only below a split that is not yes or no', () => {
    const document = documentOf({ children: [{ when: young }, { when: cheap }, twoSplits()] });
    const keys = [0, 1, 2, 3, 4].map((node) => document.key?.(node));
    expect(keys).toEqual([undefined, 'age <= 9.5', 'fare < -1.5', 'otherwise', undefined]);
  });

  test('shows new names everywhere', () => {
    const before = documentOf(twoSplits());
    const names = { featureNames: ['x', 'y', 'z'], classLabels: ['a', 'b', 'c'] };
    const after = modelDocument(withNames(before.model, names), before);
    expect([after.label(0), after.look.card(2).title, after.look.card(1).title]).toEqual(['x <= 9.5', 'z', 'b']);
    expect(after.look.legend).toEqual({ entries: [...'abc'].map((label, hue) => ({ label, hue })) });
  });

  test('sums a chain 100,000 deep', () => {
    let root = counted(1, 0, 0);
    for (let depth = 0; depth < 100_000; depth++) root = yesNoSplit(young, counted(0, 1, 0), root);
    const [{ text: caption }, { parts: bar }] = documentOf(root).look.card(0).rows;
    expect(caption).toBe('100,001 samples');
    expect(bar?.[0].share).toBeCloseTo(1 / 100_001, 12);
  }, 30_000);
});

describe('cards', () => {
  test('of splits sum the counts of their leaves', () => {
    const document = documentOf(twoSplits());
    expect(document.look.card(0)).toMatchObject({
      role: 'question',
      title: 'age',
      rows: [{ text: '2,000 samples' }, { kind: 'bar' }],
    });
    expect(barOf(document, 0)).toEqual([0.25, 0.5, 0.25].map((share, hue) => [{ hue }, share]));
    expect([1, 2, 3, 4].map((node) => document.look.edge?.(node).weight)).toEqual([0.5, 0.5, 0.3, 0.2]);
  });

  test('of splits prefer counts of their own', () => {
    const document = documentOf({ ...twoSplits(), samples: 4000, shares: [0, 0, 1] });
    expect(document.look.card(0).rows[0]?.text).toBe('4,000 samples');
    expect(barOf(document, 0)).toEqual([[{ hue: 2 }, 1]]);
  });

  test('of leaves give class, size and purity, and say 100% only when it is true', () => {
    const { look } = documentOf(twoSplits());
    expect(look.card(3)).toMatchObject({
      role: 'outcome',
      title: 'no',
      rows: [{ text: '600 samples · 83%' }, { kind: 'bar' }],
    });
    expect(look.card(1)).toMatchObject({
      rows: [{ text: '1,000 samples · >99%' }, { kind: 'bar' }],
      colour: { hue: 1 },
    });
    expect(documentOf(counted(1, 0, 0)).look.card(0).rows[0]?.text).toBe('1 sample · 100%');
  });

  test('leave unknown what matches do not tell', () => {
    const root = yesNoSplit(young, { class: 2, matches: 3, samples: 4 }, { class: 0, matches: 4, samples: 6 });
    expect(barOf(documentOf(root), 0)).toEqual([
      [{ hue: 0 }, 0.4],
      [{ hue: 2 }, 0.3],
    ]);
    expect(detailsOf(documentOf(root), 0)).toMatchObject({ no: 'at least 4 (40%)', 'Class not given': '3 (30%)' });
  });

  test('show no counts above a cut branch, or where the file has none', () => {
    const { look } = documentOf(yesNoSplit(young, counted(1, 2, 0), { cut: { levels: 3 } }));
    expect(look.card(0)).toEqual({ role: 'question', title: 'age', rows: [] });
    expect(look.card(2)).toEqual({ role: 'stub', title: 'Cut off', rows: [{ kind: 'text', text: '3 levels deep' }] });
    expect(look.edge?.(1).weight).toBeUndefined();
    expect(documentOf({ class: 1 }).look.card(0)).toEqual({
      role: 'outcome',
      title: 'yes',
      colour: { hue: 1 },
      rows: [],
    });
  });

  test('place values on one scale, and never call cover samples', () => {
    const inner = yesNoSplit(cheap, { value: 0, cover: 1.5 }, { value: 6, cover: 2 });
    const { look } = documentOf(yesNoSplit(young, { value: -2, cover: 0.5 }, inner), regression);
    expect([1, 3, 4].map((node) => look.card(node).colour)).toEqual([{ scale: 0 }, { scale: 0.25 }, { scale: 1 }]);
    expect(look.legend).toEqual({ title: 'leaf value', scale: { low: '−2', high: '6' } });
    expect(look.card(0).rows[0]?.text).toBe('cover 4');
    expect(documentOf({ value: 1 / 3 }, regression).look.card(0).title).toBe('0.3333');
  });
});

describe('chips', () => {
  test('spell out both sides of a test', () => {
    expect(chips(documentOf(twoSplits()))).toEqual(['≤ 9.5', '> 9.5', '< −1.5', '≥ −1.5']);
  });

  test('shorten long sets, and mark the side that takes missing values', () => {
    const test: Condition = { op: 'in', feature: 1, members: [...'abcde'] };
    expect(chips(documentOf(yesNoSplit(test, {}, {}, { missing: 1 })))).toEqual([
      'a, b, +3 more',
      'not a, b, +3 more, or missing',
    ]);
  });

  test('name the feature only where the branches test different ones', () => {
    const city = (value: string): ModelNode => ({ when: { op: '=', feature: 1, value } });
    expect(chips(documentOf({ children: [city('Rome'), city('Oslo'), {}] }))).toEqual(['Rome', 'Oslo', 'otherwise']);
    expect(chips(documentOf({ children: [city('Rome'), { when: young }] }))).toEqual(['city = Rome', 'age ≤ 9.5']);
  });

  test('leave surrogates to the inspector', () => {
    const document = documentOf(yesNoSplit({ op: 'surrogate', parts: [young, cheap] }, {}, {}));
    expect([document.look.card(0).title, ...chips(document)]).toEqual(['age', '≤ 9.5', 'otherwise']);
    expect(detailsOf(document, 0).Test).toContain('fare < -1.5');
  });
});

describe('details', () => {
  test('list what the file holds about a split and its tree', () => {
    const root = { ...twoSplits(), id: 7, gain: 12.5, impurity: 0.625, missing: 1 };
    const rest = { trees: [{ root, group: 2, weight: 0.1 }], statisticNames: { impurity: 'gini' } };
    expect(detailsOf(documentOf(root, { ...rest, rounding: { decimals: 2 } }), 0)).toEqual({
      Test: 'age <= 9.5',
      Samples: '2000',
      no: '500 (25%)',
      yes: '1000 (50%)',
      maybe: '500 (25%)',
      Gini: '0.625',
      Gain: '12.5',
      'Missing value': 'Goes with age > 9.5',
      Threshold: 'Known to 2 decimals',
      'Node id': '7',
      'Tree’s class': 'maybe',
      'Tree’s weight': '0.1',
    });
  });

  test('give a value in full, and nothing that is not there', () => {
    const document = documentOf(yesNoSplit(young, { value: 0.123456789 }, { value: 1 }), regression);
    expect(detailsOf(document, 1)).toEqual({ 'Reached when': 'age <= 9.5', Value: '0.123456789' });
  });
});

test('a threshold of infinity is told as what it does: it parts the missing values from the others', () => {
  const when = { op: '<=', feature: 0, value: Number.POSITIVE_INFINITY };
  const { look } = documentOf({ missing: 1, children: [{ when, class: 0 }, { class: 1 }] });
  expect([1, 2].map((node) => look.edge(node).chip)).toEqual(['present', 'missing']);
});

test('of two categories, a branch names the other only where no third can come', () => {
  const root = {
    children: [{ when: { op: '=', feature: 0, value: 'male' }, class: 0 }, { class: 1 }],
    missing: 'fail',
  };
  const edgesOf = (ifInvalid) => {
    const { look } = documentOf(root, { features: [{ name: 'sex', categories: ['female', 'male'], ifInvalid }] });
    return [1, 2].map((node) => look.edge(node).brief?.text ?? look.edge(node).chip);
  };
  expect(edgesOf({ reason: 'Unknown.' })).toEqual(['= male', '= female']);
  expect(edgesOf(undefined)).toEqual(['= male', '≠ male']);
});
