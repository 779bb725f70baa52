import type { ModelDocument } from '../document.ts';
import type { FlatModel } from '../flat-model.ts';
import { Totals } from '../totals.ts';
import { Inputs } from './inputs.ts';
import { type Outputs, outputsOf } from './outputs.ts';
import { type PlainSplits, plainSplits } from './plain-splits.ts';

type RoutableModel = Pick<ModelDocument, 'model' | 'flat' | 'nodes' | 'treeOf'>;

/** A model made ready for rows. Making one visits every node, so keep it for as long as the document. */
export class Router {
  readonly model: FlatModel['model'];
  readonly flat: FlatModel['flat'];
  readonly nodes: FlatModel['nodes'];
  readonly treeOf: (node: number) => number;
  readonly inputs: Inputs;
  readonly splits: PlainSplits;
  readonly outputs: Outputs;
  private cachedTotals: Totals | undefined;

  constructor({ model, flat, nodes, treeOf }: RoutableModel) {
    this.model = model;
    this.flat = flat;
    this.nodes = nodes;
    this.treeOf = treeOf;
    this.inputs = new Inputs(model, nodes, treeOf);
    this.splits = plainSplits(model, nodes, this.inputs.slotOf);
    this.outputs = outputsOf(model, nodes, treeOf);
  }

  /** Made on first use, since only blending and explaining need the sizes of nodes. */
  get totals(): Totals {
    const { model, flat, nodes, treeOf } = this;
    this.cachedTotals ??= new Totals({ model, flat, nodes, tree: flat.parent.map((_, node) => treeOf(node)) });
    return this.cachedTotals;
  }

  /** Each child's share of the training rows of `split`. Undefined where the file does not tell. */
  branchShares(split: number): number[] | undefined {
    const { flat, totals } = this;
    const sizes: number[] = [];
    let total = 0;
    for (let child = flat.firstChild[split]; child < flat.firstChild[split + 1]; child++) {
      const size = totals.cover(child) ?? totals.samples(child) ?? Number.NaN;
      sizes.push(size);
      total += size;
    }
    return total > 0 ? sizes.map((size) => size / total) : undefined;
  }
}
