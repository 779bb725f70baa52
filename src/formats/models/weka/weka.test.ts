import { expect, test } from 'vitest';
import { fixture, open, predicted } from '../printouts.test-support.ts';

const matrix = (...names: string[]) =>
  `\nSize of the tree : 3\n\n${names.map(() => 'a').join(' ')} <-- classified as\n${names.map((name) => ` 1 1 | a = ${name}\n`).join('')}`;
const stump = 'J48 pruned tree\n------------------\n\nx <= 1: p (10.0/4.0)\nx > 1: q (8.0)\n';

test('blends the branches for a missing value once the classes are known', async () => {
  // Of the 18 rows, 6 are p.
  const { prediction, scores } = await predicted(stump + matrix('q', 'p'), 'x\n?\n');
  expect([prediction, scores]).toEqual([['q'], [[expect.closeTo(12 / 18), expect.closeTo(6 / 18)]]]);
  expect((await predicted(stump, 'x\n?\n')).prediction).toEqual([null]);
});

test('lists a class that wins nowhere', async () => {
  const { model } = await open(stump + matrix('r', 'q', 'p'));
  expect(model.classes.map(({ name }) => name)).toEqual(['r', 'q', 'p']);
});

test('sends a value on the threshold left in J48 and right in REPTree', async () => {
  expect((await predicted(stump, 'x\n1\n')).prediction).toEqual(['p']);
  expect((await predicted('x < 1 : p (2/0) [1/0]\nx >= 1 : q (2/0) [1/0]', 'x\n1\n')).prediction).toEqual(['q']);
});

test('takes values that look like tests as values', async () => {
  const { root } = await open('age = <= 30: a (1.0)\nage = > 30: b (1.0)');
  expect(root.children?.map(({ when }) => when)).toMatchObject([{ value: '<= 30' }, { value: '> 30' }]);
});

test('warns where whole numbers may be classes or means', async () => {
  const tree = (mean: string) => `x < 1 : 0 (2/0) [1/0]\nx >= 1 : ${mean} (2/0) [1/0]`;
  expect((await open(tree('1'))).warnings).toEqual([expect.stringMatching(/classes or means/)]);
  expect(await open(tree('1.5'))).toMatchObject({ model: { task: 'regression' }, warnings: [] });
});

test('warns where a nominal split may go on, and refuses wrong totals', async () => {
  const text = fixture('weka/j48-weather-nominal.txt');
  expect((await open(text.slice(0, text.indexOf('outlook = rainy')))).warnings).toEqual([
    expect.stringMatching(/lost/),
  ]);
  await expect(open(text.replace(/.*overcast.*\n/, ''))).rejects.toThrow(/says that it has 5 leaves, but it has 4/);
});

test('keeps several trees apart, and does not combine them', async () => {
  const { model } = await open(fixture('weka/randomtree-iris.txt').repeat(2));
  expect([model.trees.length, model.cannotPredict]).toEqual([2, expect.stringMatching(/combined/)]);
});
