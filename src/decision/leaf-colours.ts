/** The colours of a model's leaves, and the legend that explains them. */

import { type DataColour, NO_HUE } from '../tree/document/colour.ts';
import type { Legend } from '../tree/document/look.ts';
import type { FlatModel, ModelNodes } from './flat-model.ts';
import type { Model, ModelNode } from './model.ts';
import { IRREGULAR, VALUE_LEAF } from './node-arrays.ts';
import { readableText } from './numbers.ts';
import { classTitle, indexOfLargest, predictedClass, valuesOf } from './outcome.ts';

export interface LeafColours {
  /** Of a class, or of the values that a leaf of that tree might hold. */
  of(outcome: ModelNode, tree: number): DataColour | undefined;
  legend: Legend | undefined;
}

export function classEntries(model: Model): NonNullable<Legend['entries']> {
  return model.classes.map((_, hue) => ({ label: classTitle(model, hue), hue }));
}

/** Its leaves are no predictions, but amounts that are added to a score. */
export function isBooster({ combine = 'sum', trees, task, link }: Model): boolean {
  return combine === 'sum' && (trees.length > 1 || task === 'raw' || link !== undefined);
}

export function leafColours(source: FlatModel): LeafColours {
  const { model } = source;
  const byValue = isBooster(model) ? fromZero(source) : fromLeast(source);
  return {
    of(outcome, tree): DataColour | undefined {
      const winner = predictedClass(outcome);
      return winner === undefined ? byValue?.of(outcome, tree) : { hue: winner };
    },
    legend: byValue?.legend ?? (model.classes.length > 0 ? { entries: classEntries(model) } : undefined),
  };
}

/** Several outputs have no one place on a scale. */
function singleValue({ value }: ModelNode): number | undefined {
  const single = typeof value === 'object' && value.length === 1 ? value[0] : value;
  return typeof single === 'number' && Number.isFinite(single) ? single : undefined;
}

/** `width` is how many values the leaf holds. */
function eachLeafValue(nodes: ModelNodes, visit: (value: number, leaf: number, width: number) => void): void {
  for (let node = 0; node < nodes.flat.size; node++) {
    const form = nodes.form(node);
    if (form === VALUE_LEAF) visit(nodes.number(node), node, 1);
    else if (form === IRREGULAR && !nodes.isSplit(node)) {
      const values = valuesOf(nodes.at(node));
      for (const value of values) visit(value, node, values.length);
    }
  }
}

/** One scale for all trees, whose leaves are all of one quantity. */
function fromLeast({ nodes }: FlatModel): LeafColours | undefined {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  eachLeafValue(nodes, (value, _, width) => {
    if (width > 1 || !Number.isFinite(value)) return;
    low = Math.min(low, value);
    high = Math.max(high, value);
  });
  if (low > high) return undefined;
  return {
    of(outcome): DataColour | undefined {
      const value = singleValue(outcome);
      return value === undefined ? undefined : { scale: high > low ? (value - low) / (high - low) : 0.5 };
    },
    legend: { title: 'leaf value', scale: { low: readableText(low), high: readableText(high) } },
  };
}

/** Each tree has a scale of its own, since later trees add far less than the first and would all be grey. */
function fromZero({ model, nodes, tree: treeOf }: FlatModel): LeafColours | undefined {
  const { classes, trees, scale = 1 } = model;
  const reach = new Float64Array(trees.length);
  let [hasValues, isByClass] = [false, classes.length > 2 || trees.some(({ group }) => group)];
  eachLeafValue(nodes, (value, leaf, width) => {
    hasValues = true;
    isByClass ||= width > 1;
    if (Number.isFinite(value)) reach[treeOf[leaf]] = Math.max(reach[treeOf[leaf]], Math.abs(value));
  });
  if (!hasValues) return undefined;
  isByClass &&= classes.length > 0;
  const against = (hue: number): number => (classes.length === 2 ? 1 - hue : NO_HUE);

  const of = (outcome: ModelNode, tree: number): DataColour | undefined => {
    const { group = 0, weight = 1 } = trees[tree];
    const pushes = valuesOf(outcome).map((value) => (scale * weight < 0 ? -value : value));
    const output = indexOfLargest(pushes);
    const push = pushes[output];
    if (!Number.isFinite(push) || (pushes.length > 1 && !isByClass)) return undefined;
    const [down, up] = isByClass ? [against(group + output), group + output] : [0, 1];
    return { hue: push < 0 ? down : up, strength: Math.abs(push) / (reach[tree] || 1) };
  };
  if (classes.length > 2) {
    const entries = [...classEntries(model), { label: 'against the tree’s class', hue: NO_HUE }];
    return { of, legend: { title: 'favours', entries } };
  }
  // Only a lone tree's scale has ends that hold for the whole model.
  const isLone = trees.length === 1 && scale * (trees[0].weight ?? 1) > 0;
  const ends = isLone ? [readableText(-reach[0]), readableText(reach[0])] : ['lowers', 'raises'];
  const [low, high] = classes.length === 2 ? [classTitle(model, 0), classTitle(model, 1)] : ends;
  return { of, legend: { title: classes.length === 2 ? 'favours' : 'leaf value', scale: { low, high, hues: [0, 1] } } };
}
