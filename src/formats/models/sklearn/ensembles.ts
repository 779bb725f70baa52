/** How scikit-learn's ensembles combine their trees, whichever file the trees came from. */

import { flattenModel } from '../../../decision/flat-model.ts';
import type { Model, ModelNode, ModelTree } from '../../../decision/model.ts';
import { BY_SET } from '../../../decision/node-arrays.ts';
import { sum } from '../../../decision/numbers.ts';

/** The part of a model that says how its trees add up. The functions here may change the trees that they are given. */
export type Ensemble = Pick<Model, 'trees' | 'combine' | 'base' | 'scale' | 'link'>;

const EULER_GAMMA = 0.5772156649015329;

/** Whether a version such as `1.3.2` or `1.4.dev0` is `least` or later. */
export function isFromVersion(version: string, ...least: number[]): boolean {
  const parts = version.split('.').map((part) => Number.parseInt(part, 10) || 0);
  const differing = least.findIndex((part, at) => part !== (parts[at] ?? 0));
  return differing < 0 || parts[differing] > least[differing];
}

/** A lone tree, a forest or a bag. */
export function averaged(trees: readonly ModelTree[]): Ensemble {
  return { trees, combine: trees.length > 1 ? 'mean' : undefined };
}

/** AdaBoost's SAMME: weighted votes. From 1.3.1 a tree also votes against the other classes, which steepens the scores. */
export function adaBoostVotes(
  trees: readonly ModelTree[],
  weights: ArrayLike<number>,
  classes: number,
  version: string,
): Ensemble {
  const others = Math.max(classes - 1, 1);
  const scale = (isFromVersion(version, 1, 3, 1) ? classes / others : 1) / others;
  return { trees: weighted(trees, weights), combine: 'vote', scale, link: 'softmax' };
}

/** AdaBoost's SAMME.R: the mean of the logarithms of the leaves' class shares. */
export function adaBoostLogShares(trees: readonly ModelTree[]): Ensemble {
  for (const node of nodesUnder(trees)) {
    const distribution = node.shares ?? node.counts ?? [];
    const total = sum(distribution) || 1;
    const logs = distribution.map((part) => Math.log(Math.max(part / total, Number.EPSILON)));
    const mean = sum(logs) / logs.length;
    if (logs.length > 0) node.value = logs.map((log) => log - mean);
  }
  return { ...averaged(trees), link: 'softmax' };
}

export function adaBoostMedian(trees: readonly ModelTree[], weights: ArrayLike<number>): Ensemble {
  return { trees: weighted(trees, weights), combine: 'median' };
}

interface Boosting {
  /** The trees of one round, which is one for each class where there are more than two. */
  outputs: number;
  learningRate: number;
  /** By output, on the scale of the leaves. */
  start: readonly number[];
  loss: string;
  isClassifier: boolean;
}

/** `trees` goes round by round. */
export function gradientBoosting(trees: readonly ModelTree[], boosting: Boosting): Ensemble {
  const { outputs, learningRate, start, loss, isClassifier } = boosting;
  // Under any other loss the leaves are fitted anew, and a split keeps a mean that is on another scale.
  if (loss !== 'squared_error' && loss !== 'ls') {
    for (const node of nodesUnder(trees)) if (node.children) node.value = undefined;
  }
  const slope = loss === 'exponential' ? 2 : 1;
  return {
    trees: trees.map((tree, index) => Object.assign(tree, { group: index % outputs })),
    base: start.map((score) => slope * score),
    scale: slope * learningRate,
    link: isClassifier ? (outputs > 1 ? 'softmax' : 'sigmoid') : undefined,
  };
}

/** Where a boosted classifier starts, given each class's share of the training rows. */
export function startFromPriors(priors: readonly number[], loss: string): number[] {
  const least = 2 ** -23;
  const shares = priors.map((share) => Math.min(Math.max(share, least), 1 - least));
  if (shares.length !== 2) return shares.map(Math.log);
  return [Math.log(shares[1] / (1 - shares[1])) / (loss === 'exponential' ? 2 : 1)];
}

/** Gives each leaf its path length, so that the result is the anomaly score: 2 to the power of minus their scaled mean. */
export function isolation(trees: readonly ModelTree[], samplesPerTree: number, version: string): Ensemble {
  const expectedDepth = isFromVersion(version, 0, 21) ? depthToIsolate : formerDepthToIsolate;
  const pending = trees.map(({ root }) => ({ node: root, depth: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    node.value = node.children ? undefined : depth + expectedDepth(node.samples ?? 1);
    node.impurity = undefined;
    for (const child of node.children ?? []) pending.push({ node: child, depth: depth + 1 });
  }
  return { ...averaged(trees), scale: -Math.LN2 / (expectedDepth(samplesPerTree) || 1), link: 'exp' };
}

/** How many more splits it would take, on average, to isolate one of these rows. */
function depthToIsolate(rows: number): number {
  return rows <= 2 ? Math.max(rows - 1, 0) : formerDepthToIsolate(rows);
}

function formerDepthToIsolate(rows: number): number {
  return rows <= 1 ? 1 : 2 * (Math.log(rows - 1) + EULER_GAMMA) - (2 * (rows - 1)) / rows;
}

/** Boosting that stopped early leaves more weights than trees. */
function weighted(trees: readonly ModelTree[], weights: ArrayLike<number>): ModelTree[] {
  return trees.map((tree, index) => Object.assign(tree, { weight: weights[index] }));
}

function nodesUnder(trees: readonly ModelTree[]): ModelNode[] {
  const nodes = trees.map(({ root }) => root);
  for (const node of nodes) if (node.children) nodes.push(...node.children);
  return nodes;
}

/** Where training met no gaps, scikit-learn sends them with the larger child. So any other choice shows that it met some. */
export function markGapless(model: Model): void {
  const { flat, nodes } = flattenModel(model);
  const { arrays, rows } = nodes;
  for (let node = 0; node < flat.size; node++) {
    const [side, left] = [arrays.sideAt(rows[node]), flat.firstChild[node]];
    if (side === undefined || nodes.form(node) < BY_SET) continue;
    const feature = model.features[arrays.features[rows[node]]];
    const isDefault = side === Number((arrays.samples[rows[left]] || 0) <= (arrays.samples[rows[left + 1]] || 0));
    feature.metNoGaps = (feature.metNoGaps ?? true) && isDefault && nodes.number(node) !== Number.POSITIVE_INFINITY;
  }
}
