import type { PageOptions } from '../../embed/options.ts';
import type { Provenance } from '../../embed/widget.ts';
import type { EngineClient, EngineHost, NamedSource, Problem, Source, TreeInput } from '../../engine/client.ts';
import type { Size } from '../../scene/geometry.ts';
import { kindViews } from '../kinds/index.ts';
import type { KindView } from '../kinds/kind.ts';
import { Finder } from '../stage/finder.ts';
import { areaWithin, Rig } from '../stage/rig.ts';
import { Stage } from '../stage/stage.ts';
import { counted } from '../wording.ts';
import { download, nameInAddress } from './download.ts';
import { type Load, Loader, type Loading } from './loader.ts';
import { CRASH, OVERTAKEN } from './problems.ts';
import { SpareEngine } from './spare-engine.ts';
import { createViewerStore, NO_TREE, type OpenTree, type ViewerStore } from './store.ts';

/** A new worker's start would slow the first frames of the tree that was just opened. */
const SPARE_DELAY_MS = 500;

/** `undefined` takes a setting back. */
export type Settings = Record<string, string | undefined>;

function withSettings(input: TreeInput, changes: Settings): TreeInput {
  const kept = Object.entries({ ...input.options.settings, ...changes }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return { ...input, options: { ...input.options, settings: Object.fromEntries(kept) } };
}

/** One viewer: its state, and the opening of trees. The open tree stays until the next one is ready to be drawn. */
export class Viewer {
  readonly store: ViewerStore;
  options: PageOptions;
  searchField: HTMLInputElement | null = null;
  private readonly spare: SpareEngine;
  private readonly loader: Loader;
  private size: Size = { width: 0, height: 0 };

  constructor(host: EngineHost, options: PageOptions) {
    this.options = options;
    this.store = createViewerStore(options.theme);
    this.spare = new SpareEngine(host);
    this.loader = new Loader(this.store, this.spare, (loading) => this.openAndShow(loading));
  }

  /** An engine with no document, for questions that need none. */
  spareEngine(): Promise<EngineClient> {
    return this.spare.borrow();
  }

  resize(size: Size): void {
    this.size = size;
    this.store.getState().tree?.stage.resize(size);
  }

  /** Answers with the tree, or why not. */
  load(load: Load): Promise<OpenTree | Problem> {
    return this.loader.load({ ...load, options: load.options ?? this.options.read });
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
    this.loader.cancel();
  }

  closeTree(): void {
    this.cancel();
    this.store.getState().tree?.stage.close();
    this.store.setState({ ...NO_TREE, tab: undefined });
  }

  /** Frees every worker. The viewer can still open another tree. */
  release(): void {
    this.closeTree();
    this.spare.release();
  }

  fail(title: string, problem: Problem, input?: TreeInput): void {
    this.cancel();
    this.store.setState({ problem: { ...problem, title, input } });
  }

  private async openAndShow({ load, input: given, engine, report, commit }: Loading): Promise<OpenTree | Problem> {
    const { depth, direction, layout: viewId } = load.state?.view ? ({} as PageOptions) : (load.view ?? this.options);
    const area = areaWithin(this.size);
    const opened = await engine.open(
      { ...given, options: { ...given.options, format: given.options.format ?? load.edit?.format } },
      { asked: { area, depth, direction, viewId }, fitTo: area, state: load.state },
      report,
    );
    if ('problem' in opened) return opened.problem;

    const { summary, layout, input = given, isAsSaved } = opened;
    const isWhole = depth !== undefined || (isAsSaved && !layout.hasFolds);
    const stage = new Stage(
      engine,
      this.store,
      new Rig(layout, this.size, opened.camera ?? (isWhole ? 'whole' : 'readable')),
    );
    stage.chosenDirection = load.view?.direction;
    const scene = await stage.requestScene();
    commit();

    const before = this.store.getState();
    before.tree?.stage.close();
    const kind = summary.kind && kindViews[summary.kind](this, stage, summary.info.trees);
    const tree = {
      input,
      provenance: load.provenance ?? {},
      summary,
      stage,
      finder: new Finder(stage, this.store),
      kind,
    };
    const tab = load.edit ? 'source' : (load.tab ?? this.firstTab(kind));
    if (tab !== before.tab && depth === undefined && !isAsSaved) stage.expectResize();
    this.store.setState({ ...NO_TREE, tree, layout, scene, tab });
    stage.resize(this.size);
    if (opened.selected !== undefined) void stage.select(opened.selected);
    void engine.crashed.then(() => this.lose(stage));
    // A page may hold many widgets, and few of them ever open a second tree.
    if (!this.options.embed) this.spare.startAfter(load.edit ? 0 : SPARE_DELAY_MS);
    return tree;
  }

  private lose(stage: Stage): void {
    const { tree } = this.store.getState();
    if (tree?.stage !== stage) return;
    this.closeTree();
    this.fail(`Lost ${tree.input.name}`, CRASH, tree.input);
  }

  private firstTab(kind: KindView | undefined): string | undefined {
    return this.options.embed ? undefined : kind?.tabs.find(({ opensFirst }) => opensFirst)?.id;
  }
}
