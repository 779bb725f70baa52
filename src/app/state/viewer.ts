import type { PageOptions } from '../../embed/options.ts';
import { EngineClient, type EngineHost, type Problem, type Progress } from '../../engine/client.ts';
import type { Size } from '../../scene/geometry.ts';
import { kindViews } from '../kinds/index.ts';
import { areaWithin, Stage } from '../stage/stage.ts';
import { download, nameInAddress } from './download.ts';
import { createViewerStore, type ViewerStore } from './store.ts';

type Content = Blob | string;

const CRASH: Problem = {
  reason: 'The worker stopped, most likely for lack of memory.',
  remedy: 'Open the file again.',
};

/** One viewer: its state, and the opening of trees. The open tree stays until the next one is ready to be drawn. */
export class Viewer {
  readonly store: ViewerStore;
  readonly options: PageOptions;
  private readonly host: EngineHost;
  private size: Size = { width: 0, height: 0 };
  private currentLoad: AbortController | undefined;
  /** Started ahead of need, so that a load does not wait for a worker to start. */
  private spareEngine: Promise<EngineClient> | undefined;

  constructor(host: EngineHost, options: PageOptions) {
    this.host = host;
    this.options = options;
    this.store = createViewerStore(options.theme);
  }

  /** Call it once the canvas has its size. */
  start(): void {
    this.spareEngine ??= EngineClient.start(this.host);
    if (this.options.src) this.openAddress(this.options.src);
  }

  resize(size: Size): void {
    this.size = size;
    this.store.getState().tree?.stage.resize(size);
  }

  open(name: string, content: Content): Promise<void> {
    return this.load(name, 'reading', async () => content);
  }

  /** Opens what was dropped, pasted or chosen, unless the open tree has a use for it, as a model has for rows. */
  async receive(name: string, content: Content): Promise<void> {
    const isTaken = await this.store.getState().tree?.kind?.offer?.(name, content);
    if (!isTaken) await this.open(name, content);
  }

  openFiles(files: File[]): void {
    if (files.length === 1) void this.receive(files[0].name, files[0]);
    if (files.length <= 1) return;
    this.fail(`Cannot open ${files.length} files`, {
      reason: 'Espalier opens one file at a time.',
      remedy: 'Drop one of them.',
    });
  }

  openAddress(address: string): void {
    void this.load(nameInAddress(address), 'fetching', (signal, report) =>
      download(address, signal, (share) => report({ phase: 'fetching', share })),
    );
  }

  cancel(): void {
    this.currentLoad?.abort();
    this.store.setState({ loading: undefined });
  }

  dismissProblem(): void {
    this.store.setState({ problem: undefined });
  }

  closeTree(): void {
    this.cancel();
    this.store.getState().tree?.stage.close();
    const nothing = { tree: undefined, layout: undefined, scene: undefined, selected: undefined, problem: undefined };
    this.store.setState({ ...nothing, isArranging: false });
  }

  fail(title: string, problem: Problem): void {
    this.cancel();
    this.store.setState({ problem: { ...problem, title } });
  }

  /** A load that is cancelled or overtaken closes its engine, and so never gets past its next call to it. */
  private async load(
    name: string,
    phase: Progress['phase'],
    fetchContent: (signal: AbortSignal, report: (progress: Progress) => void) => Promise<Content | Problem>,
  ): Promise<void> {
    this.currentLoad?.abort();
    this.currentLoad = new AbortController();
    const { signal } = this.currentLoad;
    const isCurrent = (): boolean => this.currentLoad?.signal === signal && !signal.aborted;
    const report = (progress: Progress): void => {
      if (isCurrent()) this.store.setState({ loading: { name, ...progress }, problem: undefined });
    };
    const fail = (problem: Problem): void => {
      if (isCurrent()) this.fail(`Cannot open ${name}`, problem);
    };
    report({ phase });

    const content = await fetchContent(signal, report);
    if (typeof content !== 'string' && !(content instanceof Blob)) return fail(content);
    const starting = this.spareEngine ?? EngineClient.start(this.host);
    this.spareEngine = undefined;
    const engine = await starting;
    if (!isCurrent()) return engine.close();
    signal.addEventListener('abort', engine.close);
    void engine.crashed.then(() => fail(CRASH));

    report({ phase: 'reading' });
    const { read, depth, direction } = this.options;
    const firstView = { direction, depth, fitTo: depth === undefined ? areaWithin(this.size) : undefined };
    const opening = await engine.open(content, { ...read, name }, firstView, report);
    if ('problem' in opening) return fail(opening.problem);

    const { summary, layout } = opening;
    const stage = new Stage(engine, this.store, layout, this.size, depth !== undefined);
    const scene = await stage.firstScene();
    this.currentLoad = undefined;
    this.store.getState().tree?.stage.close();
    const kind = summary.kind ? kindViews[summary.kind](this, stage, summary.info.trees) : undefined;
    const tree = { name, summary, stage, kind };
    this.store.setState({
      tree,
      layout,
      scene,
      selected: undefined,
      tab: undefined,
      loading: undefined,
      isArranging: false,
    });
    stage.resize(this.size);
    void engine.crashed.then(() => this.fail(`Lost ${name}`, CRASH));
    setTimeout(() => {
      this.spareEngine ??= EngineClient.start(this.host);
    }, 500);
  }
}
