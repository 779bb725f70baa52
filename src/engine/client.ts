import { proxy, type Remote, wrap } from 'comlink';
import type { Engine, FirstView, Progress } from './engine.ts';
import type { Exploration } from './exploration.ts';
import type { TreeInput } from './source.ts';
import type { ServeEngine } from './worker.ts';

export type { SavedState } from '../formats/envelope/envelope.ts';
export type { ReadOptions } from '../formats/format.ts';
export type { ViewId } from './arrangement.ts';
export type { Change } from './change.ts';
export type { Keeping, Opened, Progress, Summary } from './engine.ts';
export type { Layout } from './layout.ts';
export type { Move } from './moves.ts';
export type { Problem } from './problem.ts';
export type { NodeReport } from './report.ts';
export type { NamedSource, Source, TreeInput } from './source.ts';

/** The two ways to get an engine running. */
export interface EngineHost {
  startWorker(): Promise<Worker>;
  inThread(): Promise<ServeEngine>;
}

export type RemoteView = Remote<Exploration>;

/** The page's end of one engine. Each load gets a fresh one, so that cancelling and freeing memory are just `close`. */
export class EngineClient {
  readonly view: RemoteView;
  /** Settles if the worker dies. Calls to a dead or closed engine are never answered. */
  readonly crashed: Promise<void>;
  readonly close: () => void;
  readonly remote: Remote<Engine>;

  private constructor(remote: Remote<Engine>, crashed: Promise<void>, close: () => void) {
    this.remote = remote;
    // Comlink's types take a nested object for a value, though its proxy forwards calls at any depth.
    this.view = remote.view as unknown as RemoteView;
    this.crashed = crashed;
    this.close = close;
  }

  static async start(host: EngineHost): Promise<EngineClient> {
    return (await EngineClient.inWorker(host)) ?? EngineClient.inThread(await host.inThread());
  }

  /** A policy that forbids workers makes one browser throw, and another send an error event. */
  private static async inWorker(host: EngineHost): Promise<EngineClient | undefined> {
    try {
      const worker = await host.startWorker();
      const remote = wrap<Engine>(worker);
      const crashed = new Promise<void>((resolve) => worker.addEventListener('error', () => resolve()));
      const isAlive = await Promise.race([remote.formatIds(), crashed]);
      return isAlive ? new EngineClient(remote, crashed, () => worker.terminate()) : undefined;
    } catch {
      return undefined;
    }
  }

  static inThread(serve: ServeEngine): EngineClient {
    const { port1, port2 } = new MessageChannel();
    serve(port1);
    return new EngineClient(wrap<Engine>(port2), new Promise(() => undefined), () => port1.close());
  }

  /** The service of the open document's kind, whose type the caller knows from the summary. */
  service<Service>(): Remote<Service> {
    return this.remote.service as unknown as Remote<Service>;
  }

  open(input: TreeInput, firstView: FirstView, onProgress: (progress: Progress) => void): ReturnType<Engine['open']> {
    return this.remote.open(input, firstView, proxy(onProgress));
  }
}
