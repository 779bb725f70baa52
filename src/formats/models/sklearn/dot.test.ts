import { expect, test } from 'vitest';
import { Input } from '../../input.ts';
import { readDocument } from '../../read.ts';
import { sklearnDot } from './dot.ts';

const graph = (...statements) => `digraph Tree {\nnode [shape=box] ;\n${statements.join(' ;\n')} ;\n}`;
const node = (id, ...lines) => `${id} [label="${lines.join('\\n')}"]`;
const stump = (name = 'x[2]') =>
  graph(
    node(0, `${name} <= 1.25`, 'gini = 0.48', 'samples = 5', 'value = [3, 2]'),
    node(1, 'gini = 0.0', 'samples = 3', 'value = [3, 0]'),
    '0 -> 1',
    node(2, 'gini = 0.0', 'samples = 2', 'value = [0, 2]'),
    '0 -> 2',
  );
const modelOf = async (text) => (await readDocument(text)).model;

test('inner nodes keep their statistics, and the rounding is what the numbers show', async () => {
  expect(await modelOf(stump())).toMatchObject({
    trees: [{ root: { id: 0, samples: 5, impurity: 0.48, counts: [3, 2] } }],
    features: [{ column: 2, placeholder: true, cast: 'float32' }],
    rounding: { decimals: 2 },
    statisticNames: { impurity: 'gini' },
  });
});

test.each([
  ['size "XL"] a', 'size "XL"] a'],
  ['size \\"XL\\"', 'size "XL"'],
  ['a <= 3 flag', 'a <= 3 flag'],
  ['petal\\nwidth', 'petal width'],
  ['petal\nwidth', 'petal width'],
])('a feature may be written %j', async (written, name) => {
  expect((await modelOf(stump(written)))?.features[0].name).toBe(name);
});

test('labels without keys are read by position', async () => {
  const rootOf = async (...lines) => (await modelOf(graph(node(0, ...lines))))?.trees[0].root;
  expect(await rootOf('#0', '7', '3')).toMatchObject({ samples: 7, value: 3 });
  expect(await rootOf('0.5', '7', '1e-05')).toMatchObject({ impurity: 0.5, samples: 7, value: 0.00001 });
  expect(await rootOf('100.0%', '[0.5', '0.5]', 'y[1]')).toMatchObject({ cover: 100, shares: [0.5, 0.5], class: 1 });
});

test('a classifier with several outputs gives the position of each winner', async () => {
  const { model, warnings } = await readDocument(graph(node(0, 'samples = 5', 'value = [[1, 4]', '[3, 2]]')));
  expect([model?.task, model?.trees[0].root.value, warnings.length]).toEqual(['raw', [1, 0], 1]);
});

test('the order of attributes and edges does not matter', async () => {
  const sorted = stump().replaceAll('[label', '[fillcolor="#fff", label').replaceAll(' ;', ';');
  const swapped = sorted.replace(/-> (\d)/g, (_, id) => `-> ${3 - id}`);
  expect(await modelOf(swapped)).toEqual(await modelOf(stump()));
});

test('several graphs are several trees, of unknown combination', async () => {
  const { model, warnings } = await readDocument(`First:\n${stump()}\n${stump()}`);
  expect([model?.trees.length, !!model?.cannotPredict, warnings.length]).toEqual([2, true, 1]);
});

test('other graphs called Tree are left alone', () => {
  for (const label of ['root', 'a <= 3', '1\\n2']) {
    expect(sklearnDot.detect(Input.fromText(graph(node(0, label), node(1, 'b'), '0 -> 1')))).toBe(false);
  }
});

test.each([
  [stump().replace('0 -> 2', '0 -> 0'), /Line 3.*Node 0 points to node 0.*loop/],
  [stump().replace('0 -> 2', '0 -> 9'), /Node 0 points to node 9, which does not exist/],
  [stump().replace('0 -> 2 ;\n', ''), /Node 0 is a split, but has 1 of its 2 edges/],
  [stump().replace('[0, 2]', '[0, 2, 1]'), /Line 6.*node 2 is not of the same length/],
  [stump().replace('0 -> 1 ;', 'stray'), /Line 5.*no statement/],
  [stump().slice(0, -20), /Line 6.*cut short/],
])('refusal %# names its cause and place', async (text, message) => {
  await expect(readDocument(text)).rejects.toThrow(message);
});
