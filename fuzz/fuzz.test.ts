import { expect, test } from 'vitest';
import { formatIds } from '../src/formats/read.ts';
import { makeCase } from './cases.ts';
import { exercise } from './exercise.ts';
import { loadOriginals } from './originals.ts';

const originals = await loadOriginals();

test('every format that reads has something to mutate', () => {
  expect(formatIds.filter((id) => !originals.has(id))).toEqual(['catboost-cbm']);
});

test('a mutated fixture opens as a sound tree, or is refused with a place', async () => {
  const counts = { opened: 0, refused: 0 };
  for (let index = 0; index < 600; index++) {
    const outcome = await exercise(makeCase(originals, 1, index)).catch((cause) => {
      throw new Error(`Case ${index} failed`, { cause });
    });
    counts[outcome]++;
  }
  expect(Math.min(counts.opened, counts.refused)).toBeGreaterThan(100);
});
