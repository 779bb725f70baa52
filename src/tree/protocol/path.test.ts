import { expect, test } from 'vitest';
import { cursorAt, getDescendant } from '../index.ts';
import { endlessBoth, named, spy, tree } from '../trees.test-support.ts';

const nodeAt = (root, path, adapter) => cursorAt(root, path, adapter)?.node;

test.each([getDescendant, nodeAt])('%o takes numbers as positions and strings as keys', (find) => {
  const root = { list: [1, [2, 3]], map: new Map().set(5, 'five').set(0, 'zero') };
  expect(find(root, [])).toBe(root);
  expect(find(root, ['list', 1, 0])).toBe(2);
  expect(find(root, [1, 0])).toBe('five');
  expect(find(root, ['map', '0'])).toBe('zero');
  for (const miss of [[2], ['nope'], ['list', '0'], ['list', 0, 0], ['list', 'undefined'], ['toString'], [9, 0]]) {
    expect(find(root, miss)).toBeUndefined();
  }
});

test.each([getDescendant, nodeAt])('%o works among endless children', (find) => {
  expect(find('r', [3, 0, 12], endlessBoth)).toBe('r.3.0.12');
  for (const step of [-1, 0.5, Number.NaN, Infinity]) expect(find('r', [step], endlessBoth)).toBeUndefined();
});

test('childKeys wins over key', () => {
  const root = tree('a', tree('b'), tree('c'));
  const own = { ...named, key: (node) => node.name };
  const told = { ...own, childKeys: () => ['c', 'b'] };
  expect(getDescendant(root, ['c'], own).name).toBe('c');
  expect(getDescendant(root, ['c'], told).name).toBe('b');
});

test('getDescendant pulls no more than it needs, and closes what it opened', () => {
  const { adapter, pulled, open } = spy();
  getDescendant(tree('a', tree('b', tree('x')), tree('c', tree('d'), tree('y')), tree('z')), [1, 0], adapter);
  expect(pulled).toEqual([...'bcd']);
  expect(open.size).toBe(0);
});
