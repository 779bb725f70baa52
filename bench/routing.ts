import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type EspalierDocument, predict, read } from '../src/index.ts';
import { type Row, race, timed } from './statistics.ts';

const COLUMNS = 20;
const PEER = 'bench/routing-peer.py';

/** The models that the peer's script trains. */
const SHAPES = {
  usual: '500 trees of depth 6',
  shallow: '1,000 trees of depth 2',
  deep: '100 trees of depth 14',
  few: '20 trees of depth 6',
  classes: '500 trees for 5 classes',
  gaps: '200 trees, 40% missing',
  categories: '200 trees, 8 categorical columns',
};

interface Booster {
  document: EspalierDocument;
  rows: Float32Array[];
  /** Runs a step of XGBoost's side, and gives its time. */
  peer(step: string, ...more: string[]): number;
  /** The path of one of its files, which are named by their endings. */
  file(ending: string): string;
  floats(ending: string): Promise<Float32Array>;
}

/** Has XGBoost train a model, and reads it and its rows. */
export async function booster(folder: string, shape = 'usual'): Promise<Booster | undefined> {
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import xgboost']).status === 0);
  if (!python) {
    console.error('This part is skipped, since no python3 here can import xgboost.');
    return undefined;
  }
  const peer = (step: string, ...more: string[]): number =>
    Number(execFileSync(python, [PEER, step, folder, shape, ...more], { encoding: 'utf8' }));
  const file = (ending: string): string => join(folder, shape + ending);
  const floats = async (ending: string): Promise<Float32Array> =>
    new Float32Array(new Uint8Array(await readFile(file(ending))).buffer);

  if (!existsSync(file('.json'))) peer('train');
  const document = await read(await readFile(file('.json')));
  const values = await floats('-rows.f32');
  const rows = Array.from({ length: values.length / COLUMNS }, (_, row) =>
    values.subarray(row * COLUMNS, (row + 1) * COLUMNS),
  );
  return { document, rows, peer, file, floats };
}

/** Both sides start from a model that is read and rows of numbers in memory, and end with the scores of each row. */
export async function routingRows(folder: string): Promise<Row[]> {
  const results: Row[] = [];
  for (const [shape, name] of Object.entries(SHAPES)) {
    const trained = await booster(folder, shape);
    if (!trained) break;
    const { document, rows, peer, floats } = trained;
    let predicted: unknown[] = [];
    const route = (): void => {
      const { prediction = [], scores } = predict(document, rows);
      predicted = scores ?? prediction;
    };
    const [ours, theirs] = await race(3, [() => timed(route), () => peer('predict')]);
    const [scores, expected] = [predicted.flat(), await floats('-expected.f32')];
    if (!expected.every((value, at) => Math.abs(Number(scores[at]) - value) < 1e-4))
      throw new Error(`With ${name}, the rows are not predicted as XGBoost predicts them.`);
    results.push({ measure: `Routing 100k rows, ${name}`, ours, peer: 'XGBoost, 1 thread', theirs });
  }
  return results;
}
