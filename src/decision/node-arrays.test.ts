import { describe, expect, test } from 'vitest';
import { picture } from '../engine/output/picture.ts';
import { routerOf } from '../engine/output/predict.ts';
import { fixtureBytes, fixtureText } from '../formats/models/boosters.test-support.ts';
import { readDocument } from '../formats/read.ts';
import { predict, read } from '../index.ts';
import { featureImportance } from './explain/importance.ts';
import { featureInputs } from './explain/inputs.ts';

describe.each([
  'xgboost/model-titanic-categorical.json',
  'xgboost/model-titanic-binary.ubj',
  'lightgbm/titanic-pandas.txt',
  'pickle/1.3-forest.pkl',
])('%s', (path) => {
  test('is opened, surveyed and drawn with the objects of one tree', async () => {
    const document = await readDocument(fixtureBytes(path));
    const { nodes, source, totals } = document;
    featureImportance(source, totals);
    featureInputs(source);
    routerOf(document);
    expect(nodes.arrays.hasObjects).toBe(false);
    picture(document, {});
    const made = [...nodes.rows.keys()].filter((node) => nodes.arrays.madeAt(nodes.rows[node]));
    expect(new Set(made.map(document.treeOf))).toEqual(new Set([0]));
  });

  test('is plain data that outlives the bytes it was read from', async () => {
    const { model: expected } = await read(fixtureBytes(path));
    const bytes = Uint8Array.from(fixtureBytes(path));
    const { model, trees } = await read(bytes).finally(() => bytes.fill(0));
    expect(structuredClone(model)).toEqual(expected);
    expect(JSON.stringify(model)).toBe(JSON.stringify(expected));
    expect(trees[1].value()).toBe(model.trees[1].root);
  });
});

test('nodes that a program changes, or a root that it replaces, are what is predicted with', async () => {
  const text = fixtureText('lightgbm/diabetes-negative.txt');
  const [changed, replaced] = [await read(text), await read(text)];
  const row = Object.fromEntries(changed.model.features.map(({ name }) => [name, 0]));
  const nodes = changed.model.trees.map(({ root }) => root);
  for (const node of nodes) {
    node.value = 1;
    nodes.push(...(node.children ?? []));
  }
  for (const tree of replaced.model.trees) tree.root = { value: 2 };
  const { length } = changed.model.trees;
  expect([changed, replaced].map((each) => predict(each, [row]).prediction)).toEqual([[length], [2 * length]]);
});
