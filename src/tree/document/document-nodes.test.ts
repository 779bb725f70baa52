import { expect, test } from 'vitest';
import { flatFromParents } from '../flat/flat.ts';
import { getDescendant, getRoot, inTree, isRoot, printTree } from '../index.ts';
import { documentAdapter, documentTrees } from './document-nodes.ts';

/** The forest a(c, k: d), b(e). */
function sampleDocument() {
  return {
    format: 'test',
    readAs: 'a test',
    flat: flatFromParents(Int32Array.of(-1, -1, 0, 0, 1)),
    warnings: [],
    label: (node) => 'abcde'[node],
    key: (node) => (node === 3 ? 'k' : undefined),
    details: (node) => [{ name: 'number', value: String(node) }],
  };
}

const PRINTED = ['a\n├─ c\n└─ k ⇒ d\n', 'b\n└─ e\n'];

test('the adapter reads each root as a tree of its own', () => {
  const adapter = documentAdapter(sampleDocument());
  expect([0, 1].map((root) => printTree(root, { adapter }))).toEqual(PRINTED);
  expect([0, 1, 2, 3, 4].map(adapter.nextSibling)).toEqual([undefined, undefined, 3, undefined, undefined]);
  expect([getRoot(3, adapter), getRoot(4, adapter)]).toEqual([0, 1]);
});

test('the trees need no adapter', () => {
  const trees = documentTrees(sampleDocument());
  expect(trees.map((root) => printTree(root))).toEqual(PRINTED);
  const d = getDescendant(trees[0], ['k']);
  expect([d.label(), d.value(), d.details()]).toEqual(['d', 3, [{ name: 'number', value: '3' }]]);
  expect([isRoot(d), isRoot(trees[1]), getRoot(d).label()]).toEqual([false, true, 'a']);
});

test('nodes made afresh are equal within one document only', () => {
  const [a, b] = documentTrees(sampleDocument());
  const c = getDescendant(a, [0]);
  expect([inTree(c, a), inTree(c, b), inTree(c, documentTrees(sampleDocument())[0])]).toEqual([true, false, false]);
});

test('a document need not have keys', () => {
  const document = { ...sampleDocument(), key: undefined };
  expect(printTree(documentTrees(document)[0])).toBe('a\n├─ c\n└─ d\n');
  expect(documentAdapter(document).key(3)).toBeUndefined();
});
