import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';

/** The aim is 500 kB. Lower this as the file shrinks, and raise it only for something that is worth its bytes. */
const MOST_BYTES = 555_000;

test(`the one file is under ${MOST_BYTES / 1000} kB gzipped`, () => {
  expect(gzipSync(readFileSync('dist/app/index.html')).length).toBeLessThan(MOST_BYTES);
});
