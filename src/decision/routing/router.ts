import type { ModelDocument } from '../document.ts';
import type { Totals } from '../totals.ts';
import { Inputs } from './inputs.ts';
import { type Outputs, outputsOf } from './outputs.ts';
import { type PlainSplits, plainSplits } from './plain-splits.ts';

/** A model made ready for rows. Making one visits every node, so keep it for as long as the document. */
export class Router {
  readonly model: ModelDocument['model'];
  readonly flat: ModelDocument['flat'];
  readonly nodes: ModelDocument['nodes'];
  readonly inputs: Inputs;
  readonly splits: PlainSplits;
  readonly outputs: Outputs;
  readonly totals: Totals;

  constructor({ model, flat, nodes, totals }: ModelDocument) {
    this.model = model;
    this.flat = flat;
    this.nodes = nodes;
    this.totals = totals;
    this.inputs = new Inputs(model, nodes);
    this.splits = plainSplits(model, nodes, this.inputs.slotOf);
    this.outputs = outputsOf(model, nodes);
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
