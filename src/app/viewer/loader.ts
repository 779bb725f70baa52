import type { StoreApi } from 'zustand/vanilla';
import type { PageOptions } from '../../embed/options.ts';
import { CANCELLED, CRASHED, type EngineHost, Failure, type Problem, problemOf } from '../../engine/client.ts';
import type { KindId } from '../../engine/kinds.ts';
import type { NamedSource, TreeInput } from '../../engine/source.ts';
import type { Progress } from '../../engine/task.ts';
import type { Size } from '../../scene/geometry.ts';
import { reported } from '../actions.ts';
import type { Arrangement } from '../tree/arrangement.ts';
import type { Deed } from '../tree/core.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { SearchState } from '../tree/state.ts';
import type { Kind, TreeOpener } from './kind.ts';
import { type Load, type Loaded, openInEngine } from './load.ts';
import { carriedOver, momentOf, secured } from './moment.ts';
import { SpareEngine } from './spare-engine.ts';
import { NO_TREE, SOURCE_PANEL, type ViewerState } from './state.ts';
import type { Undo } from './undo.ts';
import { Updates } from './updates.ts';

export type Kinds = Partial<Record<KindId, Kind>>;

/** A new worker's start would slow the first frames of the tree that was just opened. */
const SPARE_DELAY_MS = 500;

export const replacing = (name: string): Deed => ({
  name: `replacing ${name}`,
  notice: `Replaced ${name}.`,
  isReplacement: true,
});

/** What loading asks of the viewer. */
interface Owner extends TreeOpener {
  readonly undo: Undo;
  readonly options: PageOptions;
  readonly viewport: Size;
  showProblem(problem: Problem): void;
}

/** Opens, replaces and closes a viewer's tree. The open tree stays until the next one is ready to be drawn. */
export class Loader {
  readonly spare: SpareEngine;
  readonly updates = new Updates<OpenTree>();
  private readonly owner: Owner;
  private readonly store: StoreApi<ViewerState>;
  private readonly set: StoreApi<ViewerState>['setState'];
  private kinds: Kinds = {};
  private readonly fetchKinds: (() => Promise<Kinds>) | undefined;
  private loading: AbortController | undefined;

  constructor(owner: Owner, store: StoreApi<ViewerState>, host: EngineHost, kinds: Kinds | (() => Promise<Kinds>)) {
    this.owner = owner;
    this.store = store;
    this.set = store.setState;
    if (typeof kinds === 'function') this.fetchKinds = kinds;
    else this.kinds = kinds;
    this.spare = new SpareEngine(host);
  }

  private get state(): ViewerState {
    return this.store.getState();
  }

  load(load: Load): Promise<OpenTree> {
    this.updates.drop();
    return this.openAnew(load);
  }

  private async openAnew(load: Load): Promise<OpenTree> {
    const { name, files, options = this.owner.options.read } = load;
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
      const full =
        tree && load.carries ? { ...load, ...(await carriedOver(tree, load.carries, this.owner.options)) } : load;
      signal.throwIfAborted();
      const client = await (load.startEngine?.() ?? this.spare.take());
      if (signal.aborted) client.close();
      signal.addEventListener('abort', () => client.close());
      report({ doing: 'Reading' });
      const onProblem = (problem: Problem): void => this.owner.showProblem(problem);
      const { viewport, options: display } = this.owner;
      const loaded = await openInEngine(full, input, {
        client,
        viewport,
        display,
        report,
        onProblem,
        recorder: this.owner.undo,
      });
      await this.haveKindOf(loaded.tree);
      signal.throwIfAborted();
      this.loading = undefined;
      client.onCrash = (): void => this.lose(loaded.tree);
      return this.show(full, loaded);
    } catch (error) {
      const problem = signal.aborted ? CANCELLED : problemOf(error);
      if (!signal.aborted) {
        this.cancel();
        if (load.edit && input) this.set({ draft: { ...this.state.draft, input, problem, isEdited: true } });
        else this.set({ problem: { ...problem, title: `Cannot open ${name}`, input } });
        // Edits overtake each other as a matter of course, and their text is in the panel.
      } else if (!load.panel && load.deed !== 'unrecorded') this.set({ stopped: load });
      throw new Failure({ ...problem, isDropped: true });
    }
  }

  update(load: Load & { files: NamedSource[] }, mayKeep: () => boolean): Promise<OpenTree> {
    const run = async (): Promise<OpenTree> => {
      const { tree } = this.state;
      if (!tree || !mayKeep()) return this.openAnew(load);
      const { name, files, options = this.owner.options.read, provenance = {} } = load;
      const isKept = await tree.update({ input: { name, files, options }, provenance }).catch((error) => {
        // The tree has told of it.
        throw new Failure({ ...problemOf(error), isDropped: true });
      });
      await this.haveKindOf(tree);
      if (this.state.tree !== tree || this.state.loading) throw new Failure(CANCELLED);
      if (!isKept)
        return this.openAnew({ ...load, display: { ...(load.display ?? this.owner.options), ...tree.state.chosen } });
      this.owner.undo.clear();
      const kind = this.startKind(tree);
      const { edition = 0 } = this.state;
      this.set({ kind, problem: undefined, edition: edition + Number(kind !== undefined) });
      return tree;
    };
    return this.updates.add(run, () => this.untilLoaded());
  }

  cancel(): void {
    this.loading?.abort();
    this.set({ loading: undefined });
  }

  close(deed?: Load['deed']): void {
    const name = this.state.tree?.state.input.name;
    this.updates.drop();
    this.cancel();
    this.leave(deed ?? { name: `closing ${name}`, notice: `Closed ${name}.` }, this.state.draft);
    this.set(NO_TREE);
  }

  /** Whether a file of this name may belong to a tree, as rows do to a model. */
  isCompanion(name: string): boolean {
    return Object.values(this.kinds).some(({ companions }) => companions?.test(name));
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
    return kind && this.kinds[kind]?.start(tree, this.owner);
  }

  /** Closes the open tree, and keeps the way back to it where that is a deed of the user's. */
  private leave(deed: NonNullable<Load['deed']>, draft?: ViewerState['draft']): void {
    const state = { ...this.state, draft };
    const { tree } = state;
    if (deed === 'host') this.owner.undo.clear();
    const isKept =
      typeof deed === 'object' &&
      !this.owner.undo.continues(deed) &&
      (tree ? tree.state.input.files.length > 0 : draft?.isEdited);
    if (isKept) this.owner.undo.left(deed, tree?.close((engine) => momentOf(state, engine)) ?? momentOf(state));
    else void tree?.close();
  }

  private show(load: Load, { tree, selected, search }: Loaded): OpenTree {
    const { tree: before, draft } = this.state;
    const name = (before?.state ?? draft)?.input.name ?? '';
    // The notice of a closing has had its day.
    this.owner.undo.dismissNotice();
    this.leave(load.deed ?? replacing(name), load.edit ? undefined : draft);
    const kind = this.startKind(tree);
    const first = this.owner.options.embed ? undefined : kind?.panels.find(({ opensFirst }) => opensFirst);
    const panel = load.panel ?? first?.id;
    if (
      tree.state.folding === 'toFit' &&
      !load.arrangement &&
      panel !== (before ? before.state.panel : draft && SOURCE_PANEL)
    )
      tree.viewport.expectResize();
    tree.openPanel(panel);
    this.set({ ...NO_TREE, tree, kind, isRestored: load.isRestored, passage: load.deed ? load.passage : 'onward' });
    tree.viewport.resize(this.owner.viewport);
    if (selected !== undefined) tree.selection.select(selected);
    if (search?.query)
      void reported(this.resumeSearch(tree, search, load.state?.view && load.arrangement), tree.onProblem);
    if (load.deed !== 'host') for (const file of tree.state.input.files) void secured(file);
    // A page may hold many widgets, and few of them ever open a second tree.
    if (!this.owner.options.embed) this.spare.startAfter(load.edit ? 0 : SPARE_DELAY_MS);
    return tree;
  }

  /** The filter lays the tree out anew, so the arrangement comes after it. */
  private async resumeSearch(tree: OpenTree, search: SearchState, arrangement?: Arrangement): Promise<void> {
    await tree.search.resume(search);
    if (arrangement?.folds.filteredRuns) await tree.layout.putBack(arrangement);
  }

  private lose(tree: OpenTree): void {
    const { input } = tree.state;
    this.close('unrecorded');
    this.set({ problem: { ...CRASHED, title: `Lost ${input.name}`, input } });
  }
}
