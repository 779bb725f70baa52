import type { Remote } from 'comlink';
import { useStore } from 'zustand';
import { createStore, type StoreApi } from 'zustand/vanilla';
import type { FeatureInput } from '../../../decision/explain/inputs.ts';
import type { Traced, TraceRow } from '../../../embed/messages.ts';
import type { DataChoices } from '../../../engine/model/dataset.ts';
import type { ExplainedTrace, ModelNames, ModelService, ModelState } from '../../../engine/model/service.ts';
import type { Stage } from '../../stage/stage.ts';
import { useViewerState } from '../../state/context.ts';
import type { Viewer } from '../../state/viewer.ts';

interface ModelPageState {
  model?: ModelState;
  inputs?: FeatureInput[];
  /** The sample being traced, by feature, and the row of the table that it came from. */
  cells?: string[];
  row?: number;
  trace?: ExplainedTrace;
  marked?: { feature: number; trees: number[] };
  /** A table about which the user is being asked: rows, or a tree? */
  unclear?: { name: string; content: Blob | string };
  isRouting?: boolean;
}

/** The page's side of an open model: what its panels share, and what they do. */
export class ModelController {
  readonly store: StoreApi<ModelPageState> = createStore(() => ({}));
  readonly service: Remote<ModelService>;
  readonly viewer: Viewer;
  readonly stage: Stage;

  constructor(viewer: Viewer, stage: Stage) {
    this.viewer = viewer;
    this.stage = stage;
    this.service = stage.engine.service<ModelService>();
    void this.service.state().then((model) => this.store.setState({ model }));
    const stop = viewer.store.subscribe(({ tree, layout, tab }, previous) => {
      if (previous.tree?.stage !== stage) return;
      if (tree?.stage !== stage) stop();
      // A search or a warning can turn to another tree too.
      else if (layout?.tree !== previous.layout?.tree) void this.retrace(true);
      else if (tab !== previous.tab) stage.redraw();
    });
  }

  async showTree(tree: number): Promise<void> {
    await this.stage.showTree(tree, this.viewer.options.depth);
    await this.retrace();
  }

  /** Starts with example values, so that there is a path to see at once. */
  async startTracing(): Promise<void> {
    const inputs = await this.service.inputs();
    this.store.setState({ inputs });
    if (this.store.getState().cells) return;
    const cells: string[] = [];
    for (const { feature, example } of inputs) cells[feature] = example;
    await this.setSample(cells);
  }

  async setSample(cells: string[] | undefined, row?: number): Promise<void> {
    this.store.setState({ cells, row });
    if (this.stage.selected !== undefined) void this.stage.select(undefined);
    await this.retrace();
  }

  async traceRow(row: number): Promise<void> {
    await this.setSample(await this.service.cellsOf(row), row);
    this.viewer.store.setState({ tab: 'trace' });
  }

  async traceRecord(row: TraceRow): Promise<Traced> {
    const cells = await this.service.cellsOfRecord(row);
    const { prediction, scores, raw, reason, warnings } = await this.service.trace(cells, this.stage.tree);
    await this.setSample(cells);
    return { prediction, scores, raw, reason, warnings };
  }

  async markFeature(feature: number | undefined): Promise<void> {
    const trees = await this.service.markSplitsOn(feature);
    this.store.setState({ marked: feature === undefined ? undefined : { feature, trees } });
    await (trees.length > 0 && !trees.includes(this.stage.tree) ? this.showTree(trees[0]) : this.stage.redraw());
  }

  rename(names: ModelNames): Promise<void> {
    return this.change(this.service.rename(names));
  }

  renameByList(what: keyof ModelNames, list: string): Promise<string | undefined> {
    return this.change(this.service.renameByList(what, list));
  }

  async offer(name: string, content: Blob | string): Promise<boolean> {
    const verdict = await this.service.judge(content);
    if (verdict === 'rows') await this.loadRows(name, content);
    if (verdict === 'unclear') this.store.setState({ unclear: { name, content } });
    return verdict !== 'tree';
  }

  async loadRows(name: string, content: Blob | string, encoding?: string): Promise<void> {
    this.store.setState({ unclear: undefined, row: undefined });
    this.viewer.store.setState({ tab: 'data', problem: undefined });
    const problem = await this.change(this.service.loadRows(name, content, encoding));
    if (problem) this.viewer.fail(`Cannot use the rows of ${name}`, problem);
  }

  chooseColumns(choices: DataChoices): Promise<void> {
    return this.change(this.service.chooseColumns(choices));
  }

  removeRows(): Promise<void> {
    this.store.setState({ row: undefined });
    return this.change(this.service.removeRows());
  }

  /** Waits for something that changes the cards, then brings everything up to date. */
  private async change<Result>(changing: Promise<Result>): Promise<Result> {
    this.store.setState({ isRouting: true });
    const result = await changing;
    this.store.setState({ model: await this.service.state(), isRouting: false });
    await this.stage.restyle();
    await this.retrace();
    return result;
  }

  private async retrace(isQuiet = false): Promise<void> {
    const { cells } = this.store.getState();
    const { tree } = this.stage;
    const trace = cells && (await this.service.trace(cells, tree));
    if (cells !== this.store.getState().cells || tree !== this.stage.tree) return;
    this.store.setState({ trace });
    await this.stage.trace(trace?.ends[tree], isQuiet);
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
  return useViewerState(({ layout }) => layout?.tree ?? 0);
}
