/** What the branches of a model say. */
import type { EdgeContent } from '../tree/document/look.ts';
import { chipText } from './condition-text.ts';
import type { FlatModel } from './flat-model.ts';
import type { ModelNode } from './model.ts';
import { type Cut, looksLike, type Misleads } from './short-threshold.ts';
import { branchCondition, splitFeatures } from './split.ts';

/** Thresholds are told apart from those this many splits up and branches along, which bounds the work for each. */
const MOST_COMPARED = 12;

export type BranchText = Pick<EdgeContent, 'chip' | 'brief'>;

export class BranchTexts {
  private readonly source: FlatModel;
  /** Siblings are asked about in a row, and looking over all of them for each would take quadratic time. */
  private latest: { split?: ModelNode; features: number[]; cuts: Cut[] } = { features: [], cuts: [] };

  constructor(source: FlatModel) {
    this.source = source;
  }

  /** Of the branch into a node that is no root. */
  at(index: number, misleads?: Misleads): BranchText {
    const { flat, nodes, model } = this.source;
    const parent = flat.parent[index];
    const [split, position] = [nodes.at(parent), index - flat.firstChild[parent]];
    const condition = branchCondition(split, position);
    if (!condition) return { chip: 'otherwise' };
    const missing = split.missing ?? model.missing;
    // scikit-learn parts the missing values from all others by a threshold of infinity.
    if (typeof missing === 'number' && 'value' in condition && condition.value === Number.POSITIVE_INFINITY) {
      if (condition.op === '<=' && missing !== position) return { chip: 'present' };
      if (condition.op === '>' && missing === position) return { chip: 'missing' };
    }
    if (this.latest.split !== split)
      this.latest = { split, features: splitFeatures(split), cuts: this.cutsDownTo(parent) };
    const { features, cuts } = this.latest;
    const isAlike = looksLike(cuts);
    const subject = features.length === 1 ? features[0] : undefined;
    const text = chipText(condition, model, subject, (...shown) => isAlike(...shown) || Boolean(misleads?.(...shown)));
    const isWorthSaying = split.zeroIsMissing || !model.features[subject ?? -1]?.metNoGaps;
    const takesMissing = isWorthSaying && missing === position;
    // On one line with its feature, a category needs a sign between them.
    const line =
      subject !== undefined && (condition.op === '=' || condition.op === '!=') && !/^[=≠] /.test(text)
        ? `= ${text}`
        : text;
    if (!takesMissing || condition.op === 'missing' || condition.op === 'present')
      return line === text ? { chip: text } : { chip: text, brief: { text: line } };
    if (split.zeroIsMissing) return { chip: `${text}, 0 or missing`, brief: { text: line, aside: 'or 0, NA' } };
    return { chip: `${text}${'members' in condition ? ',' : ''} or missing`, brief: { text: line, aside: 'or NA' } };
  }

  private cutsDownTo(split: number): Cut[] {
    const { flat, nodes } = this.source;
    const cuts: Cut[] = [];
    for (let at = split, steps = 0; at >= 0 && steps < MOST_COMPARED; at = flat.parent[at], steps++) {
      const end = Math.min(flat.firstChild[at + 1], flat.firstChild[at] + MOST_COMPARED);
      for (let child = flat.firstChild[at]; child < end; child++) {
        const { when } = nodes.at(child);
        if (when && 'value' in when && typeof when.value === 'number') cuts.push(when as Cut);
      }
    }
    return cuts;
  }
}

/** The branches of `splits` whose thresholds take more digits than usual so as not to mislead, with those digits. */
export function sharpenedBranches(source: FlatModel, splits: number[], misleads: Misleads): Map<number, BranchText> {
  const texts = new BranchTexts(source);
  const sharpened = new Map<number, BranchText>();
  for (const split of splits) {
    for (let child = source.flat.firstChild[split]; child < source.flat.firstChild[split + 1]; child++) {
      const text = texts.at(child, misleads);
      if (text.chip !== texts.at(child).chip) sharpened.set(child, text);
    }
  }
  return sharpened;
}
