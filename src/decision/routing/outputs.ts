/** The numbers that a model gives for a row: how many, which trees feed each, and what they mean. */
import type { ModelNodes } from '../flat-model.ts';
import type { Model, ModelNode } from '../model.ts';
import { VALUE_LEAF } from '../node-arrays.ts';

export interface Outputs {
  count: number;
  /** `class` and `number` are predictions. `raw` is several regression outputs, or sums of unknown meaning. */
  kind: 'class' | 'number' | 'raw';
  /** Whether the file holds enough to score every class, and not just name the winner. */
  hasScores: boolean;
  /** By tree: how many outputs it feeds, starting at its group. */
  widths: Int32Array;
  /** By output: the weight of all the trees that feed it. */
  weights: Float64Array;
  /** By node: the value of a leaf that adds just that. Otherwise NaN. */
  leafValues: Float64Array;
}

export function hasValue(node: ModelNode): boolean {
  return node.value !== undefined || node.linear !== undefined;
}

export function outputsOf(model: Model, nodes: ModelNodes): Outputs {
  const { trees, classes, task } = model;
  const votes = model.combine === 'vote';
  const widths = new Int32Array(trees.length).fill(1);
  const leafValues = new Float64Array(nodes.flat.size).fill(Number.NaN);
  let scored = 0;
  let unscored = 0;
  for (let index = 0; index < nodes.flat.size; index++) {
    if (nodes.isSplit(index)) continue;
    if (nodes.form(index) === VALUE_LEAF && !votes) {
      leafValues[index] = nodes.number(index);
      scored++;
      continue;
    }
    const node = nodes.glance(index);
    if (node.cut) continue;
    const { value } = node;
    const width = votes || !hasValue(node) ? classes.length : typeof value === 'object' ? value.length : 1;
    if (width > 1) widths[nodes.tree[index]] = Math.max(widths[nodes.tree[index]], width);
    if (scoresEveryClass(node, model)) scored++;
    // A leaf that no training row reached is scored as its parent.
    else if (node.class !== undefined && (node.samples ?? node.cover) !== 0) unscored++;
  }

  const fed = trees.reduce((most, { group = 0 }, tree) => Math.max(most, group + widths[tree]), 1);
  const count = Math.max(fed, classes.length > 2 ? classes.length : 0);
  const weights = new Float64Array(count);
  for (const [tree, { group = 0, weight = 1 }] of trees.entries()) {
    for (let output = group; output < group + widths[tree]; output++) weights[output] += weight;
  }
  const kind = task === 'classification' ? 'class' : task === 'regression' && count === 1 ? 'number' : 'raw';
  const hasScores = kind === 'class' && (votes || (scored > 0 && unscored === 0));
  return { count, kind, hasScores, widths, weights, leafValues };
}

function scoresEveryClass(leaf: ModelNode, { classes, classOrder = 'complete' }: Model): boolean {
  if (hasValue(leaf) || leaf.shares || leaf.counts) return true;
  return leaf.matches !== undefined && classes.length === 2 && classOrder === 'complete';
}

/** Turns one row's outputs, in place, from the scale of the leaves into results. */
export function applyLink(link: Model['link'], values: Float64Array, from: number, to: number): void {
  if (link === 'softmax') {
    let highest = Number.NEGATIVE_INFINITY;
    let total = 0;
    for (let at = from; at < to; at++) highest = Math.max(highest, values[at]);
    for (let at = from; at < to; at++) {
      values[at] = Math.exp(values[at] - highest);
      total += values[at];
    }
    for (let at = from; at < to; at++) values[at] /= total;
  } else if (link === 'sorted') values.subarray(from, to).sort();
  else if (link === 'rising') for (let at = from + 1; at < to; at++) values[at] = values[at - 1] + softplus(values[at]);
  else if (link) for (let at = from; at < to; at++) values[at] = SINGLE_LINKS[link](values[at]);
}

function softplus(margin: number): number {
  return Math.max(margin, 0) + Math.log1p(Math.exp(-Math.abs(margin)));
}

const SINGLE_LINKS = {
  sigmoid: (margin: number): number => 1 / (1 + Math.exp(-margin)),
  exp: Math.exp,
  softplus,
  'signed-square': (margin: number): number => margin * Math.abs(margin),
};
