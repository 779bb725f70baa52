import { createStore, type StoreApi } from 'zustand/vanilla';
import { CANCELLED, type EngineClient, Failure, type RemoteEngine, type WaitSign } from '../../engine/client.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Size } from '../../scene/geometry.ts';
import type { Scene } from '../../scene/scene.ts';
import { type OnProblem, reported } from '../actions.ts';
import { type CameraStart, TreeCamera } from '../camera/tree-camera.ts';
import type { Arrangement } from './arrangement.ts';
import { SceneFeed } from './scene-feed.ts';
import { litNode, type TreeState, type Work } from './state.ts';

/** How far a scene reaches beyond the viewport, as a share of its size. */
const MARGIN = 0.3;
/** The questions whose first argument is a node. */
const OF_A_NODE = new Set<unknown>(['locate', 'stateOf', 'nodeAfter', 'pathOf', 'report', 'subtotals', 'startWalk']);
/** Those whose answer names nodes. */
const FOR_A_NODE = new Set<unknown>(['nodeNear', 'nodeAtPath', 'hit', 'stepWalk', 'outlineRows']);

/** Something that the user does, and can undo. */
export interface Deed {
  /** It follows "Undo". */
  name: string;
  /** For one that loses something: what a notice says of it. */
  notice?: string;
  /** Several in a row are one step, as in typing or sliding. */
  isGradual?: boolean;
  /** Another input takes the tree's place. */
  isReplacement?: boolean;
}

export interface Recorder {
  /** The deed has changed the arrangement from this one. */
  arranged(deed: Deed, before: Arrangement): void;
  /** Does work that changes what would be saved of the open tree, such as a model's names, so that it can be undone. */
  changing<Result>(deed: Deed, work: () => Promise<Result>): Promise<Result>;
}

export interface TreeStart {
  client: EngineClient;
  state: TreeState;
  viewport: Size;
  camera: CameraStart;
  onProblem: OnProblem;
  recorder: Recorder;
}

/** What an open tree's actions work on. Nothing outside this folder has it, so nothing else can change the store. */
export class TreeCore {
  readonly store: StoreApi<TreeState>;
  readonly client: EngineClient;
  readonly display: RemoteEngine['display'];
  readonly camera: TreeCamera;
  readonly feed: SceneFeed;
  readonly onProblem: OnProblem;
  readonly recorder: Recorder;
  /** Set while the engine may be ahead of the store in numbering the nodes. It gives their new numbers. */
  renumbering: Promise<Int32Array | undefined> | undefined;
  private endRenumbering: ((numbers: Int32Array | undefined) => void) | undefined;

  constructor({ client, state, viewport, camera, onProblem, recorder }: TreeStart) {
    this.store = createStore(() => state);
    this.client = client;
    client.onSlow = (): WaitSign => this.list({ doing: 'Working' });
    this.display = this.inStep(client.remote().display);
    this.onProblem = onProblem;
    this.recorder = recorder;
    this.camera = new TreeCamera(() => this.state.layout, viewport, camera);
    this.feed = new SceneFeed(this.store, () => reported(this.requestScene(), onProblem));
    this.camera.onMove(() => this.feed.follow(this.camera.position, this.camera.viewport));
    this.store.subscribe((now, before) => {
      if (now.selected !== before.selected || litNode(now) !== litNode(before)) this.feed.refresh();
    });
  }

  get state(): TreeState {
    return this.store.getState();
  }

  /** Questions about nodes wait from now until `renumbered`. */
  expectRenumbering(): void {
    this.renumbering = new Promise((resolve) => {
      this.endRenumbering = resolve;
    });
  }

  renumbered(numbers?: Int32Array): void {
    this.endRenumbering?.(numbers);
    this.renumbering = this.endRenumbering = undefined;
  }

  /** The number that a node has once the page and the engine agree again. Work on one that is gone is dropped. */
  async current(node: number): Promise<number> {
    let now = node;
    while (this.renumbering && now >= 0) now = (await this.renumbering)?.[now] ?? now;
    if (now < 0) throw new Failure(CANCELLED);
    return now;
  }

  set(part: Partial<TreeState>): void {
    this.store.setState(part);
  }

  requestScene(state = this.state, camera: Camera = this.camera.position): Promise<Scene | undefined> {
    const { viewport } = this.camera;
    return this.display.scene({ version: state.layout.version, camera, viewport, margin: MARGIN, lit: litNode(state) });
  }

  /** Lists the work in the store while it lasts, with its progress and the way to cancel it. */
  async run<Result, Service = unknown>(
    doing: string,
    work: (engine: RemoteEngine<Service>) => Promise<Result>,
    stopping = new AbortController(),
  ): Promise<Result> {
    const { report, end } = this.list({ doing, cancel: () => stopping.abort() });
    try {
      return await work(this.client.remote({ signal: stopping.signal, report }));
    } finally {
      end();
    }
  }

  private list(first: Work): WaitSign {
    let listed = first;
    this.set({ work: [...this.state.work, listed] });
    return {
      report: (progress): void => {
        const now = { ...first, ...progress };
        const work = this.state.work.map((each) => (each === listed ? now : each));
        listed = now;
        this.set({ work });
      },
      end: (): void => this.set({ work: this.state.work.filter((each) => each !== listed) }),
    };
  }

  /** The display as the store knows it: no question or answer is in the numbers of another document. */
  private inStep(display: RemoteEngine['display']): RemoteEngine['display'] {
    const methods = display as unknown as Record<string, (...args: unknown[]) => Promise<unknown>>;
    const ask = (name: string, ...args: unknown[]): Promise<unknown> => {
      if (this.renumbering && OF_A_NODE.has(name))
        return this.current(args[0] as number).then((node) => methods[name](node, ...args.slice(1)));
      if (this.renumbering && FOR_A_NODE.has(name)) return this.renumbering.then(() => ask(name, ...args));
      return methods[name](...args);
    };
    return new Proxy(display, { get: (_, name: string): unknown => methods[name] && ask.bind(this, name) });
  }
}
