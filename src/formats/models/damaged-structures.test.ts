import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../errors/input-error.ts';
import { readDocument } from '../read.ts';

const RUNS = { seed: 20, numRuns: 150 };

describe.each([
  'sklearn/dot-iris-special.dot',
  'sklearn/dot-wine-label-root.dot',
  'sklearn/arrays-titanic-fractions.json',
  'sklearn/arrays-numpy-repr.txt',
  'julia/json-root.json',
  'pmml/surrogates.pmml',
  'pmml/compacted-chain.pmml',
  'onnx/tree-iris.onnx',
  'onnx/opset5.onnx',
])('%s', async (file) => {
  const bytes = new Uint8Array(readFileSync(new URL(`../../../fixtures/models/${file}`, import.meta.url)));
  const whole = await readDocument(bytes);
  const position = fc.nat(bytes.length - 1);

  async function expectNoSilentLoss(damaged) {
    const result = await readDocument(damaged, { format: whole.format }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else if (result.warnings.length === 0) expect(result.flat.size).toBeGreaterThanOrEqual(whole.flat.size);
  }

  test('cut short is refused, or whole', () =>
    fc.assert(
      fc.asyncProperty(position, (end) => expectNoSilentLoss(bytes.slice(0, end))),
      RUNS,
    ));

  test('with a byte changed is refused, or loses no node without a warning', () =>
    fc.assert(
      fc.asyncProperty(position, fc.nat(127), (at, byte) => expectNoSilentLoss(bytes.with(at, byte))),
      RUNS,
    ));
});
