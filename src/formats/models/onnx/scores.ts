/**
 * What the weights in ONNX leaves mean. They are added up for each output, then come the base values and the
 * transform. The operators do not tell a forest from a booster, so class probabilities are known by their sums.
 */

import type { Model, ModelNode, ModelTree } from '../../../decision/model.ts';
import { sum } from '../../../decision/numbers.ts';
import { checkCount } from '../../../errors/limits.ts';
import { CAPACITY } from '../../capacity.ts';
import { quoted } from '../../wording.ts';
import { notRedone } from '../faults.ts';
import type { Ensemble, WeightedTree } from './ensemble.ts';
import { damaged } from './protobuf.ts';

export type Scoring = Pick<
  Model,
  'task' | 'trees' | 'classes' | 'combine' | 'base' | 'scale' | 'link' | 'cannotPredict' | 'approximate'
>;

const LINKS = new Map<string, Model['link']>([
  ['NONE', undefined],
  ['LOGISTIC', 'sigmoid'],
  ['SOFTMAX', 'softmax'],
]);
/** How far float32 probabilities may be from adding up to 1. */
const SLACK = 1e-5;
/** Every output takes memory in every leaf, so more than these are believed only if they have weights. */
const MOST_IDLE_OUTPUTS = 1000;

const UNUSUAL_PAIR =
  'ONNX leaves open how two classes with these weights are scored, and ONNX Runtime may answer otherwise.';
const IGNORED_TRANSFORM =
  'The transform of the one output is left out, as ONNX Runtime does; other runtimes may apply it.';

export function scoringOf(ensemble: Ensemble): Scoring {
  const { trees, labels, outputs, aggregate, transform } = ensemble;
  const weights = checkedWeights(ensemble);
  const spread = trees.filter(({ leaves }) => outputsFed(leaves).size > 1);
  checkCount(outputs * sum(spread.map(({ leaves }) => leaves.size)), CAPACITY.leafValues);
  const classes = labels?.map((name) => ({ name })) ?? [];
  const task = labels ? 'classification' : 'regression';
  // ONNX Runtime leaves the one output of a regressor as it is, whatever transform is named.
  const isBare = !labels && outputs === 1;
  const link = isBare ? undefined : LINKS.get(transform);

  // With two classes and weights for one, those score the second class, whichever they are filed under.
  const isBinary = labels?.length === 2 && weights.every(({ output }) => output === weights[0].output);
  const base = isBinary
    ? [ensemble.base.at(-1) ?? 0]
    : Array.from({ length: outputs }, (_, output) => ensemble.base[output] ?? 0);
  const isPositive = weights.every(({ weight }) => weight >= 0);
  const isUsualPair =
    isBinary && weights[0].output === 0 && ensemble.base.length < 2 && (!link || (link === 'sigmoid' && !isPositive));
  let approximate = ensemble.doubt;
  if (labels?.length === 2 && !isUsualPair) approximate = UNUSUAL_PAIR;
  if (isBare && LINKS.get(transform)) approximate = IGNORED_TRANSFORM;

  if (labels && transform === 'NONE' && isPositive && base.every((start) => start === 0)) {
    const shares = sharesOf(trees, outputs, isBinary);
    for (const [leaf, own] of shares ?? []) leaf.shares = own;
    if (shares) return { task, classes, trees: trees.map(({ root }) => ({ root })), combine: 'mean', approximate };
  }

  const scoring: Scoring = {
    task,
    classes,
    trees: trees.map((tree) => withValues(tree, outputs, isBinary)),
    base,
    link,
    approximate,
  };
  if (aggregate === 'AVERAGE' && outputs === 1) scoring.combine = 'mean';
  else if (aggregate === 'AVERAGE') scoring.scale = 1 / trees.length;
  else if (aggregate !== 'SUM') scoring.cannotPredict = notRedone(`combines its trees by ${quoted(aggregate)}`);
  if (!LINKS.has(transform)) scoring.cannotPredict = notRedone(`has the transform ${quoted(transform)}`);

  // Without a sigmoid, ONNX Runtime turns one signed margin m into the scores [−m, m].
  if (isBinary && (link ? link === 'softmax' : !isPositive)) {
    for (const { leaves } of trees)
      for (const leaf of leaves.keys()) leaf.value = [-Number(leaf.value), Number(leaf.value)];
    scoring.base = [-base[0], base[0]];
  }
  return scoring;
}

function checkedWeights({ trees, outputs, base }: Ensemble): { output: number; weight: number }[] {
  const weights = trees.flatMap(({ leaves }) => [...leaves.values()].flat());
  if (weights.length === 0) throw damaged('The tree operator has no leaf with a weight.');
  if (outputs > weights.length + MOST_IDLE_OUTPUTS || base.length > outputs || base.some(Number.isNaN)) {
    throw damaged(`The tree operator claims ${outputs} outputs, which does not fit its weights and base values.`);
  }
  for (const [tree, { leaves }] of trees.entries()) {
    for (const [{ id }, own] of leaves) {
      if (own.every(({ output, weight }) => output >= 0 && output < outputs && !Number.isNaN(weight))) continue;
      throw damaged(
        `Node ${id} of tree ${tree} has a weight that is no number, or for none of the ${outputs} outputs.`,
      );
    }
  }
  return weights;
}

function dense(weights: readonly { output: number; weight: number }[], outputs: number): number[] {
  const values: number[] = Array(outputs).fill(0);
  for (const { output, weight } of weights) values[output] += weight;
  return values;
}

/** A forest's weights are probabilities divided by the number of trees. Undefined if these are not. */
function sharesOf(
  trees: readonly WeightedTree[],
  outputs: number,
  isBinary: boolean,
): Map<ModelNode, number[]> | undefined {
  const shares = new Map<ModelNode, number[]>();
  for (const { leaves } of trees) {
    for (const [leaf, weights] of leaves) {
      const own = dense(weights, outputs).map((weight) => Math.fround(weight * trees.length));
      const total = sum(own);
      if (total > 1 + SLACK || (!isBinary && total < 1 - SLACK)) return undefined;
      shares.set(leaf, isBinary ? [Math.max(0, 1 - total), total] : own);
    }
  }
  return shares;
}

function outputsFed(leaves: WeightedTree['leaves']): Set<number> {
  return new Set([...leaves.values()].flat().map(({ output }) => output));
}

/** A tree that feeds one output gets plain numbers, as a booster's tree for one class does. */
function withValues({ root, leaves }: WeightedTree, outputs: number, isBinary: boolean): ModelTree {
  const fed = outputsFed(leaves);
  for (const [leaf, weights] of leaves) {
    leaf.value = fed.size > 1 ? dense(weights, outputs) : sum(weights.map(({ weight }) => weight));
  }
  const [group] = fed;
  return fed.size > 1 || isBinary || outputs === 1 ? { root } : { root, group };
}
