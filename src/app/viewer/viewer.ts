import { createStore, type StoreApi } from 'zustand/vanilla';
import { type Appearance, appearanceOf, type PageOptions } from '../../embed/options.ts';
import { CANCELLED, type EngineHost, Failure, type Problem, type RemoteEngine } from '../../engine/client.ts';
import type { NamedSource, Source, TreeInput } from '../../engine/source.ts';
import type { Size } from '../../scene/geometry.ts';
import type { Theme } from '../../scene/palette.ts';
import { changesFor, type Settings, withSettings } from '../../tree/document/choices.ts';
import type { OtherReading } from '../../tree/document/document.ts';
import { changeTo, viewChoice } from '../../tree/document/view-list.ts';
import { Actions, type ReadonlyStore } from '../actions.ts';
import type { Deed } from '../tree/core.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import { counted } from '../wording.ts';
import type { TreeOpener } from './kind.ts';
import type { Load } from './load.ts';
import { type Kinds, Loader } from './loader.ts';
import { type Moment, momentOf, secured } from './moment.ts';
import { SOURCE_PANEL, type ViewerState } from './state.ts';
import { Undo } from './undo.ts';

export const REREADING: Deed = { name: 'reading it another way' };

/** One viewer: its store, and all that can be done to it apart from its open tree. */
export class Viewer extends Actions implements TreeOpener {
  readonly store: ReadonlyStore<ViewerState>;
  readonly undo: Undo;
  options: PageOptions;
  viewport: Size = { width: 0, height: 0 };
  private readonly set: StoreApi<ViewerState>['setState'];
  private readonly loader: Loader;

  /** A function for `kinds` is called once a tree needs one. */
  constructor(host: EngineHost, kinds: Kinds | (() => Promise<Kinds>), options: PageOptions) {
    const store = createStore<ViewerState>(() => ({ chosenTheme: options.theme, appearance: appearanceOf(options) }));
    super((problem) => store.setState({ problem }));
    this.store = store;
    this.set = store.setState;
    this.options = options;
    this.loader = new Loader(this, store, host, kinds);
    this.undo = new Undo(this, this.showProblem);
  }

  get state(): ViewerState {
    return this.store.getState();
  }

  /** For questions that need no document. */
  async anyEngine(): Promise<RemoteEngine> {
    return this.state.tree?.engine ?? (await this.loader.spare.borrow()).remote();
  }

  /** Of loads that overlap, the last wins. One that fails shows why, and then rejects. */
  load(load: Load): Promise<OpenTree> {
    return this.loader.load(load);
  }

  /**
   * As `load`, but the open tree takes the new data and keeps its view, if `mayKeep` allows. An update waits for what
   * is under way, and may be passed over for a later one. One that fails leaves the tree as it was.
   */
  update(given: Load & { files: NamedSource[] }, mayKeep = (): boolean => true): Promise<OpenTree> {
    return this.loader.update({ ...given, deed: 'host' }, mayKeep);
  }

  /** Waits for the updates that have been asked for, whether or not they succeed. */
  async upToDate(): Promise<void> {
    await this.loader.updates.underWay;
  }

  open(name: string, content: Source): Promise<OpenTree> {
    return this.load({ name, files: [{ name, content }] });
  }

  /** Opens what was dropped, pasted or chosen, unless the open tree has a use for it. */
  async receive(files: NamedSource[]): Promise<void> {
    const isCompanion = ({ name }: NamedSource): boolean => this.loader.isCompanion(name);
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
    this.loader.cancel();
  }

  closeTree(deed?: Load['deed']): void {
    this.loader.close(deed);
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
    this.loader.spare.release();
  }

  private startPanelAnew(): void {
    this.set({ edition: (this.state.edition ?? 0) + 1 });
  }
}
