import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import type { RowFilter } from '../../../decision/data/row-list.ts';
import type { FeatureInput } from '../../../decision/explain/inputs.ts';
import type { ColumnChoices } from '../../../decision/routing/columns.ts';
import { problemOf, type Remote, titled } from '../../../engine/client.ts';
import type { RowsFile } from '../../../engine/model/dataset.ts';
import type { ModelNames, NewNames } from '../../../engine/model/naming.ts';
import type { Sample } from '../../../engine/model/open-model.ts';
import type { RowList, Verdict } from '../../../engine/model/rows.ts';
import type { SqlFile } from '../../../engine/model/rules.ts';
import type { ModelService, ModelState } from '../../../engine/model/service.ts';
import type { ExplainedTrace } from '../../../engine/model/tracing.ts';
import type { NamedSource } from '../../../engine/source.ts';
import { Actions, type ReadonlyStore } from '../../actions.ts';
import { saveFile, stemOf } from '../../save-file.ts';
import type { Deed } from '../../tree/core.ts';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useTreeState } from '../../viewer/context.ts';
import type { TreeOpener } from '../../viewer/kind.ts';
import { told } from '../../wording.ts';

export const TRACE_PANEL = 'trace';
export const DATA_PANEL = 'data';

const RENAMING: Deed = { name: 'renaming', notice: 'Renamed.' };
const REPLACING_ROWS: Deed = { name: 'replacing the rows', notice: 'Replaced the rows.' };
const PRUNING: Deed = { name: 'pruning', isGradual: true };

interface ModelPageState {
  model?: ModelState;
  /** Rises with each change of names, rows or columns. Pruning changes `model` too, but not this. */
  edition?: number;
  inputs?: FeatureInput[];
  /** The sample being traced, and the list of rows that it was taken from. */
  cells?: Sample['cells'];
  origin?: Sample['origin'];
  list?: RowList;
  /** The row whose values were edited into the present ones. */
  edited?: Sample & { row: number; list?: RowList };
  /** The cell of the confusion matrix whose rows are listed. */
  matrixCell?: RowFilter['cell'];
  trace?: ExplainedTrace;
  marked?: { feature: number; trees: number[] };
  /** Where the pruning slider stands, until the tree has caught up with it. */
  wantedAlpha?: number;
  /** A table about which the user is being asked: rows, or a tree? */
  unclear?: NamedSource;
}

/** The page's side of an open model: what its panels share, and what they do. */
export class ModelController extends Actions {
  readonly store: ReadonlyStore<ModelPageState>;
  readonly service: Remote<ModelService>;
  readonly tree: OpenTree;
  /** Settles once the panels have what the model was opened with, such as a saved trace. */
  readonly started: Promise<void>;
  private readonly set: (part: ModelPageState) => void;
  private readonly viewer: TreeOpener;
  /** Runs a task of the service's that may route the rows anew, with its progress on show. It can be undone. */
  private readonly route: (task: (service: Remote<ModelService>) => Promise<void>, deed: Deed) => Promise<void>;

  constructor(tree: OpenTree, viewer: TreeOpener) {
    super(tree.onProblem);
    const store = createStore<ModelPageState>(() => ({}));
    this.store = store;
    this.set = store.setState;
    this.tree = tree;
    this.viewer = viewer;
    this.service = tree.service<ModelService>();
    this.route = (task, deed): Promise<void> =>
      tree.undoable(deed, () => tree.run<void, ModelService>('Routing the rows', ({ kind }) => task(kind)));
    this.started = this.start();
    // A search or a warning can turn to another tree too.
    tree.watchDocument(({ layout }, before) => layout.tree !== before.layout.tree && this.retrace(true));
  }

  async showTree(tree: number): Promise<void> {
    await this.tree.layout.showTree(tree, this.viewer.options.depth);
    await this.retrace();
  }

  /** Starts with example values, so that there is a path to see at once. */
  async startTracing(): Promise<void> {
    const inputs = await this.service.inputs();
    this.set({ inputs });
    await this.started;
    if (this.store.getState().cells) return;
    const cells: string[] = [];
    for (const { feature, example } of inputs) cells[feature] = example;
    await this.setSample(cells);
  }

  async setSample(cells: string[] | undefined, origin?: Sample['origin'], list?: RowList): Promise<void> {
    await this.traceSample({ cells, origin, list, edited: undefined });
  }

  /** The values are then no longer a row, but the way back to it stays. */
  async editValue(feature: number, cell: string): Promise<void> {
    const { cells = [], origin, list, trace, edited } = this.store.getState();
    const row = origin === undefined ? undefined : trace?.facts?.row;
    await this.traceSample({
      cells: Object.assign([...cells], { [feature]: cell }),
      origin: undefined,
      list: undefined,
      edited: row === undefined ? edited : { cells, origin, list, row },
    });
  }

  async traceRow(row: number, list?: RowList): Promise<void> {
    await this.setSample(await this.service.cellsOf(row), row, list);
    this.tree.openPanel(TRACE_PANEL);
  }

  filterRows(matrixCell: RowFilter['cell']): void {
    this.set({ matrixCell });
  }

  async markFeature(feature: number | undefined): Promise<void> {
    const trees = await this.service.markSplitsOn(feature);
    this.set({ marked: feature === undefined ? undefined : { feature, trees } });
    if (trees.length > 0 && !trees.includes(this.tree.state.layout.tree)) await this.showTree(trees[0]);
    else this.tree.redraw();
  }

  async rename(names: NewNames): Promise<void> {
    await this.route((service) => service.rename(names), RENAMING);
    await this.catchUp();
  }

  /** Answers with why the list does not fit, if it does not. */
  async renameByList(what: keyof ModelNames, list: string): Promise<string | undefined> {
    try {
      await this.route((service) => service.renameByList(what, list), RENAMING);
    } catch (error) {
      return told(problemOf(error));
    }
    await this.catchUp();
    return undefined;
  }

  async offer(file: NamedSource): Promise<boolean> {
    const verdict = await this.tree.run<Verdict, ModelService>('Reading the rows', ({ kind }) =>
      kind.judge(file.content),
    );
    if (verdict === 'rows') await this.loadRows(file);
    if (verdict === 'unclear') this.set({ unclear: file });
    return verdict !== 'tree';
  }

  /** Without an answer, the unclear table is left alone. */
  async takeUnclearAs(answer?: 'rows' | 'tree'): Promise<void> {
    const { unclear } = this.store.getState();
    this.set({ unclear: undefined });
    if (unclear && answer === 'rows') await this.loadRows(unclear);
    if (unclear && answer === 'tree') await this.viewer.load({ name: unclear.name, files: [unclear] });
  }

  async loadRows(file: RowsFile): Promise<void> {
    this.viewer.dismissProblem();
    this.tree.openPanel(DATA_PANEL);
    const deed = this.store.getState().model?.data ? REPLACING_ROWS : { name: 'adding the rows' };
    await this.route((service) => service.loadRows(file), deed).catch(titled(`Cannot use the rows of ${file.name}`));
    this.leaveTable();
    await this.catchUp();
  }

  async chooseColumns(choices: ColumnChoices): Promise<void> {
    if (choices.target !== undefined) this.set({ matrixCell: undefined });
    await this.route((service) => service.chooseColumns(choices), { name: 'choosing a column' });
    await this.catchUp();
  }

  async removeRows(): Promise<void> {
    await this.route((service) => service.removeRows(), { name: 'removing the rows', notice: 'Removed the rows.' });
    this.leaveTable();
    await this.catchUp();
  }

  async saveRules(): Promise<void> {
    const writing = this.tree.run<Blob, ModelService>('Writing', ({ kind }) => kind.rulesCsv());
    saveFile(`${stemOf(this.tree.state.input.name)}-rules.csv`, await writing.catch(titled('Cannot save the rules')));
  }

  /** Answers with what the user should know of the SQL, or with why there is none. */
  async saveSql(): Promise<string[]> {
    try {
      const { blob, warnings } = await this.tree.run<SqlFile, ModelService>('Writing', ({ kind }) => kind.sql());
      saveFile(`${stemOf(this.tree.state.input.name)}.sql`, blob);
      return warnings;
    } catch (error) {
      const problem = problemOf(error);
      return problem.isDropped ? [] : [told(problem)];
    }
  }

  /** A slider asks faster than a large tree can follow, so only the latest alpha waits its turn. */
  async prune(alpha: number): Promise<void> {
    const isUnderWay = this.store.getState().wantedAlpha !== undefined;
    this.set({ wantedAlpha: alpha });
    if (isUnderWay) return;
    try {
      for (let done: number | undefined; done !== this.store.getState().wantedAlpha; ) {
        done = this.store.getState().wantedAlpha;
        await this.tree.undoable(PRUNING, () => this.showPruned(done ?? 0));
      }
    } finally {
      this.set({ wantedAlpha: undefined });
    }
  }

  private async traceSample(sample: ModelPageState): Promise<void> {
    this.set(sample);
    this.tree.selection.clear();
    await this.retrace();
  }

  private async showPruned(alpha: number): Promise<void> {
    this.tree.selection.clear();
    await this.tree.run<void, ModelService>('Pruning', ({ kind }) => kind.prune(alpha));
    this.tree.noteSettings({ prune: alpha > 0 ? String(alpha) : undefined });
    const { layout, state } = this.tree;
    const areOwnFolds = state.folding === 'byHand' || state.folding === 'byLevel';
    await (areOwnFolds ? layout.restyle() : layout.foldTo(this.viewer.options.depth));
    const { marked } = this.store.getState();
    if (marked) await this.markFeature(marked.feature);
    await this.fetchState();
    await this.retrace(true);
  }

  private async start(): Promise<void> {
    const model = await this.service.state();
    this.set({ model });
    if (!model.sample || this.store.getState().cells) return;
    this.set(model.sample);
    const { tree, viewer } = this;
    await this.retrace(tree.isAimed);
    if (!viewer.options.embed && !tree.state.panel) tree.openPanel(TRACE_PANEL);
  }

  /** The values that were traced stay, though they are no longer a row. */
  private leaveTable(): void {
    const { origin } = this.store.getState();
    this.set({ origin: typeof origin === 'number' ? undefined : origin, matrixCell: undefined });
  }

  /** A traced row is read again, since its columns may now feed other features. */
  private async fetchState(): Promise<void> {
    const { origin } = this.store.getState();
    const model = await this.service.state();
    const cells = typeof origin === 'number' ? await this.service.cellsOf(origin) : undefined;
    this.set({
      model,
      list: undefined,
      edited: undefined,
      ...(cells && origin === this.store.getState().origin && { cells }),
    });
  }

  /** Brings the panels, the cards and the trace up to date with new names or rows. */
  private async catchUp(): Promise<void> {
    this.set({ edition: (this.store.getState().edition ?? 0) + 1 });
    await this.fetchState();
    await this.tree.layout.restyle(true);
    await this.retrace();
  }

  private async retrace(isQuiet = false): Promise<void> {
    const { cells, origin } = this.store.getState();
    const { tree } = this.tree.state.layout;
    const trace = cells && (await this.service.trace(cells, tree, origin));
    if (trace ? trace.isRestyled : await this.service.endTrace()) await this.tree.layout.restyle();
    if (cells !== this.store.getState().cells || tree !== this.tree.state.layout.tree) return;
    this.set({ trace });
    await this.tree.selection.trace(trace?.ends[tree], TRACE_PANEL, isQuiet);
  }
}

export interface PanelProps {
  controller: ModelController;
}

export function useModelState(controller: ModelController): ModelPageState {
  return useStore(controller.store);
}

export function useModel(controller: ModelController): ModelState | undefined {
  return useStore(controller.store, ({ model }) => model);
}

/** The index of the ensemble's tree that is on show. */
export function useShownTree(): number {
  return useTreeState(({ layout }) => layout.tree);
}
