import { InputError } from '../../errors/input-error.ts';
import { depthOf, subtreeLevels } from '../../tree/flat/flat.ts';
import type { FlatModel } from '../flat-model.ts';
import { outcomeText } from '../labels.ts';
import { counted, readableText, sum } from '../numbers.ts';
import { predictedClass, valuesOf } from '../outcome.ts';
import { hasOwnElse } from '../split.ts';
import type { Totals } from '../totals.ts';
import { ruleOf } from './rule.ts';

/** A balanced tree of ten million nodes has half as many. */
const MOST_TESTS_IN_RULES = 250e6;

export type LeafOrder = 'tree' | 'outcome' | 'size' | 'purity' | 'depth';

export type LeafSizes = Pick<Totals, 'samples' | 'cover' | 'classShares'>;

/** A leaf as a row of the table of rules. */
export interface LeafRule {
  node: number;
  clauses: string[];
  outcome: string;
  /** Its training rows, or failing that its cover. */
  size?: number;
  purity?: number;
  depth: number;
}

/** The ends of one tree, from left to right. A split whose own outcome is its last branch is an end too. */
function listEnds({ flat, nodes, model }: FlatModel, tree: number): number[] {
  const ends: number[] = [];
  // `~node` stands for the unwritten last branch of a split, which comes after its children.
  const pending = [tree];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < 0 || !nodes.isSplit(node)) {
      ends.push(node < 0 ? ~node : node);
      continue;
    }
    if (hasOwnElse(nodes.at(node), model)) pending.push(~node);
    for (let child = flat.firstChild[node + 1] - 1; child >= flat.firstChild[node]; child--) pending.push(child);
  }
  return ends;
}

/** The same, to have a rule written for each. Rules repeat the tests above them, so some trees are refused. */
export function endsOf(source: FlatModel, tree: number): number[] {
  const ends = listEnds(source, tree);
  if (sum(ends.map((end) => depthOf(source.flat, end))) <= MOST_TESTS_IN_RULES) return ends;
  throw new InputError(
    `Tree ${tree} is so deep that its rules would repeat over ${counted(MOST_TESTS_IN_RULES, 'test')}.`,
    'Export the tree as JSON or CSV instead.',
  );
}

export function sizeName({ model, nodes }: FlatModel, totals: Totals): string {
  const hasSamples = totals.samples(0) !== undefined || nodes.arrays.samples.some((count) => !Number.isNaN(count));
  return hasSamples ? 'samples' : (model.statisticNames?.cover ?? 'cover');
}

function sizeOf({ nodes }: FlatModel, totals: LeafSizes, node: number): number | undefined {
  return nodes.isSplit(node) ? undefined : (totals.samples(node) ?? totals.cover(node));
}

function purityOf({ nodes }: FlatModel, totals: LeafSizes, node: number): number | undefined {
  const winner = nodes.isSplit(node) ? undefined : predictedClass(nodes.at(node));
  return winner === undefined ? undefined : totals.classShares(node)?.get(winner);
}

/** What is not known comes last, whichever way the rest runs. */
export function sortedEnds(
  source: FlatModel,
  totals: LeafSizes,
  tree: number,
  order: LeafOrder,
  descending: boolean,
): number[] {
  const keyOf: Record<LeafOrder, (node: number, position: number) => number | undefined> = {
    tree: (_, position) => position,
    outcome: (node) => predictedClass(source.nodes.at(node)) ?? valuesOf(source.nodes.at(node))[0],
    size: (node) => sizeOf(source, totals, node),
    purity: (node) => purityOf(source, totals, node),
    depth: (node) => depthOf(source.flat, node),
  };
  return listEnds(source, tree)
    .map((node, position) => ({ node, key: (keyOf[order](node, position) ?? Number.NaN) * (descending ? -1 : 1) }))
    .sort((a, b) => Number(Number.isNaN(a.key)) - Number(Number.isNaN(b.key)) || a.key - b.key)
    .map(({ node }) => node);
}

/** With `isBrief`, numbers are rounded as on the cards. */
export function leafRule(source: FlatModel, totals: LeafSizes, node: number, isBrief = false): LeafRule {
  const end = source.nodes.at(node);
  return {
    node,
    clauses: ruleOf(source, node, end.children !== undefined, isBrief),
    outcome: end.cut ? '(cut off)' : (outcomeText(end, source.model, isBrief ? readableText : undefined) ?? ''),
    size: sizeOf(source, totals, node),
    purity: purityOf(source, totals, node),
    depth: depthOf(source.flat, node),
  };
}

export function treeShape({ flat }: FlatModel, tree: number): { nodes: number; height: number } {
  let nodes = 0;
  let height = -1;
  for (const { first, end } of subtreeLevels(flat, tree)) {
    nodes += end - first;
    height++;
  }
  return { nodes, height };
}
