/**
 * One tree of model.txt: parallel lists for its splits, and others for its leaves.
 *
 * A negative child c is the leaf ~c. `decision_type` packs a split's kind, default side and missing type. The
 * threshold of a categorical split is the number of a bit set, whose 32-bit words lie in `cat_threshold`.
 */
import { sum } from '../../../decision/numbers.ts';
import type { InputError } from '../../../errors/input-error.ts';
import { checkNodeCount, damaged, isIndex } from '../faults.ts';
import { linkedRows } from '../linked.ts';
import type { Booster, Fault, Leaf, Statistics } from './booster.ts';
import type { TextBlock } from './text-block.ts';

const CATEGORICAL = 1;
const DEFAULT_LEFT = 2;
const MISSING_TYPE_SHIFT = 2;
const WORD_BITS = 32;

/** Gives the row of its root. */
export function textTree(block: TextBlock, tree: number, booster: Booster): number {
  const fault = (reason: string): InputError => damaged(`In tree ${tree}, ${reason}.`, block.place());
  const leafCount = block.number('num_leaves');
  const splitCount = leafCount - 1;
  const leafStatistics = statistics(block, 'leaf', block.numbers('leaf_value', leafCount), leafCount);
  const splitStatistics = statistics(
    block,
    'internal',
    block.optionalNumbers('internal_value', splitCount),
    splitCount,
  );
  const [columns, thresholds, types, lefts, rights] = [
    'split_feature',
    'threshold',
    'decision_type',
    'left_child',
    'right_child',
  ].map((key) => block.numbers(key, splitCount));
  const gains = block.optionalNumbers('split_gain', splitCount);
  const sets = categorySets(block, fault);
  const formulas = linearFormulas(block, leafCount, fault);

  /** The splits come first, and then the leaves. */
  function fill(index: number, row: number): [number, number] | undefined {
    if (index >= splitCount) {
      const leaf = index - splitCount;
      const { value, samples, cover } = leafStatistics(leaf);
      booster.leaf(row, { index: leaf, linear: formulas.at(leaf), value, samples, cover }, fault);
      return undefined;
    }
    const type = types[index];
    const test = type & CATEGORICAL ? sets[thresholds[index]] : thresholds[index];
    if (test === undefined) throw fault(`split ${index} has no category set`);
    const [missingType, defaultLeft] = [type >> MISSING_TYPE_SHIFT, (type & DEFAULT_LEFT) !== 0];
    const { value, samples, cover } = splitStatistics(index);
    const [column, gain] = [columns[index], gains[index]];
    booster.split(row, { index, column, test, gain, value, samples, cover, missingType, defaultLeft }, fault);
    return [lefts[index], rights[index]];
  }

  const size = leafCount + splitCount;
  const root = linkedRows<number>(booster.arrays, splitCount > 0 ? 0 : -1, {
    tree,
    size,
    indexOf: (child) => (child < 0 ? splitCount - child - 1 : child < splitCount ? child : -1),
    fill,
    nameOf: (child) => (child < 0 ? `L${-child - 1}` : `S${child}`),
    placeOf: () => block.place('left_child'),
  });
  checkNodeCount(tree, booster.arrays.size - root, size, () => block.place());
  return root;
}

function statistics(
  block: TextBlock,
  kind: 'leaf' | 'internal',
  values: readonly (number | undefined)[],
  count: number,
): (index: number) => Statistics {
  const samples = block.optionalNumbers(`${kind}_count`, count);
  const covers = block.optionalNumbers(`${kind}_weight`, count);
  return (index: number): Statistics => ({ value: values[index], samples: samples[index], cover: covers[index] });
}

function categorySets(block: TextBlock, fault: Fault): number[][] {
  const count = block.number('num_cat');
  if (count === 0) return [];
  const bounds = block.numbers('cat_boundaries', count + 1);
  const words = block.numbers('cat_threshold', bounds[count]);
  return bounds.slice(1).map((end, set) => {
    if (!isIndex(bounds[set], end + 1)) throw fault('cat_boundaries is out of order');
    const codes: number[] = [];
    for (const [position, word] of words.slice(bounds[set], end).entries()) {
      for (let rest = word, bit = 0; rest !== 0; rest >>>= 1, bit++)
        if (rest & 1) codes.push(position * WORD_BITS + bit);
    }
    return codes;
  });
}

/** `num_features` tells how many of the features and coefficients each leaf owns. */
function linearFormulas(block: TextBlock, leafCount: number, fault: Fault): Leaf['linear'][] {
  if (!block.has('leaf_const') && !(block.has('is_linear') && block.number('is_linear'))) return [];
  const sizes = block.numbers('num_features', leafCount);
  if (!sizes.every((size) => isIndex(size))) throw fault('num_features is not a list of counts');
  const columns = block.numbers('leaf_features', sum(sizes));
  const coefficients = block.numbers('leaf_coeff', columns.length);
  let end = 0;
  return block.numbers('leaf_const', leafCount).map((constant, leaf) => {
    const start = end;
    end += sizes[leaf];
    return { constant, columns: columns.slice(start, end), coefficients: coefficients.slice(start, end) };
  });
}
