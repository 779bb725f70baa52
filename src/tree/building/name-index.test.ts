import { expect, test } from 'vitest';
import { NameIndex } from './name-index.ts';

test('every name in every scope keeps its own number as the index grows', () => {
  const size = 300_000;
  const nameOf = (number) => (Math.floor(number / 3) * 7919).toString(36);
  let collisions = 0;
  const index = new NameIndex((number, name, scope) => {
    const matches = nameOf(number) === name && number % 3 === scope;
    if (!matches) collisions++;
    return matches;
  });
  const numbers = Array.from({ length: size }, (_, number) => number);
  expect(numbers.filter((number) => index.claim(number, nameOf(number), number % 3) !== number)).toEqual([]);
  expect(numbers.filter((number) => index.claim(size, nameOf(number), number % 3) !== number)).toEqual([]);
  expect([index.claim(size, 'not there'), index.claim(size + 1, nameOf(0), 3)]).toEqual([size, size + 1]);
  // This many names are needed for some to share a hash.
  expect(collisions).toBeGreaterThan(0);
});

test('names that are filed and found all at once are told apart where they share a hash', () => {
  const all = Array.from({ length: 600_000 }, (_, number) => (number * 7919).toString(36));
  const names = all.slice(0, 300_000);
  let collisions = 0;
  const index = new NameIndex((number, name) => names[number] === name || !++collisions);
  expect(index.claimAll(names)).toBeUndefined();
  const found = index.findAll(all);
  expect(all.filter((_, number) => found[number] !== (number < names.length ? number : -1))).toEqual([]);
  expect(collisions).toBeGreaterThan(0);
});

test('the empty name is never filed, and a name that comes twice is told by both its places', () => {
  const names = ['', 'a', '', 'b', 'a'];
  const index = new NameIndex((number, name) => names[number] === name);
  expect(index.claimAll(names)).toEqual([1, 4]);
  expect([...index.findAll(['', 'b'])]).toEqual([-1, 3]);
});
