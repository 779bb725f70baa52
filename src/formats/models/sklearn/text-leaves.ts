/**
 * The leaf lines of scikit-learn's `export_text`.
 *
 *     class: setosa                             a label, even if it looks like a number
 *     weights: [3.00, 1.00] class: setosa       weighted counts in class order; only the winner is named
 *     value: [1.50, 2.00]                       regression, one number for each output
 *     truncated branch of depth 4               what `max_depth` left out
 */
import { classesFromLabels } from '../../../decision/build.ts';
import type { Model, ModelNode } from '../../../decision/model.ts';
import { largest, sum } from '../../../decision/numbers.ts';
import type { IndentedTrees } from '../printouts/indented.ts';
import { classesFromWeights } from './classes.ts';

export const NUMBER = String.raw`-?(?:\d+(?:\.\d+)?|inf)`;

const LIST = String.raw`\[([-\d.,infa ]+)\]`;
const CLASS = new RegExp(`^(?:weights: ${LIST} )?class: (.*)$`, 's');
const VALUE = new RegExp(`^value: ${LIST}$`);
const CUT = /^truncated branch of depth (\d+)$/;
const ONE_MODEL = 'If the trees are of different models, give them one at a time; otherwise copy the text again.';

export function isLeafText(text: string): boolean {
  return CLASS.test(text) || VALUE.test(text) || CUT.test(text);
}

export function parseNumber(text: string): number {
  return Number(text.replace('inf', 'Infinity'));
}

/** Fills in leaves one by one, then works out the classes from all of them. */
export class SklearnLeaves {
  private readonly labels = new Map<ModelNode, string>();
  /** The form of the first leaf, which every other must share. */
  private form: string | undefined;

  has(node: ModelNode): boolean {
    return node.value !== undefined || node.cut !== undefined || this.labels.has(node);
  }

  /** `text` must satisfy `isLeafText`. */
  read(text: string, node: ModelNode, printout: IndentedTrees): void {
    const cut = CUT.exec(text);
    if (cut) {
      node.cut = { levels: Number(cut[1]) };
      return;
    }
    const [, list, label] = CLASS.exec(text) ?? VALUE.exec(text) ?? [];
    const numbers = list?.split(',').map(parseNumber);
    if (numbers?.some(Number.isNaN)) throw printout.fault('The list on this line holds something that is no number.');

    const form = `${label === undefined ? 'value' : 'class'} ${numbers?.length}`;
    this.form ??= form;
    if (form !== this.form) throw printout.fault('This leaf is not of the same kind as those above it.', ONE_MODEL);

    if (label === undefined) node.value = numbers.length === 1 ? numbers[0] : numbers;
    else {
      this.labels.set(node, label);
      if (numbers) node.counts = numbers;
    }
  }

  finish(): Pick<Model, 'task' | 'classes' | 'classOrder'> {
    const leaves = [...this.labels.keys()];
    if (leaves.length === 0) return { task: this.form ? 'regression' : 'raw', classes: [] };

    // Fractions show that the rows were weighted, and then the sums are no counts of samples.
    const size = leaves.every(({ counts }) => counts?.every(Number.isInteger)) ? 'samples' : 'cover';
    for (const leaf of leaves) if (leaf.counts) leaf[size] = Number(sum(leaf.counts).toPrecision(15));

    const classes = classesFromWeights(this.labels);
    if (classes) return { task: 'classification', classes };
    // Counts whose classes cannot be told apart are kept as they stand, with the winner's share.
    for (const leaf of leaves) {
      if (!leaf.counts) continue;
      leaf.matches = largest(leaf.counts);
      leaf.notes = [{ name: 'Weights', value: leaf.counts.join(', ') }];
      leaf.counts = undefined;
    }
    return { task: 'classification', classes: classesFromLabels(this.labels), classOrder: 'partial' };
  }
}
