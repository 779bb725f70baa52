import { describe, expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { readDocument } from '../read.ts';
import { fixtureBytes } from './boosters.test-support.ts';

const TRIES = 80;
const EXPORTS = [
  'xgboost/model-titanic-categorical.json',
  'xgboost/model-titanic-categorical.ubj',
  'xgboost/model-titanic-early-stop.json',
  'xgboost/dumpfile-titanic-categorical-stats.txt',
  'xgboost/dumpfile-titanic-categorical.json',
  'xgboost/frame-titanic-categorical.csv',
  'lightgbm/titanic-pandas.txt',
  'lightgbm/titanic-pandas.json',
  'lightgbm/diabetes-linear.txt',
  'catboost/symmetric-multiclass.json',
  'catboost/lossguide-diabetes.json',
];
/** These have no mark at their end, so one that stops between two trees is a whole dump of fewer. */
const UNTERMINATED = /^xgboost-(dump|frame)$/;

function seeded(seed: number) {
  let state = seed;
  return (limit: number) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

async function readOrRefuse(bytes: Uint8Array) {
  try {
    const document = await readDocument(bytes);
    return document.model && { ...document, model: document.model };
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return undefined;
  }
}

describe.each(EXPORTS)('%s', (path) => {
  const whole = fixtureBytes(path);

  test('cut short, is refused or has lost no tree', async () => {
    const random = seeded(1);
    const { model } = await readDocument(whole);
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const cut = await readOrRefuse(whole.subarray(0, random(whole.length)));
      if (!cut) continue;
      if (!UNTERMINATED.test(cut.format)) expect(cut.model.trees).toEqual(model?.trees);
      else {
        const kept = { ...model, trees: model?.trees.slice(0, cut.model.trees.length) };
        const ids = (trees: unknown) => JSON.stringify(trees, ['root', 'children', 'id']);
        expect(ids(cut.model.trees)).toBe(ids(kept.trees));
      }
    }
  });

  test('with a byte changed, is refused or keeps all its nodes', async () => {
    const random = seeded(2);
    const { flat } = await readDocument(whole);
    const replacements = Buffer.from('0123456789-.e ,:"[]{}\n\0\xff', 'latin1');
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const changed = Uint8Array.from(whole);
      const at = random(whole.length);
      changed[at] = replacements[random(replacements.length)];
      const document = await readOrRefuse(changed);
      if (document) expect(document.flat.size, `byte ${at}`).toBe(flat.size);
    }
  });
});
