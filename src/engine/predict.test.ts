import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { predict, read } from './library.ts';

/** An entry of a `cases.json`; fixtures/README.md explains the fields. */
interface Case {
  file: string;
  predict?: { rows: string; expected: string; tolerance: number; groups?: number };
}

const root = new URL('../../fixtures/models/', import.meta.url);
const cases = readdirSync(root)
  .filter((folder) => existsSync(new URL(`${folder}/cases.json`, root)))
  .flatMap((folder) => {
    const listed: Case[] = JSON.parse(readFileSync(new URL(`${folder}/cases.json`, root), 'utf8'));
    return listed.flatMap(({ file, predict }) => (predict ? [{ folder, file, ...predict }] : []));
  });

/** `actual`, with each value that agrees replaced by the expected one, so that a failure shows only real differences. */
function snapped(actual: unknown, expected: unknown, tolerance: number): unknown {
  if (Array.isArray(actual) && Array.isArray(expected)) {
    return actual.map((item, index) => snapped(item, expected[index], tolerance));
  }
  if (typeof actual !== typeof expected || actual === null || actual === '') return actual;
  const allowed = typeof expected === 'number' ? tolerance : 0;
  return Math.abs(Number(actual) - Number(expected)) <= allowed ? expected : actual;
}

describe("predictions are the producer's own", () => {
  test.each(cases)('$folder/$file', async ({ folder, file, rows, expected, tolerance, groups }) => {
    const bytesOf = (path: string) => readFileSync(new URL(`${folder}/${path}`, root));
    const actual = await predict(await read(bytesOf(file), { groups }), bytesOf(rows));
    for (const [key, wanted] of Object.entries(JSON.parse(bytesOf(expected).toString()))) {
      expect(snapped(actual[key], wanted, tolerance), `${key}; ${actual.warnings.join(' ')}`).toEqual(wanted);
    }
  });
});
