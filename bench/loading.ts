// A saved booster from its file to a picture of its first tree, beside XGBoost's `load_model` on the same file.

import { readFile } from 'node:fs/promises';
import { read, toSvg } from '../src/index.ts';
import { APP, timeOpening, withPage } from './browser.ts';
import { booster } from './routing.ts';
import { type Row, race } from './statistics.ts';

const FILES = {
  '.json': '500 trees as JSON',
  '.ubj': '500 trees as UBJSON',
  '-large.json': '100 MB of JSON',
  '-large.ubj': 'the same trees as UBJSON',
};

/** It ends with a picture, so that it counts whatever reading leaves to be done on demand. */
async function timeReading(path: string): Promise<number> {
  const start = performance.now();
  toSvg(await read(await readFile(path)));
  return performance.now() - start;
}

export async function loadingRows(folder: string): Promise<Row[]> {
  const trained = await booster(folder);
  if (!trained) return [];
  trained.peer('enlarge');
  const rows: Row[] = [];
  for (const [ending, name] of Object.entries(FILES)) {
    const path = trained.file(ending);
    const [ours, inPage, theirs] = await race(ending.includes('large') ? 3 : 5, [
      () => timeReading(path),
      () => withPage(APP, (page) => timeOpening(page, path)),
      () => trained.peer('load', ending),
    ]);
    const peer = 'XGBoost’s load, 1 thread';
    rows.push({ measure: `Read and draw ${name}`, ours, peer, theirs });
    rows.push({ measure: `First frame of ${name}`, ours: inPage, peer, theirs });
  }
  return rows;
}
