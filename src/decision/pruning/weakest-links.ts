/**
 * Minimal cost-complexity pruning (Breiman et al., "Classification and Regression Trees", chapter 3).
 *
 * People take their alpha from scikit-learn's `cost_complexity_pruning_path`, so it lies on a step to the last bit.
 * The sums are therefore made in scikit-learn's order, which costs a walk to the root for each node.
 */
import { InputError } from '../../errors/input-error.ts';
import type { Job } from '../../tree/job.ts';
import type { ModelDocument } from '../document.ts';
import type { Model, ModelNode } from '../model.ts';
import { sum } from '../numbers.ts';
import { predictedClass } from '../outcome.ts';

/** By node: the alpha from which a split is a leaf. Infinite for a leaf, and for a split that goes with one above it. */
export type CutAlphas = Float64Array;

const HAS_ALL =
  'A scikit-learn tree or forest has all that pruning needs, as a pickle, a joblib file or the arrays of tree_.';

/** Why the model cannot be pruned, if it cannot. */
export function pruningObstacle({ model, flat, nodes, totals }: ModelDocument): InputError | undefined {
  if (!isAveraged(model)) {
    return new InputError(
      'Only a single tree, or a forest that averages its predictions, can be pruned. In a boosted model, each tree was fitted to what the others left.',
      'Train it again with a penalty on its leaves, such as ccp_alpha, gamma or min_gain_to_split.',
    );
  }
  const some = (test: (node: ModelNode, index: number) => unknown): boolean =>
    flat.parent.some((_, index) => test(nodes.glance(index), index));
  const lacks = [
    some(({ impurity }) => !Number.isFinite(impurity)) && 'the impurity of each node',
    some((_, node) => (totals.cover(node) ?? totals.samples(node)) === undefined) && 'the sample counts',
    some((node, index) => nodes.isSplit(index) && (node.value ?? predictedClass(node)) === undefined) &&
      'what each split would predict as a leaf',
    some(({ cut }) => cut) && 'the branches that it cuts off',
  ].filter((lack) => lack !== false);
  if (lacks.length === 0) return undefined;
  const list = new Intl.ListFormat('en-GB').format(lacks);
  return new InputError(`This export cannot be pruned, since it lacks ${list}.`, HAS_ALL);
}

function isAveraged({ trees, combine, link, base, scale }: Model): boolean {
  if (link || base?.some(Boolean) || (scale ?? 1) !== 1) return false;
  const areEquals = trees.every(({ weight }) => weight === trees[0].weight);
  return trees.length === 1 || (areEquals && (combine === 'mean' || combine === 'vote'));
}

/** Throws an `InputError` where the model cannot be pruned. */
export function* cutAlphas(document: ModelDocument): Job<CutAlphas> {
  const obstacle = pruningObstacle(document);
  if (obstacle) throw obstacle;
  const { flat } = document;
  const branches = new Branches(document);
  const alphas = new Float64Array(flat.size).fill(Number.POSITIVE_INFINITY);
  for (let root = 0; root < flat.rootCount; root++) {
    let alpha = 0;
    for (let cuts = 1; branches.weakest[root] >= 0; cuts++) {
      const node = branches.weakest[root];
      // scikit-learn stops at the first link that is too strong, though rounding may have left a weaker one behind it.
      alpha = Math.max(alpha, branches.strength(node));
      alphas[node] = alpha;
      branches.cut(node);
      if (cuts % 4096 === 0) yield root / flat.rootCount;
    }
    yield root / flat.rootCount;
  }
  return alphas;
}

/** What is left below each node. */
class Branches {
  /** By node: the weakest split at or below it, or -1. */
  readonly weakest: Int32Array;
  private readonly flat: ModelDocument['flat'];
  /** Its risk were it a leaf, and that of the leaves below it. */
  private readonly ownRisk: Float64Array;
  private readonly risk: Float64Array;
  private readonly leaves: Int32Array;
  /** The producer's number for the node, which settles ties. */
  private readonly rank: Float64Array;

  constructor(document: ModelDocument) {
    const { flat, model, treeOf } = document;
    const nodes = document.nodes.all();
    const weights = Float64Array.from(nodes, (node, index) => weightOf(document, node, index));
    this.flat = flat;
    this.ownRisk = Float64Array.from(nodes, ({ impurity = 0 }, node) => {
      const total = weights[treeOf(node)] || 1;
      return model.impurityIsTotal ? impurity / total : (weights[node] * impurity) / total;
    });
    this.rank = Float64Array.from(nodes, ({ id }, node) => (typeof id === 'number' ? id : node));
    this.risk = new Float64Array(flat.size);
    this.leaves = new Int32Array(flat.size);
    this.weakest = new Int32Array(flat.size).fill(-1);

    const ends = [...nodes.keys()].filter((node) => !nodes[node].children);
    for (const leaf of ends.sort((a, b) => treeOf(a) - treeOf(b) || this.rank[a] - this.rank[b])) {
      for (let node = leaf; node >= 0; node = flat.parent[node]) {
        this.risk[node] += this.ownRisk[leaf];
        this.leaves[node]++;
      }
    }
    for (let node = flat.size - 1; node >= 0; node--) if (nodes[node].children) this.findWeakest(node);
  }

  /** The risk that the branch saves for each leaf that it adds: its effective alpha. */
  strength(node: number): number {
    return (this.ownRisk[node] - this.risk[node]) / Math.max(1, this.leaves[node] - 1);
  }

  cut(node: number): void {
    const [lostLeaves, addedRisk] = [this.leaves[node] - 1, this.ownRisk[node] - this.risk[node]];
    this.weakest[node] = -1;
    for (let above = this.flat.parent[node]; above >= 0; above = this.flat.parent[above]) {
      this.leaves[above] -= lostLeaves;
      this.risk[above] += addedRisk;
      this.findWeakest(above);
    }
  }

  private findWeakest(split: number): void {
    let best = split;
    for (let child = this.flat.firstChild[split]; child < this.flat.firstChild[split + 1]; child++) {
      const other = this.weakest[child];
      if (other >= 0 && (this.strength(other) - this.strength(best) || this.rank[other] - this.rank[best]) < 0) {
        best = other;
      }
    }
    this.weakest[split] = best;
  }
}

/** Some exports show the weights of the training rows only in the class counts. */
function weightOf({ totals }: ModelDocument, { counts, cover }: ModelNode, node: number): number {
  const size = totals.cover(node) ?? totals.samples(node) ?? 0;
  const counted = counts && cover === undefined ? sum(counts) : size;
  return Math.abs(counted - size) > 1e-9 * size ? counted : size;
}
