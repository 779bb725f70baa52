import { expect, test } from 'vitest';
import { flatten, InfoNode, InputError, leaves, printTree, read, tidyLayout, toSvg } from './index.ts';

test('a document that was read follows the protocol, and can be drawn', async () => {
  const document = await read(new Blob(['{"name": "a", "children": [{"name": "b & c"}, {"name": "d"}]}']));
  expect(printTree(document.trees[0])).toBe('a\n├─ b & c\n└─ d\n');
  expect(document.info).toMatchObject({ format: 'json', nodes: 3, leaves: 2, height: 1 });
  expect(toSvg(document)).toContain('>b &#38; c</text>');
  expect(toSvg(document, { depth: 0 })).toContain('>+2</text>');
});

test("a model's trees are InfoNodes", async () => {
  const text = '|--- feature_0 <= 1.50\n|   |--- class: 0\n|--- feature_0 >  1.50\n|   |--- class: 1\n';
  const { trees } = await read(text, { featureNames: ['age'], classLabels: ['no', 'yes'] });
  expect(trees[0]).toBeInstanceOf(InfoNode);
  expect([trees[0], ...leaves(trees[0])].map((node) => node.label())).toEqual(['age <= 1.5', 'no', 'yes']);
});

test('any tree can be flattened and laid out', () => {
  const { x } = tidyLayout(flatten([1, [2, 3]]), { sizes: new Float32Array(5).fill(10), gap: 2 });
  expect([...x]).toEqual([0, -6, 6, 0, 12]);
});

test('bad input is an InputError with its place', async () => {
  const error = await read('[1,\n2').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.place.line).toBe(2);
});
