/**
 * On a leaf that no training row reached, RandomTree prints the first class or a mean of 0, but predicts from the
 * split above. J48 and REPTree print what they predict.
 */
import { flattenModel } from '../../../decision/flat-model.ts';
import type { Model, ModelNode } from '../../../decision/model.ts';
import { sum } from '../../../decision/numbers.ts';
import { SUM_ERROR } from '../../../decision/routing/outcomes.ts';
import { Totals } from '../../../decision/totals.ts';

export function fillEmptyLeaves(model: Model): void {
  const source = flattenModel(model);
  const [flat, nodes] = [source.flat, source.nodes.all()];
  const totals = new Totals(source);
  const size = (node: number): number => totals.samples(node) ?? totals.cover(node) ?? 0;
  const valueSums = nodes.map(({ value }, node) => (typeof value === 'number' ? value * size(node) : 0));
  for (let node = flat.size - 1; node >= flat.rootCount; node--) valueSums[flat.parent[node]] += valueSums[node];

  function winnerAt(split: number): number | undefined {
    const ranked = [...(totals.classShares(split) ?? [])].sort(([, a], [, b]) => b - a);
    const [[winner, first] = [], [, second = 0] = []] = ranked;
    const untold = 1 - sum(ranked.map(([, share]) => share));
    // A tie goes to the first class, which only the confusion matrix names.
    const isExact = untold < SUM_ERROR && model.classOrder === 'complete';
    return isExact || (first ?? 0) - second > untold + SUM_ERROR ? winner : undefined;
  }

  for (const [index, leaf] of nodes.entries()) {
    const split = flat.parent[index];
    if (split < 0 || !isEmptyLeaf(leaf)) continue;
    const printed = leaf.class === undefined ? String(leaf.value) : model.classes[leaf.class].name;
    leaf.notes = [{ name: 'Empty leaf', value: `Printed as ${printed}, but predicts as the split above does.` }];
    if (leaf.class === undefined) leaf.value = valueSums[split] / size(split);
    else leaf.class = winnerAt(split);
  }
}

/** REPTree's leaves have two sizes. Only a split on a nominal attribute can leave a branch without rows. */
function isEmptyLeaf({ children, samples, cover, when }: ModelNode): boolean {
  return !children && when?.op === '=' && (samples === undefined ? cover === 0 : samples === 0 && cover === undefined);
}
