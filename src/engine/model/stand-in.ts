// Where an export does not say how many training rows took each branch, the user's rows are counted in their place.

import { Shap } from '../../decision/effects/shap.ts';
import { TreeSum } from '../../decision/effects/tree-sum.ts';
import { type LeafSizes, sizeName } from '../../decision/explain/leaves.ts';
import { Walker } from '../../decision/routing/walker.ts';
import { InputError } from '../../errors/input-error.ts';
import { shapOf, treeSumOf } from '../output/explain.ts';
import type { Dataset } from './dataset.ts';
import type { OpenModel } from './open-model.ts';

/** Shares of this many rows hardly move with more, and a forest's are counted within a moment. */
const MOST_DESCENTS = 2e6;
const FEWEST_ROWS = 1000;

const lacksCounts = ({ document: { totals } }: OpenModel): boolean =>
  (totals.samples(0) ?? totals.cover(0)) === undefined;

const standIn = (open: OpenModel): Dataset | undefined =>
  open.data?.state.predicted && lacksCounts(open) ? open.data : undefined;

/** The sizes and purities of leaves, and what they are measured in. */
export function leafSizes(open: OpenModel): { sizes: LeafSizes; unit: string } {
  const { source, totals, treeOf } = open.document;
  const data = standIn(open);
  if (!data) return { sizes: totals, unit: sizeName(source, totals) };
  const sizes: LeafSizes = {
    samples: (node) => data.rowsIn(treeOf(node)).count(node),
    cover: () => undefined,
    classShares(node) {
      const { classCounts, fit } = data.rowsIn(treeOf(node)).at(node);
      return fit && new Map(classCounts?.map((count, index) => [index, count / fit.judged]));
    },
  };
  return { sizes, unit: 'your rows' };
}

/** By node, in all trees. */
function nodeCounts({ routed: { router, prepared } }: Dataset, rows: readonly number[]): Float64Array {
  const { flat } = router;
  const walker = new Walker(router, prepared);
  const counts = new Float64Array(flat.size);
  for (let tree = 0; tree < flat.rootCount; tree++) {
    for (const row of rows) {
      const end = walker.descend(tree, row);
      if ((walker.haltAt(end) ?? 'stopped') === 'stopped') counts[end]++;
    }
  }
  for (let node = flat.size - 1; node >= flat.rootCount; node--) counts[flat.parent[node]] += counts[node];
  return counts;
}

const countsOfRows = new WeakMap<Dataset, Float64Array>();

/** By node: the counts that stand in, if any do. */
export function standInCounts(open: OpenModel): Float64Array | undefined {
  const data = standIn(open);
  if (!data) return lacksCounts(open) ? open.savedCounts : undefined;
  const most = Math.max(FEWEST_ROWS, Math.floor(MOST_DESCENTS / open.document.flat.rootCount));
  const counts = countsOfRows.get(data) ?? nodeCounts(data, data.someRows(most));
  countsOfRows.set(data, counts);
  return counts;
}

/** What SHAP values rest on, where that is not the model's own scores and counts. */
export interface Basis {
  /** How many rows stand in for the counts. */
  background?: number;
  /** The export names only each leaf's class. */
  isByVerdict: boolean;
}

const shaps = new WeakMap<Float64Array, Shap>();

/** Throws an `InputError` if the model is no sum of trees, or has neither counts nor rows. */
export function explainerOf(open: OpenModel): { shap: Shap; basis: Basis } {
  const { router } = open;
  const counts = standInCounts(open);
  const { isByVerdict } = treeSumOf(router);
  if (!counts && lacksCounts(open) && router.flat.size > router.flat.rootCount)
    throw new InputError(
      'This export does not say how many training rows took each branch.',
      'Drop some rows of data, to stand in for them.',
    );
  if (!counts) return { shap: shapOf(router), basis: { isByVerdict } };
  const known = shaps.get(counts);
  const shap = known?.model.router === router ? known : new Shap(new TreeSum(router, counts));
  shaps.set(counts, shap);
  return { shap, basis: { background: counts[0], isByVerdict } };
}
