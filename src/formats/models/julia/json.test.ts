import { expect, test } from 'vitest';
import { predict, read } from '../../../engine/library.ts';
import { readDocument } from '../../read.ts';

const leaf = (...values) => ({ majority: values[0], values });
const stump = (changes = {}) => ({ featid: 2, featval: 0.5, left: leaf(1, 1, 3), right: leaf(3), ...changes });

test('features and class codes count from 1 when names are attached', async () => {
  const names = { featureNames: ['u', 'v'], classLabels: ['a', 'b', 'c'] };
  expect(predict(await read(JSON.stringify(stump()), names), 'v\n0.4\n0.5').prediction).toEqual(['a', 'c']);
});

test('an ensemble votes, and a bare list does not say how it combines', async () => {
  const trees = [stump(), stump({ featval: 0 }), stump({ featval: 0.1 })];
  expect(predict(await read(JSON.stringify({ trees })), [[0, 0.2]]).prediction).toEqual(['3']);
  expect((await readDocument(JSON.stringify(trees))).model?.cannotPredict).toMatch(/combined/);
});

test('a lone leaf is a tree, and 20,000 levels are read', async () => {
  expect((await readDocument(JSON.stringify(leaf('a', 'b')))).model?.trees[0].root.counts).toEqual([1, 1]);
  const end = JSON.stringify(leaf('a'));
  const deep = `{"featid":1,"featval":0,"left":${end},"right":`.repeat(20_000) + end + '}'.repeat(20_000);
  expect((await readDocument(deep)).flat.size).toBe(40_001);
});

test.each([
  [{ right: undefined }, /"right" is missing/],
  [{ featid: 1.5 }, /column 11: A featid must be a whole number/],
  [{ featval: null }, /no threshold/],
  [{ left: { majority: 1 } }, /"values" is missing/],
])('a damaged split is refused: %j', async (changes, message) => {
  await expect(readDocument(JSON.stringify(stump(changes)))).rejects.toThrow(message);
});
