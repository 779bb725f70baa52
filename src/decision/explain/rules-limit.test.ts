import { expect, test } from 'vitest';
import { flattenModel } from '../flat-model.ts';
import { endsOf } from './leaves.ts';

/** Its leaves lie at the depths 1 to `depth`, and one more at `depth`. */
function comb(depth) {
  let root = { value: 0 };
  for (let value = 0; value < depth; value++)
    root = { children: [{ when: { op: '>', feature: 0, value }, value }, root] };
  return flattenModel({ task: 'regression', trees: [{ root }], features: [{ name: 'x' }], classes: [], missing: 0 });
}

test('a tree whose rules grow with the square of its depth has them refused', () => {
  expect(endsOf(comb(20_000), 0)).toHaveLength(20_001);
  expect(() => endsOf(comb(30_000), 0)).toThrow('would repeat over 250,000,000 tests');
});
