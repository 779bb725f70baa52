import { execFileSync, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { predict, read } from '../src/index.ts';
import { type Row, race, timed } from './statistics.ts';

const COLUMNS = 20;
const PEER = 'bench/routing-peer.py';

/** Both sides start from a model that is read and rows of numbers in memory, and end with a score for each row. */
export async function routingRows(folder: string): Promise<Row[]> {
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import xgboost']).status === 0);
  if (!python) {
    console.error('Routing is skipped, since no python3 here can import xgboost.');
    return [];
  }
  const peer = (step: string): string => execFileSync(python, [PEER, step, folder], { encoding: 'utf8' });
  const floats = async (name: string): Promise<Float32Array> =>
    new Float32Array(new Uint8Array(await readFile(join(folder, name))).buffer);

  peer('train');
  const document = await read(await readFile(join(folder, 'model.json')));
  const values = await floats('rows.f32');
  const rows = Array.from({ length: values.length / COLUMNS }, (_, row) =>
    values.subarray(row * COLUMNS, (row + 1) * COLUMNS),
  );
  let predicted: unknown[] = [];
  const route = (): void => {
    predicted = predict(document, rows).prediction ?? [];
  };
  const [ours, theirs] = await race(3, [() => timed(route), () => Number(peer('predict'))]);

  const wrong = (await floats('expected.f32')).findIndex(
    (value, row) => !(Math.abs(Number(predicted[row]) - value) < 1e-4),
  );
  if (wrong >= 0) throw new Error(`Row ${wrong} is not predicted as XGBoost predicts it.`);
  return [{ measure: 'Routing 100k rows, 500 trees', ours, peer: 'XGBoost, 1 thread', theirs }];
}
