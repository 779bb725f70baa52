/** The text labels of a model's nodes. Unlike cards they leave nothing out, and round only when asked to. */
import { conditionText, numberText, type Rounding } from './condition-text.ts';
import type { FlatModel } from './flat-model.ts';
import type { Model, ModelNode } from './model.ts';
import { briefNumber, roundedText, sum } from './numbers.ts';
import { predictedClass, valuesOf } from './outcome.ts';
import { roundedCut } from './short-threshold.ts';
import { hasOwnElse, splitFeatures, yesNoTest } from './split.ts';

/** Enough for any count, and few enough to hide the error of adding fractions. */
const COUNT_DIGITS = 12;

export function splitLabel(split: ModelNode, model: Model, rounding?: Rounding): string {
  const test = yesNoTest(split);
  if (test) return conditionText(test, model, rounding);
  const names = splitFeatures(split).map((feature) => model.features[feature].name);
  const label = names.join(', ') || 'split';
  const otherwise = hasOwnElse(split, model) && outcomeText(split, model, rounding);
  return otherwise ? `${label} (otherwise ${otherwise})` : label;
}

/** The condition of a split's child, unless the split's label already tells it. */
export function branchKey(split: ModelNode, child: ModelNode, model: Model, rounding?: Rounding): string | undefined {
  if (yesNoTest(split)) return undefined;
  return child.when ? conditionText(child.when, model, rounding) : 'otherwise';
}

export function leafLabel(leaf: ModelNode, model: Model, rounding?: Rounding): string {
  if (leaf.cut) {
    const { test, levels } = leaf.cut;
    if (test) return `${conditionText(test, model, rounding)} (cut off)`;
    return levels === undefined ? '(cut off)' : `(cut off, depth ${levels})`;
  }
  return (outcomeText(leaf, model, rounding) ?? 'leaf') + countSuffix(leaf);
}

/** A node's key and label, with their numbers rounded as on the cards. */
export function briefLabel({ flat, nodes, model }: FlatModel, index: number): string {
  const node = nodes.at(index);
  const threshold = (value: number): string => String(roundedCut(value));
  const key = index < flat.rootCount ? undefined : branchKey(nodes.at(flat.parent[index]), node, model, threshold);
  const label = node.children
    ? splitLabel(node, model, threshold)
    : leafLabel(node, model, (value) => String(briefNumber(value)));
  return key === undefined ? label : `${key}: ${label}`;
}

/** The class, value or formula that a node predicts. */
export function outcomeText(node: ModelNode, model: Model, rounding?: Rounding): string | undefined {
  const winner = predictedClass(node);
  if (winner !== undefined) {
    const { name } = model.classes[winner];
    return /^-?\d+$/.test(name) ? `Class: ${name}` : name;
  }
  const text = (value: number): string => numberText(value, model, rounding);
  if (node.linear) {
    const terms = node.linear.terms.map(
      ({ feature, coefficient }) =>
        ` ${coefficient < 0 ? '-' : '+'} ${text(Math.abs(coefficient))} * ${model.features[feature].name}`,
    );
    return text(node.linear.constant) + terms.join('');
  }
  const values = valuesOf(node).map(text);
  return values.length > 1 ? `[${values.join(', ')}]` : values[0];
}

function countSuffix(leaf: ModelNode): string {
  const winner = predictedClass(leaf);
  const matches = leaf.counts && winner !== undefined ? leaf.counts[winner] : leaf.matches;
  const total = leaf.counts ? sum(leaf.counts) : (leaf.samples ?? leaf.cover);
  if (matches !== undefined && total !== undefined) {
    return ` (${roundedText(matches, COUNT_DIGITS)}/${roundedText(total, COUNT_DIGITS)})`;
  }
  return leaf.samples === undefined ? '' : ` (n=${leaf.samples})`;
}
