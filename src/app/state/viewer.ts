import type { PageOptions } from '../../embed/options.ts';
import type { Provenance } from '../../embed/widget.ts';
import {
  EngineClient,
  type EngineHost,
  type NamedSource,
  type Opened,
  type Problem,
  type Progress,
  type SavedState,
  type Source,
  type TreeInput,
} from '../../engine/client.ts';
import type { Size } from '../../scene/geometry.ts';
import { kindViews } from '../kinds/index.ts';
import type { KindView } from '../kinds/kind.ts';
import { Finder } from '../stage/finder.ts';
import { areaWithin, Rig } from '../stage/rig.ts';
import { Stage } from '../stage/stage.ts';
import { counted } from '../wording.ts';
import { download, nameInAddress } from './download.ts';
import { CRASH, OVERTAKEN, unexpected } from './problems.ts';
import { createViewerStore, NO_TREE, type OpenTree, type ViewerStore } from './store.ts';

/** `undefined` takes a setting back. */
export type Settings = Record<string, string | undefined>;

function withSettings(input: TreeInput, changes: Settings): TreeInput {
  const kept = Object.entries({ ...input.options.settings, ...changes }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return { ...input, options: { ...input.options, settings: Object.fromEntries(kept) } };
}

export interface Load {
  name: string;
  /** A function fetches the files first. */
  files:
    | NamedSource[]
    | ((signal: AbortSignal, report: (progress: Progress) => void) => Promise<NamedSource[] | Problem>);
  /** By default the page's. */
  options?: TreeInput['options'];
  view?: Pick<PageOptions, 'depth' | 'direction' | 'layout'>;
  state?: SavedState;
  provenance?: Provenance;
  /** In place of a worker. */
  startEngine?: () => Promise<EngineClient>;
  /** It comes from the source panel, which stays open and shows any problem itself. `format` is for this once. */
  edit?: { format?: string };
  /** The panel to keep open. */
  tab?: string;
}

/** One viewer: its state, and the opening of trees. The open tree stays until the next one is ready to be drawn. */
export class Viewer {
  readonly store: ViewerStore;
  options: PageOptions;
  searchField: HTMLInputElement | null = null;
  private readonly host: EngineHost;
  private size: Size = { width: 0, height: 0 };
  private currentLoad: AbortController | undefined;
  /** Started ahead of need, so that a load does not wait for a worker to start. */
  private spare: Promise<EngineClient> | undefined;
  private spareTimer: number | undefined;

  constructor(host: EngineHost, options: PageOptions) {
    this.host = host;
    this.options = options;
    this.store = createViewerStore(options.theme);
  }

  /** An engine with no document, for questions that need none. */
  spareEngine(): Promise<EngineClient> {
    if (this.spare) return this.spare;
    const starting = EngineClient.start(this.host);
    this.spare = starting;
    void starting.then(async ({ crashed }) => {
      await crashed;
      if (this.spare === starting) this.spare = undefined;
    });
    return starting;
  }

  resize(size: Size): void {
    this.size = size;
    this.store.getState().tree?.stage.resize(size);
  }

  open(name: string, content: Source): Promise<OpenTree | Problem> {
    return this.load({ name, files: [{ name, content }] });
  }

  /** Opens what was dropped, pasted or chosen, unless the open tree has a use for it, as a model has for rows. */
  async receive(files: NamedSource[]): Promise<void> {
    const [{ name, content }, ...others] = files;
    if (await this.takeModelWithRows(files)) return;
    if (others.length > 0) await this.load({ name: counted(files.length, 'file'), files });
    else if (!(await this.store.getState().tree?.kind?.offer?.(name, content))) await this.open(name, content);
  }

  /** A table that comes with one other file is offered to that as its data, before the two are taken for a forest. */
  private async takeModelWithRows(files: NamedSource[]): Promise<boolean> {
    const tables = files.filter(({ name }) => /\.[ct]sv(\.gz)?$/i.test(name));
    const other = files.find((file) => !tables.includes(file));
    if (files.length !== 2 || tables.length !== 1 || !other) return false;
    const opened = await this.open(other.name, other.content);
    return 'reason' in opened || ((await opened.kind?.offer?.(tables[0].name, tables[0].content)) ?? false);
  }

  openAddress(address: string): Promise<OpenTree | Problem> {
    const name = nameInAddress(address);
    const provenance: Provenance = {};
    const files: Load['files'] = async (signal, report) => {
      const fetched = await download(address, signal, (share) => report({ phase: 'fetching', share }));
      if ('reason' in fetched) return fetched;
      provenance.origin = fetched.origin;
      return [{ name, content: fetched.content }];
    };
    return this.load({ name, files, provenance });
  }

  /** Notes reader's settings that a panel has applied to the open tree, so that they are saved and shared with it. */
  keepSettings(settings: Settings): void {
    const { tree } = this.store.getState();
    if (!tree) return;
    tree.input = withSettings(tree.input, settings);
    // Nothing else may have changed, and the keeper follows the store.
    this.store.setState({});
  }

  /** Reads the open tree's files again, or others in their place, where a panel's choice changes the tree's shape. */
  async reread(
    settings: Settings,
    { files, format }: { files?: NamedSource[]; format?: string } = {},
  ): Promise<OpenTree | Problem> {
    const { tree, tab, layout } = this.store.getState();
    if (!tree) return OVERTAKEN;
    const input = withSettings(tree.input, settings);
    const options = { ...input.options, format: format ?? input.options.format };
    const view = {
      ...this.options,
      layout: layout?.viewId,
      direction: tree.stage.chosenDirection ?? this.options.direction,
    };
    return this.load({ ...input, options, files: files ?? input.files, provenance: tree.provenance, view, tab });
  }

  cancel(): void {
    this.currentLoad?.abort();
    this.store.setState({ loading: undefined });
  }

  closeTree(): void {
    this.cancel();
    this.store.getState().tree?.stage.close();
    this.store.setState({ ...NO_TREE, tab: undefined });
  }

  /** Frees every worker. The viewer can still open another tree. */
  release(): void {
    this.closeTree();
    clearTimeout(this.spareTimer);
    void this.spare?.then((engine) => engine.close());
    this.spare = undefined;
  }

  fail(title: string, problem: Problem, input?: TreeInput): void {
    this.cancel();
    this.store.setState({ problem: { ...problem, title, input } });
  }

  /** Every load gets an answer: the tree, or why not. Of loads that overlap, the last wins. */
  async load(load: Load): Promise<OpenTree | Problem> {
    this.currentLoad?.abort();
    const loading = new AbortController();
    this.currentLoad = loading;
    const { signal } = loading;
    const overtaken = new Promise<Problem>((resolve) => signal.addEventListener('abort', () => resolve(OVERTAKEN)));
    const report = (progress: Progress): void => {
      if (this.currentLoad === loading && !signal.aborted)
        this.store.setState({ loading: { name: load.name, ...progress }, problem: undefined, dialog: undefined });
    };
    this.store.setState({ stopped: undefined });
    report({ phase: Array.isArray(load.files) ? 'reading' : 'fetching' });

    const files = Array.isArray(load.files)
      ? load.files
      : await Promise.race([load.files(signal, report).catch(unexpected), overtaken]);
    const input = Array.isArray(files)
      ? { name: load.name, files, options: load.options ?? this.options.read }
      : undefined;
    const outcome = input
      ? await Promise.race([this.read(input, load, signal, report), overtaken])
      : (files as Problem);
    // Edits overtake each other as a matter of course, and their text is in the panel.
    if (outcome === OVERTAKEN && !load.edit && !load.tab) this.store.setState({ stopped: load });
    if (!('reason' in outcome) || signal.aborted) return outcome;
    if (load.edit && input) {
      this.cancel();
      this.store.setState({ draft: { input, problem: outcome } });
    } else this.fail(`Cannot open ${load.name}`, outcome, input);
    return outcome;
  }

  /** An aborted load closes its engine, and so never gets past its next call to it. */
  private async read(
    input: TreeInput,
    load: Load,
    signal: AbortSignal,
    report: (progress: Progress) => void,
  ): Promise<OpenTree | Problem> {
    const starting = load.startEngine?.() ?? this.spareEngine();
    if (!load.startEngine) this.spare = undefined;
    const engine = await starting;
    if (signal.aborted) engine.close();
    signal.addEventListener('abort', engine.close);

    report({ phase: 'reading' });
    const { depth, direction, layout } = load.view ?? this.options;
    const area = areaWithin(this.size);
    const asked = load.state?.view ? { area } : { area, depth, direction, viewId: layout };
    const showing = engine
      .open(
        { ...input, options: { ...input.options, format: input.options.format ?? load.edit?.format } },
        { asked, fitTo: area, state: load.state },
        report,
      )
      .then(async (opened) =>
        'problem' in opened ? opened.problem : this.show(engine, opened, input, load, asked.depth),
      );
    return Promise.race([showing.catch(unexpected), engine.crashed.then(() => CRASH)]);
  }

  private async show(
    engine: EngineClient,
    opened: Opened,
    given: TreeInput,
    { edit, tab, view, provenance = {} }: Load,
    depth: number | undefined,
  ): Promise<OpenTree> {
    const { summary, layout, input = given } = opened;
    const isWhole = depth !== undefined || (opened.isAsSaved && !layout.hasFolds);
    const stage = new Stage(
      engine,
      this.store,
      new Rig(layout, this.size, opened.camera ?? (isWhole ? 'whole' : 'readable')),
    );
    const scene = await stage.requestScene();
    this.currentLoad = undefined;
    this.store.getState().tree?.stage.close();
    const kind = summary.kind && kindViews[summary.kind](this, stage, summary.info.trees);
    const tree = { input, provenance, summary, stage, finder: new Finder(stage, this.store), kind };
    const openTab = edit ? 'source' : (tab ?? this.firstTab(kind));
    if (openTab !== this.store.getState().tab && depth === undefined && !opened.isAsSaved) stage.expectResize();
    this.store.setState({ ...NO_TREE, tree, layout, scene, tab: openTab });
    stage.chosenDirection = view?.direction;
    stage.resize(this.size);
    if (opened.selected !== undefined) void stage.select(opened.selected);
    void engine.crashed.then(() => {
      if (this.store.getState().tree?.stage !== stage) return;
      this.closeTree();
      this.fail(`Lost ${input.name}`, CRASH, input);
    });
    clearTimeout(this.spareTimer);
    // A page may hold many widgets, and few of them ever open a second tree.
    if (!this.options.embed) this.spareTimer = window.setTimeout(() => this.spareEngine(), edit ? 0 : 500);
    return tree;
  }

  private firstTab(kind: KindView | undefined): string | undefined {
    return this.options.embed ? undefined : kind?.tabs.find(({ opensFirst }) => opensFirst)?.id;
  }
}
