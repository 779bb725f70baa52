// A model as a weighted sum of its trees' leaves, before any link. SHAP values and dependence both rest on that.

import { range } from 'd3-array';
import { InputError } from '../../errors/input-error.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import { predictedClass } from '../outcome.ts';
import { Outcomes } from '../routing/outcomes.ts';
import { prepareRows } from '../routing/prepare.ts';
import type { Router } from '../routing/router.ts';
import { Walker } from '../routing/walker.ts';
import { hasOwnElse } from '../split.ts';

const ONLY_SUMS = 'It can still predict and trace rows.';

const lacksCounts = (): InputError =>
  new InputError(
    'This export does not say how many training rows took each branch.',
    'A saved model does, and so do export_text(show_weights=True) and XGBoost’s dump with with_stats=True.',
  );

function whyNoSum({ model, nodes }: Router): InputError | undefined {
  if (model.cannotPredict) return new InputError(model.cannotPredict, 'Open the whole saved model instead.');
  if (nodes.having('cut').length > 0)
    return new InputError('The export leaves out the deeper levels of the tree.', 'Export it again at full depth.');
  if (nodes.having('linear').length > 0)
    return new InputError('The leaves of this model are formulas, not numbers.', ONLY_SUMS);
  const choosesTrees = model.combine === 'first' || model.combine === 'median';
  if ((choosesTrees && model.trees.length > 1) || model.trees.some((_, tree) => nodes.when(tree)))
    return new InputError('This model chooses among its trees instead of adding them up.', ONLY_SUMS);
  return undefined;
}

export class TreeSum {
  readonly router: Router;
  /** The file names only each leaf's class, so an output is 1 for that class and 0 for the others. */
  readonly isByVerdict: boolean;
  /** Of a row that lacks every value. */
  private readonly blank: Walker;
  private readonly counts: Float64Array | undefined;
  private readonly valuesByPosition: Float64Array[] = [];

  /** `counts`, by node, stand in for the training rows. Throws an `InputError` if the model is no such sum. */
  constructor(router: Router, counts?: Float64Array) {
    const fault = whyNoSum(router);
    if (fault) throw fault;
    this.router = router;
    this.counts = counts;
    this.isByVerdict = router.outputs.kind === 'class' && !router.outputs.hasScores;
    this.blank = new Walker(router, finish(prepareRows(router, { columns: [], rowCount: 1 }, [])));
  }

  /** What the tree's outcome is multiplied by on its way into the output. 0 if it feeds another. */
  factor(tree: number, output: number): number {
    const { model, outputs } = this.router;
    const { group = 0, weight = 1 } = model.trees[tree];
    if (output < group || output >= group + outputs.widths[tree]) return 0;
    const isMean = model.combine === 'mean' || model.combine === 'vote';
    return (weight * (model.scale ?? 1)) / ((isMean && outputs.weights[output]) || 1);
  }

  /** By node: what a row that ends there gives to the output, before the tree's factor. NaN where that is unknown. */
  values(tree: number, output: number): Float64Array {
    const position = output - (this.router.model.trees[tree].group ?? 0);
    this.valuesByPosition[position] ??= this.valuesAt(position);
    return this.valuesByPosition[position];
  }

  /** A row may end at this split, and take its outcome. */
  mayStopAt(node: number): boolean {
    const { model, nodes } = this.router;
    if (!nodes.isSplit(node)) return false;
    const { missing = model.missing, noMatch = model.noMatch } = nodes.glance(node);
    return missing === 'stop' || noMatch === 'stop';
  }

  /** Each child's share of the split's training rows. Those of a split that is its own last branch add up to less than 1. */
  shares(split: number): number[] {
    const { router } = this;
    const { nodes, flat } = router;
    const node = nodes.glance(split);
    const positions = range(childCount(flat, split));
    if (nodes.tested(split).length === 0) {
      const taken = this.blank.branch(split, 0);
      return positions.map((position) => Number(position === taken));
    }
    const sizeOf = (each: typeof node): number => each.cover ?? each.samples ?? Number.NaN;
    const { counts } = this;
    if (counts)
      return positions.map((at) =>
        counts[split] ? counts[flat.firstChild[split] + at] / counts[split] : 1 / positions.length,
      );
    const shares = hasOwnElse(node, router.model)
      ? node.children?.map((child) => sizeOf(child) / sizeOf(node))
      : router.branchShares(split);
    // No training row came here, so any shares will do.
    if (sizeOf(node) === 0) return positions.map(() => 1 / positions.length);
    if (!shares || shares.some(Number.isNaN)) throw lacksCounts();
    return shares;
  }

  private valuesAt(position: number): Float64Array {
    const { nodes, outputs } = this.router;
    const outcomes = new Outcomes(this.router, this.blank);
    return outputs.leafValues.map((value, index) => {
      if (nodes.isSplit(index) && !this.mayStopAt(index)) return Number.NaN;
      if (position === 0 && !Number.isNaN(value)) return value;
      if (this.isByVerdict) return Number((predictedClass(nodes.glance(index)) ?? Number.NaN) === position);
      return outcomes.takeAt(index, 0) ? Number.NaN : outcomes.values[position];
    });
  }
}
