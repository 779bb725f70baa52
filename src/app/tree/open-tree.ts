import type { RemoteEngine } from '../../engine/client.ts';
import type { SaveOptions } from '../../engine/interface.ts';
import type { Point } from '../../scene/geometry.ts';
import { type Settings, withSettings } from '../../tree/document/choices.ts';
import { type OnProblem, type ReadonlyStore, reported } from '../actions.ts';
import type { TreeCamera } from '../camera/tree-camera.ts';
import { type Recorder, TreeCore, type TreeStart } from './core.ts';
import { LayoutActions } from './layout.ts';
import { SearchActions } from './search.ts';
import { SelectionActions } from './selection.ts';
import type { TreeState } from './state.ts';
import { ViewportActions } from './viewport.ts';
import { WalkActions } from './walk.ts';

/** One open document in the page: its store, and the actions that change that. */
export class OpenTree {
  readonly store: ReadonlyStore<TreeState>;
  readonly camera: TreeCamera;
  /** For questions. Whatever changes the tree on show goes through an action. */
  readonly engine: RemoteEngine;
  readonly layout: LayoutActions;
  readonly selection: SelectionActions;
  readonly search: SearchActions;
  readonly walk: WalkActions;
  readonly viewport: ViewportActions;
  readonly run: TreeCore['run'];
  readonly undoable: Recorder['changing'];
  readonly onProblem: OnProblem;
  private readonly core: TreeCore;
  private readonly documentWatches: (() => void)[] = [];

  /** Gives the tree once it has its first scene. */
  static async start(start: TreeStart): Promise<OpenTree> {
    const core = new TreeCore(start);
    core.set({ scene: await core.requestScene() });
    return new OpenTree(core);
  }

  private constructor(core: TreeCore) {
    this.core = core;
    this.store = core.store;
    this.camera = core.camera;
    this.engine = new Proxy(core.client.remote(), {
      get: (engine, name: keyof RemoteEngine): unknown => (name === 'display' ? core.display : engine[name]),
    });
    this.layout = new LayoutActions(core);
    this.selection = new SelectionActions(core, this.layout);
    this.search = new SearchActions(core, this.layout, this.selection);
    this.walk = new WalkActions(core, this.selection);
    this.viewport = new ViewportActions(core, this.layout);
    this.run = core.run.bind(core);
    this.undoable = core.recorder.changing;
    this.onProblem = core.onProblem;
  }

  get state(): TreeState {
    return this.core.state;
  }

  /** The same for another opening of the same tree, whose nodes have the same numbers. */
  get identity(): string {
    return `${this.state.summary.info.nodes} ${this.state.input.name}`;
  }

  /** The camera was moved or has a selection to show, so a saved trace is not to take it elsewhere. */
  get isAimed(): boolean {
    return this.camera.framing === undefined || this.state.selected !== undefined;
  }

  /** The page's part of a saved view. */
  get saveOptions(): SaveOptions {
    const { selected, layout, search } = this.state;
    return { selected, camera: this.camera.saved(), filter: layout.isFiltered ? search.query : undefined };
  }

  /** The service of the tree's kind. */
  service<Service>(): RemoteEngine<Service>['kind'] {
    return (this.engine as RemoteEngine<Service>).kind;
  }

  /** Hears the store until new data takes the place of this document. */
  watchDocument(listener: (now: TreeState, before: TreeState) => void): void {
    this.documentWatches.push(this.store.subscribe(listener));
  }

  /** Takes new data, with the view kept. False if that needs a view of its own, and nothing was done. */
  update(given: Pick<TreeState, 'input' | 'provenance'>): Promise<boolean> {
    return this.layout.update(given, () => {
      for (const stop of this.documentWatches.splice(0)) stop();
    });
  }

  openPanel(panel: string | undefined): void {
    this.core.set({ panel });
  }

  /** Notes reader's settings that a panel has applied, so that they are saved and shared with the tree. */
  noteSettings(settings: Settings): void {
    this.core.set({ input: withSettings(this.state.input, settings) });
  }

  /** Zooms at a point of the screen, or else at the selected node, or else in the middle. */
  zoomBy(factor: number, point?: Point): void {
    const { scene, selected } = this.state;
    this.camera.zoomBy(factor, point ?? scene?.cards.find(({ node }) => node === selected));
  }

  /** Shows the marks or tints that a kind's service has changed, with their legend. */
  redraw(): void {
    this.core.feed.refresh();
    const updating = this.core.display.layout().then(({ legend }) => {
      this.core.set({ layout: { ...this.state.layout, legend } });
    });
    void reported(updating, this.onProblem);
  }

  /** The engine lasts until `lastQuestion` has its answer. */
  close<Answer>(lastQuestion?: (engine: RemoteEngine) => Promise<Answer>): Promise<Answer> | undefined {
    this.viewport.stop();
    this.camera.stop();
    this.core.feed.stop();
    if (lastQuestion) return this.core.client.closeAfter(lastQuestion);
    this.core.client.close();
    return undefined;
  }
}
