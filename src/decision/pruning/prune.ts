import { InputError } from '../../errors/input-error.ts';
import type { Warning } from '../../tree/document/document.ts';
import { finish } from '../../tree/job.ts';
import { type ModelDocument, modelDocument } from '../document.ts';
import type { ModelNode, ModelTree } from '../model.ts';
import { type CutAlphas, cutAlphas } from './weakest-links.ts';

/** A pruned model keeps the whole one, so that the page can grow it back. */
export interface PrunedDocument extends ModelDocument {
  readonly pruning?: { whole: ModelDocument; alpha: number };
}

const ROUNDED: Warning = {
  message: 'The export rounds its impurities and may leave out sample weights, so the tool itself may prune otherwise.',
};

/** The alpha that a flag or a setting spells. Undefined if it is none. */
export function alphaIn(text: string): number | undefined {
  return /^\+?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/** As in scikit-learn, an alpha of 0 keeps even the splits that gain nothing. */
export const isCut = (alphas: CutAlphas, node: number, alpha: number): boolean => alpha > 0 && alphas[node] <= alpha;

/** By node: its number in the pruned model, or -1. Breadth-first order survives pruning. */
export function numbersAfter({ flat }: ModelDocument, alphas: CutAlphas, alpha: number): Int32Array {
  const numbers = new Int32Array(flat.size);
  let kept = 0;
  for (let node = 0; node < flat.size; node++) {
    const parent = flat.parent[node];
    numbers[node] = parent >= 0 && (numbers[parent] < 0 || isCut(alphas, parent, alpha)) ? -1 : kept++;
  }
  return numbers;
}

function prunedTrees(whole: ModelDocument, alphas: CutAlphas, alpha: number, numbers: Int32Array): ModelTree[] {
  const { flat, nodes, model } = whole;
  const copies = new Array<ModelNode>(flat.size);
  for (let node = flat.size - 1; node >= 0; node--) {
    if (numbers[node] < 0) continue;
    const own = nodes.at(node);
    if (!own.children) copies[node] = own;
    else if (isCut(alphas, node, alpha)) {
      const { children: _, missing: _missing, zeroIsMissing: _zero, noMatch: _noMatch, gain: _gain, ...leaf } = own;
      copies[node] = leaf;
    } else copies[node] = { ...own, children: copies.slice(flat.firstChild[node], flat.firstChild[node + 1]) };
  }
  return model.trees.map((tree, root) => ({ ...tree, root: copies[root] }));
}

/** The model as scikit-learn's `ccp_alpha` would have left it. Throws an `InputError` where it cannot be pruned. */
export function pruned(whole: ModelDocument, alpha: number, known?: CutAlphas): PrunedDocument {
  if (!(alpha >= 0)) throw new InputError(`Cannot prune at ${alpha}.`, 'Give an alpha of 0 or more, such as 0.01.');
  if (alpha === 0) return whole;
  const alphas = known ?? finish(cutAlphas(whole));
  const numbers = numbersAfter(whole, alphas, alpha);
  const model = { ...whole.model, trees: prunedTrees(whole, alphas, alpha, numbers) };
  const warnings = whole.warnings.map(({ node = -1, ...rest }) =>
    numbers[node] >= 0 ? { ...rest, node: numbers[node] } : rest,
  );
  if (model.rounding) warnings.push(ROUNDED);
  const origin = { format: whole.format, readAs: `${whole.readAs}, pruned`, warnings };
  return { ...whole, ...modelDocument(model, origin), pruning: { whole, alpha } };
}
