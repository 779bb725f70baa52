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
  expect(numbers.filter((number) => index.find(nameOf(number), number % 3) !== number)).toEqual([]);
  expect(index.claim(size, nameOf(0), 0)).toBe(0);
  expect([index.find('not there'), index.find(nameOf(0), 3)]).toEqual([-1, -1]);
  // This many names are needed for some to share a hash.
  expect(collisions).toBeGreaterThan(0);
});
