import { group } from 'd3-array';
import type { KindHost } from '../../computed/host.ts';
import type { BranchText } from '../../decision/branch-text.ts';
import type { ModelDocument } from '../../decision/document.ts';
import { countedLook, dataLook } from '../../decision/explain/data-look.ts';
import { type FeatureInput, featureInputs } from '../../decision/explain/inputs.ts';
import type { PrunedDocument } from '../../decision/pruning/prune.ts';
import { Router } from '../../decision/routing/router.ts';
import type { SavedTrace } from '../../formats/envelope/envelope.ts';
import type { EdgeContent } from '../../tree/document/look.ts';
import type { Task, TaskControl } from '../task.ts';
import type { Dataset } from './dataset.ts';

/** What a table told of a row. A link has this where it lacks the table. */
export type RowFacts = Omit<SavedTrace, 'values' | 'counts'>;

export interface Sample {
  /** By feature. */
  cells: string[];
  /** The row of the open table that they are, or what was saved of one. Absent for values that were typed. */
  origin?: number | RowFacts;
}

/** What a model's services share: the model under its present names, and the rows that were added to it. */
export class OpenModel {
  /** As it was read. */
  readonly original: ModelDocument;
  readonly host: KindHost;
  document: ModelDocument;
  data: Dataset | undefined;
  /** What was last traced, until the trace is ended. */
  sample: Sample | undefined;
  /** By node: the rows that stood in for sample counts where a trace was saved. */
  savedCounts: Float64Array | undefined;
  /** The list that the features were last named from, as it was pasted. */
  pastedNames: readonly string[] | undefined;
  /** How far `document` is pruned. */
  alpha: number;
  private latestInputs: { document: ModelDocument; inputs: FeatureInput[] } | undefined;
  private changes: Promise<unknown> = Promise.resolve();
  private latestRouter: Router | undefined;
  private sharpened: ReadonlyMap<number, BranchText> = new Map();

  constructor(document: PrunedDocument, host: KindHost) {
    this.alpha = document.pruning?.alpha ?? 0;
    this.original = document;
    this.document = document;
    this.host = host;
  }

  get router(): Router {
    if (this.latestRouter?.model !== this.document.model) this.latestRouter = new Router(this.document);
    return this.latestRouter;
  }

  get inputs(): FeatureInput[] {
    const { document } = this;
    if (this.latestInputs?.document !== document)
      this.latestInputs = { document, inputs: featureInputs(document.source) };
    return this.latestInputs.inputs;
  }

  /** How the traced values write their numbers, where that is known. */
  get decimalComma(): boolean | undefined {
    const origin = this.sample?.origin;
    return (typeof origin === 'object' ? origin.decimalComma : undefined) ?? this.data?.table.decimalComma;
  }

  /** What was saved under the file's names for the features. Names that repeat pair off in order. */
  byFeature<Value>(saved: readonly [name: string, value: Value][]): (Value | undefined)[] {
    const byName = group(saved, ([name]) => name);
    return this.original.model.features.map(({ name }) => byName.get(name)?.shift()?.[1]);
  }

  /** Changes take their turn. One that began while another was routing rows would undo that one. */
  inTurn(change: (control?: TaskControl) => Promise<void> | void): Task<void> {
    return (control) => {
      const done = this.changes.then(() => change(control));
      this.changes = done.catch(() => undefined);
      return done;
    };
  }

  /** Names and rows change together, once all the work for them is done, so a cancelled task changes neither. */
  show(document: ModelDocument, data: Dataset | undefined, numbers?: Int32Array): void {
    this.document = document;
    this.data = data;
    this.latestRouter = data?.routed.router ?? this.latestRouter;
    if (numbers) this.sharpened = new Map();
    this.restyle(numbers);
  }

  /** Has these branches say this in place of their usual words. Tells whether that changes any. */
  sharpen(branches: ReadonlyMap<number, BranchText>): boolean {
    const before = this.sharpened;
    const isSame =
      branches.size === before.size && [...branches].every(([node, { chip }]) => before.get(node)?.chip === chip);
    if (isSame) return false;
    this.sharpened = branches;
    this.restyle();
    return true;
  }

  private restyle(numbers?: Int32Array): void {
    const { document, data, sharpened } = this;
    const look = data ? dataLook(document, (tree) => data.rowsIn(tree)) : countedLook(document, this.savedCounts);
    const edge = (node: number): EdgeContent => ({ ...look.edge?.(node), ...sharpened.get(node) });
    this.host.restyle({ ...document, look: sharpened.size > 0 ? { ...look, edge } : look }, numbers);
  }
}
