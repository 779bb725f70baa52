/** Which features a model really reads, and as what. */
import type { ModelNodes } from '../flat-model.ts';
import type { Model } from '../model.ts';
import { IRREGULAR } from '../node-arrays.ts';
import { eachTest, type Test } from '../split.ts';
import { type Cell, labelKey } from './cells.ts';

interface ModelInput {
  /** The index in `Model.features`. */
  feature: number;
  /** False where only surrogates or unused trees test it, so that rows can do without. */
  required: boolean;
  /** `code` is a category that the model knows only by its number. */
  kind: 'number' | 'code' | 'label';
  /** The feature's categories, and after them any other label that a test names. */
  labels: string[];
}

export class Inputs {
  /** In the order of the features. An input's position here is its slot. */
  readonly list: readonly ModelInput[];
  /** By feature; -1 for one that is never read. */
  readonly slotOf: Int32Array;
  private readonly labelIds: Map<Cell, number>[];

  constructor(model: Model, nodes: ModelNodes) {
    this.list = findInputs(model, nodes);
    this.slotOf = new Int32Array(model.features.length).fill(-1);
    for (const [slot, { feature }] of this.list.entries()) this.slotOf[feature] = slot;
    this.labelIds = this.list.map(({ labels }) => indexLabels(labels));
  }

  /** The position among the input's `labels` of the one that `cell` spells. */
  labelId(slot: number, cell: Cell, decimalComma?: boolean): number | undefined {
    const ids = this.labelIds[slot];
    return ids.get(cell) ?? ids.get(labelKey(cell, decimalComma));
  }
}

/** Exact spellings go in last, so that they win. */
function indexLabels(labels: readonly string[]): Map<Cell, number> {
  const ids = new Map<Cell, number>();
  for (let id = labels.length - 1; id >= 0; id--) ids.set(labelKey(labels[id].trim()), id);
  for (let id = labels.length - 1; id >= 0; id--) ids.set(labels[id], id);
  return ids;
}

function findInputs(model: Model, nodes: ModelNodes): ModelInput[] {
  const found: (Omit<ModelInput, 'labels'> & { labels: Set<string> })[] = [];
  function note(feature: number, required: boolean): (typeof found)[number] {
    found[feature] ??= { feature, required, kind: 'number', labels: new Set() };
    found[feature].required ||= required;
    return found[feature];
  }
  function noteTest(test: Test, required: boolean): void {
    if (test.op === 'opaque') return;
    const input = note(test.feature, required);
    if ('members' in test) {
      input.kind = 'code';
      for (const member of test.members) if (typeof member === 'string') input.labels.add(member);
    } else if ('value' in test && typeof test.value === 'string') input.labels.add(test.value);
  }

  const areUsed = model.trees.map(({ weight }) => weight !== 0);
  for (let node = 0; node < nodes.flat.size; node++) {
    const when = nodes.when(node);
    const isUsed = areUsed[nodes.tree[node]];
    if (nodes.form(node) === IRREGULAR)
      for (const { feature } of nodes.at(node).linear?.terms ?? []) note(feature, isUsed);
    if (when && 'parts' in when) eachTest(when, (test, standsIn) => noteTest(test, isUsed && !standsIn));
    else if (when) noteTest(when, isUsed);
  }

  return found.flatMap((input) => {
    const { categories = [] } = model.features[input.feature];
    for (const category of categories) input.labels.delete(category);
    const labels = [...categories, ...input.labels];
    return { ...input, labels, kind: labels.length > 0 ? 'label' : input.kind };
  });
}
