/** The inspector's rows for a node of a model: all that the file holds about it, and no more. */
import type { Detail } from '../tree/document/document.ts';
import { conditionText, numberText } from './condition-text.ts';
import type { FlatModel } from './flat-model.ts';
import { outcomeText } from './labels.ts';
import type { MissingRule, Model, ModelNode, ModelTree } from './model.ts';
import { counted, percentText, roundedText, sum } from './numbers.ts';
import { classTitle, predictedClass } from './outcome.ts';
import { branchCondition, yesNoTest } from './split.ts';
import type { Totals } from './totals.ts';

type Row = [name: string, value: string | undefined];

/** Hides the error that summing fractions leaves. */
const SUM_DIGITS = 10;

const MISSING_TEXTS: Record<Extract<MissingRule, string>, string> = {
  fail: 'Fails the test',
  zero: 'Counts as 0',
  stop: 'Stops here, with this node’s prediction',
  blend: 'Goes down every branch, weighted by its samples',
};

export function nodeDetails(source: FlatModel, totals: Totals, index: number): Detail[] {
  const { model, flat, nodes } = source;
  const node = nodes.at(index);
  const parent = flat.parent[index];
  const exact = (value: number | undefined): string | undefined =>
    value === undefined ? undefined : numberText(value, model);

  const rows: Row[] = [
    ...testRows(node, model),
    ['Reached when', parent < 0 ? undefined : branchText(nodes.at(parent), index - flat.firstChild[parent], model)],
    ...outcomeRows(node, model),
    ['Samples', exact(node.samples) ?? summed(totals.samples(index))],
    [capitalised(model.statisticNames?.cover ?? 'cover'), exact(node.cover) ?? summed(totals.cover(index))],
    ...classRows(node, index, model, totals),
    [capitalised(model.statisticNames?.impurity ?? 'impurity'), exact(node.impurity)],
    ['Gain', exact(node.gain)],
    ...ruleRows(node, model),
    ...(node.notes ?? []).map(({ name, value }): Row => [name, value]),
    ['Node id', node.id?.toString()],
    ...(parent < 0 ? treeRows(model.trees[index], model) : []),
  ];
  return rows.flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }]));
}

function testRows(node: ModelNode, model: Model): Row[] {
  const test = yesNoTest(node);
  if (test) return [['Test', conditionText(test, model)]];
  return (node.children ?? []).map((_, position) => [`Branch ${position + 1}`, branchText(node, position, model)]);
}

function branchText(split: ModelNode, position: number, model: Model): string {
  const condition = branchCondition(split, position);
  return condition ? conditionText(condition, model) : 'otherwise';
}

function outcomeRows(node: ModelNode, model: Model): Row[] {
  if (node.cut) {
    const depth = node.cut.levels ? `, ${counted(node.cut.levels, 'level')} deep` : '';
    return [['Cut off', `The export leaves out this branch${depth}`]];
  }
  const winner = predictedClass(node);
  if (winner !== undefined) return [['Class', model.classes[winner].name]];
  const fallback = node.linear && outcomeText({ value: node.value }, model);
  return [
    ['Value', outcomeText(node, model)],
    ['Value if an input is missing', fallback],
  ];
}

function classRows(node: ModelNode, index: number, model: Model, totals: Totals): Row[] {
  const shares = totals.classShares(index);
  if (!shares?.size) return [];
  // Probabilities alone do not tell counts, since classes may have been weighted.
  const size = node.shares || node.counts ? undefined : (totals.samples(index) ?? totals.cover(index));
  const text = (share: number, count = size === undefined ? undefined : share * size): string =>
    count === undefined ? percentText(share) : `${summed(count)} (${percentText(share)})`;

  const rest = 1 - sum(shares.values());
  const incomplete = rest > 10 ** -SUM_DIGITS;
  // The leaves below may hold more of each class among the rows that they did not match.
  const bound = incomplete && node.children && node.matches === undefined ? 'at least ' : '';
  const rows = Array.from(
    shares,
    ([at, share]): Row => [classTitle(model, at), bound + text(share, node.counts?.[at])],
  );
  return incomplete ? [...rows, ['Class not given', text(rest)]] : rows;
}

function ruleRows(node: ModelNode, model: Model): Row[] {
  if (!node.children) return [];
  const { rounding } = model;
  const precision =
    rounding &&
    ('digits' in rounding ? counted(rounding.digits, 'significant digit') : counted(rounding.decimals, 'decimal'));
  const hasThreshold = node.children.some(({ when }) => when && 'value' in when && typeof when.value === 'number');
  return [
    [node.zeroIsMissing ? 'Missing value or 0' : 'Missing value', missingText(node, model)],
    ['If no branch fits', (node.noMatch ?? model.noMatch) === 'stop' ? MISSING_TEXTS.stop : undefined],
    ['Threshold', precision && hasThreshold ? `Known to ${precision}` : undefined],
  ];
}

function missingText(split: ModelNode, model: Model): string {
  const rule = split.missing ?? model.missing;
  if (typeof rule === 'number') return `Goes with ${branchText(split, rule, model)}`;
  return typeof rule === 'string' ? MISSING_TEXTS[rule] : rule.reason;
}

function treeRows({ root, group, weight = 1 }: ModelTree, model: Model): Row[] {
  // One output for two classes scores the second, so a group names its class only where there are more.
  const scored = group !== undefined && model.classes.length > 2 ? model.classes[group].name : undefined;
  return [
    ['Tree applies when', root.when && conditionText(root.when, model)],
    scored === undefined ? ['Tree’s output', group ? String(group) : undefined] : ['Tree’s class', scored],
    ['Tree’s weight', weight === 1 ? undefined : numberText(weight, model)],
  ];
}

function summed(total: number | undefined): string | undefined {
  return total === undefined ? undefined : roundedText(total, SUM_DIGITS);
}

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
