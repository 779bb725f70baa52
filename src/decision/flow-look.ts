/** What flows through a model's tree, and what its leaves and folded branches answer. */
import type { Answer, FlowLook } from '../tree/document/flow-look.ts';
import { subtreeLevels } from '../tree/flat/flat.ts';
import type { FlatModel } from './flat-model.ts';
import type { LeafColours } from './leaf-colours.ts';
import type { ModelNode } from './model.ts';
import { briefNumber, counted, countText, percentText, readableText, sum } from './numbers.ts';
import { outcomeTitle, predictedClass, valuesOf } from './outcome.ts';
import type { Totals } from './totals.ts';

type Tally = ReadonlyMap<number, number>;

/** Shares that add up to this leave out no more than their rounding. */
const WHOLE = 1 - 1e-6;
const isWhole = (shares: Tally): boolean => sum(shares.values()) > WHOLE;

const commonest = (tally: Tally): [index: number, amount: number] =>
  [...tally].reduce((best, each) => (each[1] > best[1] ? each : best));

/** `stubTitle` words a branch that the export cut off. */
export function modelFlowLook(
  source: FlatModel,
  totals: Totals,
  colours: LeafColours,
  stubTitle: (node: number) => string,
): FlowLook {
  const { model, flat, nodes, tree } = source;
  const coverName = model.statisticNames?.cover ?? 'cover';
  const inSamples = (node: number): boolean =>
    totals.samples(tree[node]) !== undefined || totals.cover(node) === undefined;
  const amount = (node: number): number | undefined => (inSamples(node) ? totals.samples(node) : totals.cover(node));
  const said = (outcome: ModelNode, node: number, note?: string): Answer => ({
    text: outcomeTitle(outcome, model) ?? 'Leaf',
    colour: colours.of(outcome, tree[node]),
    note,
  });

  /** "95% of 20", or as much of that as is known. */
  function sizeNote(node: number, purity?: number): string | undefined {
    const size = amount(node);
    if (size === undefined) return purity === undefined ? undefined : percentText(purity);
    if (purity !== undefined) return `${percentText(purity)} of ${countText(size)}`;
    return inSamples(node)
      ? `n = ${countText(size)}`
      : `${coverName} ${countText(size < 10 ? briefNumber(size, 2) : Math.round(size))}`;
  }

  function leavesBelow(top: number): number[] {
    const leaves: number[] = [];
    for (const { first, end } of subtreeLevels(flat, top)) {
      for (let node = first; node < end; node++) if (!nodes.isSplit(node) && !nodes.at(node).cut) leaves.push(node);
    }
    return leaves;
  }

  /** Without counts, all that is known of a branch is what its leaves say. */
  function classOfLeaves(node: number, leaves: number[]): Answer | undefined {
    const tally = new Map<number, number>();
    for (const leaf of leaves) {
      const winner = predictedClass(nodes.at(leaf));
      if (winner !== undefined) tally.set(winner, (tally.get(winner) ?? 0) + 1);
    }
    if (tally.size === 0) return undefined;
    const [winner, count] = commonest(tally);
    return said({ class: winner }, node, `${countText(count)} of ${counted(leaves.length, 'leaf', 'leaves')}`);
  }

  /** Their mean where the leaves' sizes are known, and otherwise their range. */
  function valueOfLeaves(node: number, leaves: number[]): Answer | undefined {
    const lists = leaves.map((leaf) => (nodes.at(leaf).linear ? [] : valuesOf(nodes.at(leaf))));
    if (lists.length === 0 || lists.some(({ length }) => length === 0)) return undefined;
    const sizes = leaves.map((leaf) => amount(leaf) ?? Number.NaN);
    const total = sum(sizes);
    if (total > 0) {
      const value = lists[0].map((_, output) => sum(lists.map((list, at) => list[output] * sizes[at])) / total);
      const mean = said({ value }, node, sizeNote(node));
      return { ...mean, text: `mean ${mean.text}` };
    }
    if (lists[0].length > 1) return undefined;
    const values = Float64Array.from(lists, ([value]) => value).sort();
    const ends = new Set([values[0], values[values.length - 1]].map((value) => readableText(value)));
    return { text: [...ends].join(' to '), colour: colours.of({ value: values[values.length >> 1] }, tree[node]) };
  }

  /** What a leaf tells only of its own class leaves the other class of two. */
  function sharesAt(node: number): Tally | undefined {
    const shares = totals.classShares(node);
    if (!shares || isWhole(shares)) return shares;
    if (nodes.isSplit(node)) return undefined;
    const own = predictedClass(nodes.at(node));
    if (own === undefined || model.classes.length !== 2 || !amount(node)) return shares;
    const share = shares.get(own) ?? 0;
    return new Map([
      [own, share],
      [1 - own, 1 - share],
    ]);
  }

  /** For a branch whose leaves have sizes, but may not tell of all their samples. */
  function classOfSamples(node: number, leaves: number[]): Answer | undefined {
    const tally = new Map<number, number>();
    for (const leaf of leaves) {
      for (const [index, share] of sharesAt(leaf) ?? [])
        tally.set(index, (tally.get(index) ?? 0) + share * (amount(leaf) ?? 0));
    }
    const [size, told] = [amount(node), sum(tally.values())];
    if (!size || !told) return undefined;
    const [winner, count] = commonest(tally);
    return said({ class: winner }, node, sizeNote(node, told / size > WHOLE ? count / told : undefined));
  }

  function answer(node: number): Answer {
    const own = nodes.at(node);
    if (own.cut) return { text: stubTitle(node), isFaint: true };
    const shares = sharesAt(node);
    const winner = predictedClass(own) ?? (shares?.size ? commonest(shares)[0] : undefined);
    if (winner !== undefined) return said({ class: winner }, node, sizeNote(node, shares?.get(winner)));
    if (!own.children) return said(own, node, sizeNote(node));
    const leaves = leavesBelow(node);
    const summed = classOfSamples(node, leaves) ?? classOfLeaves(node, leaves) ?? valueOfLeaves(node, leaves);
    return summed ?? { text: counted(leaves.length, 'leaf', 'leaves'), note: sizeNote(node), isFaint: true };
  }

  /** Folding to fit asks about the same branches many times, and each may have a great many leaves. */
  const branchAnswers = new Map<number, Answer>();
  return {
    amount,
    unit: (node) => (inSamples(node) ? 'samples' : coverName),
    strands(node): ReturnType<FlowLook['strands']> {
      const shares = sharesAt(node);
      return shares && Array.from(shares, ([hue, share]) => ({ share, colour: { hue } }));
    },
    answer(node): Answer {
      const found = branchAnswers.get(node) ?? answer(node);
      if (nodes.isSplit(node)) branchAnswers.set(node, found);
      return found;
    },
  };
}
