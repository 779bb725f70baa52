import { createStore, type StoreApi } from 'zustand/vanilla';
import { type Appearance, appearanceOf, type PageOptions } from '../../embed/options.ts';
import {
  CANCELLED,
  CRASHED,
  type EngineHost,
  Failure,
  type Problem,
  problemOf,
  type RemoteEngine,
} from '../../engine/client.ts';
import type { KindId } from '../../engine/kinds.ts';
import type { NamedSource, Source, TreeInput } from '../../engine/source.ts';
import type { Progress } from '../../engine/task.ts';
import type { Size } from '../../scene/geometry.ts';
import type { Theme } from '../../scene/palette.ts';
import { changesFor, type Settings, withSettings } from '../../tree/document/choices.ts';
import type { OtherReading } from '../../tree/document/document.ts';
import { changeTo, viewChoice } from '../../tree/document/view-list.ts';
import { Actions, type ReadonlyStore } from '../actions.ts';
import type { Arrangement } from '../tree/arrangement.ts';
import type { Deed } from '../tree/core.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { SearchState } from '../tree/state.ts';
import { counted } from '../wording.ts';
import type { Kind, TreeOpener } from './kind.ts';
import { type Load, type Loaded, openInEngine } from './load.ts';
import { carriedOver, type Moment, momentOf, secured } from './moment.ts';
import { SpareEngine } from './spare-engine.ts';
import { NO_TREE, SOURCE_PANEL, type ViewerState } from './state.ts';
import { Undo } from './undo.ts';
import { Updates } from './updates.ts';

type Kinds = Partial<Record<KindId, Kind>>;

/** A new worker's start would slow the first frames of the tree that was just opened. */
const SPARE_DELAY_MS = 500;

export const REREADING: Deed = { name: 'reading it another way' };

export const replacing = (name: string): Deed => ({
  name: `replacing ${name}`,
  notice: `Replaced ${name}.`,
  isReplacement: true,
});

/** One viewer: its store, and the opening of trees. The open tree stays until the next one is ready to be drawn. */
export class Viewer extends Actions implements TreeOpener {
  readonly store: ReadonlyStore<ViewerState>;
  readonly undo: Undo;
  options: PageOptions;
  private readonly set: StoreApi<ViewerState>['setState'];
  private kinds: Kinds = {};
  private readonly fetchKinds: (() => Promise<Kinds>) | undefined;
  private readonly spare: SpareEngine;
  private readonly updates = new Updates<OpenTree>();
  private loading: AbortController | undefined;
  private viewport: Size = { width: 0, height: 0 };

  /** A function for `kinds` is called once a tree needs one. */
  constructor(host: EngineHost, kinds: Kinds | (() => Promise<Kinds>), options: PageOptions) {
    const store = createStore<ViewerState>(() => ({ chosenTheme: options.theme, appearance: appearanceOf(options) }));
    super((problem) => store.setState({ problem }));
    this.store = store;
    this.set = store.setState;
    if (typeof kinds === 'function') this.fetchKinds = kinds;
    else this.kinds = kinds;
    this.options = options;
    this.spare = new SpareEngine(host);
    this.undo = new Undo(this, this.showProblem);
  }

  get state(): ViewerState {
    return this.store.getState();
  }

  /** For questions that need no document. */
  async anyEngine(): Promise<RemoteEngine> {
    return this.state.tree?.engine ?? (await this.spare.borrow()).remote();
  }

  /** Of loads that overlap, the last wins. One that fails shows why, and then rejects. */
  load(load: Load): Promise<OpenTree> {
    this.updates.drop();
    return this.openAnew(load);
  }

  private async openAnew(load: Load): Promise<OpenTree> {
    const { name, files, options = this.options.read } = load;
    this.loading?.abort();
    const loading = new AbortController();
    const { signal } = loading;
    this.loading = loading;
    const report = (progress: Progress): void => {
      if (!signal.aborted) this.set({ loading: { name, ...progress }, problem: undefined, dialog: undefined });
    };
    this.set({ stopped: undefined });
    let input: TreeInput | undefined;
    try {
      report({ doing: Array.isArray(files) ? 'Reading' : 'Fetching' });
      input = { name, files: Array.isArray(files) ? files : await files({ signal, report }), options };
      const { tree } = this.state;
      const full = tree && load.carries ? { ...load, ...(await carriedOver(tree, load.carries, this.options)) } : load;
      signal.throwIfAborted();
      const client = await (load.startEngine?.() ?? this.spare.take());
      if (signal.aborted) client.close();
      signal.addEventListener('abort', () => client.close());
      report({ doing: 'Reading' });
      const onProblem = (problem: Problem): void => this.showProblem(problem);
      const { viewport, options: display } = this;
      const loaded = await openInEngine(full, input, {
        client,
        viewport,
        display,
        report,
        onProblem,
        recorder: this.undo,
      });
      await this.haveKindOf(loaded.tree);
      signal.throwIfAborted();
      this.loading = undefined;
      client.onCrash = (): void => this.lose(loaded.tree);
      return this.show(full, loaded);
    } catch (error) {
      const problem = signal.aborted ? CANCELLED : problemOf(error);
      if (!signal.aborted) {
        this.cancelLoad();
        if (load.edit && input) this.set({ draft: { ...this.state.draft, input, problem, isEdited: true } });
        else this.set({ problem: { ...problem, title: `Cannot open ${name}`, input } });
        // Edits overtake each other as a matter of course, and their text is in the panel.
      } else if (!load.panel && load.deed !== 'unrecorded') this.set({ stopped: load });
      throw new Failure({ ...problem, isDropped: true });
    }
  }

  /**
   * As `load`, but the open tree takes the new data and keeps its view, if `mayKeep` allows. An update waits for what
   * is under way, and may be passed over for a later one. One that fails leaves the tree as it was.
   */
  update(given: Load & { files: NamedSource[] }, mayKeep = (): boolean => true): Promise<OpenTree> {
    const load = { ...given, deed: 'host' } as const;
    const run = async (): Promise<OpenTree> => {
      const { tree } = this.state;
      if (!tree || !mayKeep()) return this.openAnew(load);
      const { name, files, options = this.options.read, provenance = {} } = load;
      const isKept = await tree.update({ input: { name, files, options }, provenance }).catch((error) => {
        // The tree has told of it.
        throw new Failure({ ...problemOf(error), isDropped: true });
      });
      await this.haveKindOf(tree);
      if (this.state.tree !== tree || this.state.loading) throw new Failure(CANCELLED);
      if (!isKept)
        return this.openAnew({ ...load, display: { ...(load.display ?? this.options), ...tree.state.chosen } });
      this.undo.clear();
      const kind = this.startKind(tree);
      const { edition = 0 } = this.state;
      this.set({ kind, problem: undefined, edition: edition + Number(kind !== undefined) });
      return tree;
    };
    return this.updates.add(run, () => this.untilLoaded());
  }

  /** Waits for the updates that have been asked for, whether or not they succeed. */
  async upToDate(): Promise<void> {
    await this.updates.underWay;
  }

  open(name: string, content: Source): Promise<OpenTree> {
    return this.load({ name, files: [{ name, content }] });
  }

  /** Opens what was dropped, pasted or chosen, unless the open tree has a use for it. */
  async receive(files: NamedSource[]): Promise<void> {
    const isCompanion = ({ name }: NamedSource): boolean =>
      Object.values(this.kinds).some(({ companions }) => companions?.test(name));
    const [first, second] = files.toSorted((a, b) => Number(isCompanion(a)) - Number(isCompanion(b)));
    const isPair = files.length === 2 && !isCompanion(first) && isCompanion(second);
    if (isPair) await this.open(first.name, first.content);
    const offer = async (): Promise<boolean | undefined> => this.state.kind?.offer?.(await secured(second ?? first));
    if (isPair ? await this.undo.asPartOfLast(offer) : !second && (await offer())) return;
    await this.load({ name: second ? counted(files.length, 'file') : first.name, files });
  }

  /** Reads the open tree's files again, or others in their place, where a panel's choice changes the tree's shape. */
  async reread(
    settings: Settings,
    { files, format, deed = REREADING }: { files?: NamedSource[]; format?: string; deed?: Deed } = {},
  ): Promise<OpenTree> {
    const { tree } = this.state;
    if (!tree) throw new Failure(CANCELLED);
    const { input: before, provenance, panel } = tree.state;
    const input = withSettings(before, settings);
    const options = { ...input.options, format: format ?? input.options.format };
    return this.load({ ...input, options, files: files ?? input.files, provenance, panel, deed, carries: 'work' });
  }

  /** Reads the open tree's files in a way that the user pointed at. */
  async readAs({ settings, format }: Pick<OtherReading, 'settings' | 'format'>): Promise<OpenTree> {
    const choices = (await this.state.tree?.engine.choices()) ?? [];
    return this.reread(changesFor(settings, choices), { format, deed: { ...REREADING, notice: 'Read another way.' } });
  }

  /** Changes the options of a running viewer, and shows the open tree by the new ones. How it is read stays. */
  async applyOptions({ theme, depth, ...others }: Partial<PageOptions>): Promise<void> {
    const choice = viewChoice(others);
    this.options = { ...this.options, ...choice, depth: depth ?? this.options.depth };
    this.adjustLook({ theme, ...others });
    const actions = this.state.tree?.layout;
    if (depth === undefined && Object.keys(choice).length === 0) return;
    await (depth === undefined ? actions?.showAs(changeTo(choice)) : actions?.foldTo(depth, changeTo(choice)));
    this.undo.clear();
  }

  resize(viewport: Size): void {
    this.viewport = viewport;
    this.state.tree?.viewport.resize(viewport);
  }

  chooseTheme(chosenTheme: Theme | undefined): void {
    this.set({ chosenTheme });
  }

  chooseAppearance(appearance: Appearance): void {
    this.set({ appearance });
  }

  /** Takes the theme and the appearance from these options. What they leave out stays. */
  adjustLook(options: Partial<PageOptions>): void {
    if (options.theme) this.chooseTheme(options.theme);
    this.chooseAppearance(appearanceOf(this.state.appearance, options));
  }

  openDialog(dialog: ViewerState['dialog']): void {
    this.set({ dialog });
  }

  showProblem(problem: Problem): void {
    this.set({ problem });
  }

  dismissProblem(): void {
    this.set({ problem: undefined });
  }

  /** Takes input that could not be read to the source panel. */
  mend(input: TreeInput, problem: Problem): void {
    this.set({ problem: undefined, draft: { input, problem, isOther: true } });
    this.startPanelAnew();
    this.state.tree?.openPanel(SOURCE_PANEL);
  }

  closePanel(): void {
    const deed = { name: 'discarding the edits', notice: 'Your edits were discarded.' };
    if (this.state.draft?.isEdited) this.undo.left(deed, momentOf(this.state));
    this.set({ draft: undefined });
    this.state.tree?.openPanel(undefined);
  }

  cancelLoad(): void {
    this.loading?.abort();
    this.set({ loading: undefined });
  }

  closeTree(deed?: Load['deed']): void {
    const name = this.state.tree?.state.input.name;
    this.updates.drop();
    this.cancelLoad();
    this.leave(deed ?? { name: `closing ${name}`, notice: `Closed ${name}.` }, this.state.draft);
    this.set(NO_TREE);
  }

  /** For undoing. */
  async bringBack({ load, draft }: Moment, passage: Load['passage']): Promise<void> {
    if (load) await this.load({ ...load, passage, deed: 'unrecorded' });
    else this.closeTree('unrecorded');
    this.set({ draft });
    this.startPanelAnew();
  }

  /** Frees every worker. The viewer can still open another tree. */
  release(): void {
    this.closeTree('host');
    this.spare.release();
  }

  private untilLoaded(): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (this.state.loading) return;
        stop();
        resolve();
      };
      const stop = this.store.subscribe(check);
      check();
    });
  }

  private async haveKindOf({ state }: OpenTree): Promise<void> {
    if (state.summary.kind && this.fetchKinds) this.kinds = await this.fetchKinds();
  }

  private startKind(tree: OpenTree): ViewerState['kind'] {
    const { kind } = tree.state.summary;
    return kind && this.kinds[kind]?.start(tree, this);
  }

  private startPanelAnew(): void {
    this.set({ edition: (this.state.edition ?? 0) + 1 });
  }

  /** Closes the open tree, and keeps the way back to it where that is a deed of the user's. */
  private leave(deed: NonNullable<Load['deed']>, draft?: ViewerState['draft']): void {
    const state = { ...this.state, draft };
    const { tree } = state;
    if (deed === 'host') this.undo.clear();
    const isKept =
      typeof deed === 'object' &&
      !this.undo.continues(deed) &&
      (tree ? tree.state.input.files.length > 0 : draft?.isEdited);
    if (isKept) this.undo.left(deed, tree?.close((engine) => momentOf(state, engine)) ?? momentOf(state));
    else void tree?.close();
  }

  private show(load: Load, { tree, selected }: Loaded): OpenTree {
    const { tree: before, draft } = this.state;
    const name = (before?.state ?? draft)?.input.name ?? '';
    // The notice of a closing has had its day.
    this.undo.dismissNotice();
    this.leave(load.deed ?? replacing(name), load.edit ? undefined : draft);
    const kind = this.startKind(tree);
    const first = this.options.embed ? undefined : kind?.panels.find(({ opensFirst }) => opensFirst);
    const panel = load.panel ?? first?.id;
    if (
      tree.state.folding === 'toFit' &&
      !load.arrangement &&
      panel !== (before ? before.state.panel : draft && SOURCE_PANEL)
    )
      tree.viewport.expectResize();
    tree.openPanel(panel);
    this.set({ ...NO_TREE, tree, kind, isRestored: load.isRestored, passage: load.deed ? load.passage : 'onward' });
    tree.viewport.resize(this.viewport);
    if (selected !== undefined) tree.selection.select(selected);
    if (load.search?.query) void this.resumeSearch(tree, load.search, load.state?.view && load.arrangement);
    if (load.deed !== 'host') for (const file of tree.state.input.files) void secured(file);
    // A page may hold many widgets, and few of them ever open a second tree.
    if (!this.options.embed) this.spare.startAfter(load.edit ? 0 : SPARE_DELAY_MS);
    return tree;
  }

  /** The filter lays the tree out anew, so the arrangement comes after it. */
  private async resumeSearch(tree: OpenTree, search: SearchState, arrangement?: Arrangement): Promise<void> {
    await tree.search.resume(search);
    if (arrangement?.folds.filteredRuns) await tree.layout.putBack(arrangement);
  }

  private lose(tree: OpenTree): void {
    const { input } = tree.state;
    this.closeTree('unrecorded');
    this.set({ problem: { ...CRASHED, title: `Lost ${input.name}`, input } });
  }
}
