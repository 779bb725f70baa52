import { type ReadingRequest, readForWorker } from './blob-reading.ts';
import type { Engine } from './interface.ts';
import { onLifelineCut } from './lifeline.ts';
import { Failure, type Problem } from './problem.ts';
import type { Port, Reply, Request, ServeEngine } from './server.ts';
import type { Task, TaskControl } from './task.ts';

export { CANCELLED, Failure, type Problem, problemOf, titled } from './problem.ts';

/** The two ways to get an engine running. */
export interface EngineHost {
  startWorker(): Promise<Worker>;
  inThread(): Promise<ServeEngine>;
}

/** An interface as the page has it: every method gives a promise, which rejects with a `Failure`. */
export type Remote<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Answer
    ? (...args: Args) => Promise<Answer extends Task<infer Result> ? Result : Awaited<Answer>>
    : Remote<Methods[Name]>;
};

/** The caller knows the service of the document's kind from the summary. */
export type RemoteEngine<Service = unknown> = Remote<Omit<Engine, 'kind'>> & { readonly kind: Remote<Service> };

const CLOSED: Problem = { reason: 'The tree was closed, or another took its place.', remedy: '', isDropped: true };

export const CRASHED: Problem = {
  reason: 'The worker stopped, most likely for lack of memory.',
  remedy: 'Open the file again.',
  isPassing: true,
};

/** With the moment that a notice takes to fade in, this keeps every silent wait well under a second. */
const SLOW_MS = 400;

/** Shows that a call is under way. */
export interface WaitSign extends Required<Pick<TaskControl, 'report'>> {
  end(): void;
}

interface Waiting extends TaskControl {
  resolve(value: unknown): void;
  reject(failure: Failure): void;
}

/** The page's end of one engine. Each load gets a fresh one, so that cancelling it and freeing memory are just `close`. */
export class EngineClient {
  /** Told if the worker dies, once the calls that were under way have been rejected. */
  onCrash: (() => void) | undefined;
  /** Told of each call that is slow, and that nobody reports on. */
  onSlow: (() => WaitSign) | undefined;
  private readonly port: Port;
  private release: () => void;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private ending: Problem | undefined;

  private constructor(port: Port, release: () => void) {
    this.port = port;
    this.release = release;
    port.onmessage = ({ data }: MessageEvent<Reply | ReadingRequest>): void =>
      'blob' in data ? readForWorker(data) : this.hear(data);
  }

  static async start(host: EngineHost): Promise<EngineClient> {
    return EngineClient.inWorker(host).catch(async () => EngineClient.inThread(await host.inThread()));
  }

  static inThread(serve: ServeEngine): EngineClient {
    const { port1, port2 } = new MessageChannel();
    serve(port1);
    return new EngineClient(port2, () => port1.close());
  }

  /** A policy that forbids workers makes one browser throw, and another send an error event. */
  private static async inWorker(host: EngineHost): Promise<EngineClient> {
    const worker = await host.startWorker();
    const client = new EngineClient(worker, () => {
      worker.onerror = null;
      worker.terminate();
    });
    worker.onerror = (): void => client.end(CRASHED);
    onLifelineCut((await client.call(['lifeline'], [], {})) as string | undefined, () => client.end(CRASHED));
    return client;
  }

  /** The engine's methods. Tasks that are started through these report to `control`, and stop at its signal. */
  remote<Service = unknown>(control: TaskControl = {}): RemoteEngine<Service> {
    const at = (path: string[]): unknown =>
      new Proxy(() => undefined, {
        // A promise looks for `then` on whatever it is resolved with.
        get: (_, name) => (typeof name === 'string' && name !== 'then' ? at([...path, name]) : undefined),
        apply: (_, _this, args) => this.call(path, args, control),
      });
    return at([]) as RemoteEngine<Service>;
  }

  /** Calls that are under way reject, and so do all later ones. */
  close(): void {
    this.end(CLOSED);
  }

  /** As `close` for all who have this client, but the engine lasts until `ask` has its answer. */
  closeAfter<Answer>(ask: (engine: RemoteEngine) => Promise<Answer>): Promise<Answer> {
    const { port, release, lastId, ending } = this;
    this.release = (): void => undefined;
    this.close();
    const last = ending ? this : Object.assign(new EngineClient(port, release), { lastId });
    return ask(last.remote()).finally(() => last.close());
  }

  private call(path: string[], args: unknown[], { signal, report }: TaskControl): Promise<unknown> {
    if (this.ending) return Promise.reject(new Failure(this.ending));
    const id = ++this.lastId;
    // The engine has the last word: a task that ended before it heard of this has had its effect.
    const cancel = (): void => this.port.postMessage({ cancel: id } satisfies Request);
    signal?.addEventListener('abort', cancel);
    let sign: WaitSign | undefined;
    const timer = report
      ? undefined
      : setTimeout(() => {
          sign = this.onSlow?.();
        }, SLOW_MS);
    return new Promise((resolve, reject) => {
      this.port.postMessage({ id, path, args } satisfies Request);
      this.waiting.set(id, { resolve, reject, report: report ?? ((progress): void => sign?.report(progress)) });
      if (signal?.aborted) cancel();
    }).finally(() => {
      signal?.removeEventListener('abort', cancel);
      clearTimeout(timer);
      sign?.end();
    });
  }

  private hear(reply: Reply): void {
    const call = this.waiting.get(reply.id);
    if ('progress' in reply) call?.report?.(reply.progress);
    else if ('problem' in reply) call?.reject(new Failure(reply.problem));
    else call?.resolve(reply.value);
    if (!('progress' in reply)) this.waiting.delete(reply.id);
  }

  private end(ending: Problem): void {
    if (this.ending) return;
    // Whoever hears of a crash tells of it, once.
    this.ending = this.onCrash ? { ...ending, isDropped: true } : ending;
    this.port.onmessage = null;
    this.release();
    for (const { reject } of this.waiting.values()) reject(new Failure(this.ending));
    this.waiting.clear();
    if (ending === CRASHED) this.onCrash?.();
  }
}
