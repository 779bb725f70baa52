import { subtreeLevels } from '../tree/flat/flat.ts';
import type { FlatModel } from './flat-model.ts';
import { IRREGULAR, known } from './node-arrays.ts';
import { ownShares } from './outcome.ts';
import { hasOwnElse } from './split.ts';

/** A share from 0 to 1 for each class, by class index. What they leave of 1 is of unknown class. */
type ClassShares = ReadonlyMap<number, number>;

/**
 * The sizes and class shares of all nodes. A split that has none of its own gets the sum of its children's,
 * provided that each child has one: above a branch that was cut off, nothing is known.
 */
export class Totals {
  private readonly source: FlatModel;
  private readonly samplesAt: (node: number) => number;
  private readonly coverAt: (node: number) => number;
  /** Filled one subtree at a time, since most trees of an ensemble are never looked at. */
  private readonly sharesBySplit = new Map<number, ClassShares | undefined>();

  constructor(source: FlatModel) {
    this.source = source;
    this.samplesAt = summedUpward(source, source.nodes.arrays.samples);
    this.coverAt = summedUpward(source, source.nodes.arrays.covers);
  }

  samples(node: number): number | undefined {
    return known(this.samplesAt(node));
  }

  cover(node: number): number | undefined {
    return known(this.coverAt(node));
  }

  /** The node's part of its tree's training rows, or failing that of its cover. */
  shareOfRoot(node: number): number | undefined {
    const root = this.source.tree[node];
    const { samplesAt, coverAt } = this;
    const share = known(samplesAt(node) / samplesAt(root)) ?? known(coverAt(node) / coverAt(root));
    return share === undefined ? undefined : Math.max(0, Math.min(share, 1));
  }

  /** Unknown too where the counts make no shares, as an infinite one does. */
  classShares(node: number): ClassShares | undefined {
    const shares = this.sharesOf(node);
    for (const share of shares?.values() ?? []) if (!Number.isFinite(share)) return undefined;
    return shares;
  }

  private sharesOf(node: number): ClassShares | undefined {
    const { model, nodes } = this.source;
    if (model.classes.length === 0) return undefined;
    const own = ownShares(nodes.at(node));
    if (own || !nodes.isSplit(node)) return own;
    if (!this.sharesBySplit.has(node)) {
      for (const split of this.splitsToSum(node).reverse()) this.sharesBySplit.set(split, this.sumShares(split));
    }
    return this.sharesBySplit.get(node);
  }

  /** `top` and the splits below it that are not summed yet, parents first. */
  private splitsToSum(top: number): number[] {
    const { flat, nodes } = this.source;
    const splits = [top];
    for (const split of splits) {
      for (let child = flat.firstChild[split]; child < flat.firstChild[split + 1]; child++) {
        if (nodes.isSplit(child) && !this.sharesBySplit.has(child)) splits.push(child);
      }
    }
    return splits;
  }

  private sumShares(split: number): ClassShares | undefined {
    const { flat, nodes, model } = this.source;
    if (hasOwnElse(nodes.at(split), model)) return undefined;
    const amounts = new Map<number, number>();
    let total = 0;
    for (let child = flat.firstChild[split]; child < flat.firstChild[split + 1]; child++) {
      const size = this.samples(child) ?? this.cover(child);
      if (size === 0) continue;
      const shares = ownShares(nodes.at(child)) ?? this.sharesBySplit.get(child);
      if (size === undefined || !shares) return undefined;
      total += size;
      for (const [index, share] of shares) amounts.set(index, (amounts.get(index) ?? 0) + share * size);
    }
    if (total === 0) return undefined;
    return new Map([...amounts].sort(([a], [b]) => a - b).map(([index, amount]) => [index, amount / total]));
  }
}

/** NaN stands for unknown, and so spreads upward by itself. A tree is summed when one of its splits first needs it. */
function summedUpward({ flat, nodes, model, tree }: FlatModel, byRow: Float64Array): (node: number) => number {
  const totals = new Float64Array(flat.size);
  const isSummed = new Uint8Array(flat.rootCount);
  function sumTree(root: number): void {
    isSummed[root] = 1;
    for (const { first, end } of [...subtreeLevels(flat, root)].reverse()) {
      for (let node = end - 1; node >= first; node--) {
        const own = byRow[nodes.rows[node]];
        const isSum = Number.isNaN(own) && nodes.isSplit(node);
        if (!isSum || (nodes.form(node) === IRREGULAR && hasOwnElse(nodes.at(node), model))) totals[node] = own;
        if (node !== root) totals[flat.parent[node]] += totals[node];
      }
    }
  }
  return (node: number): number => {
    const own = byRow[nodes.rows[node]];
    if (!Number.isNaN(own)) return own;
    if (!isSummed[tree[node]]) sumTree(tree[node]);
    return totals[node];
  };
}
