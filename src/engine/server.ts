// The engine's end of the messages. Comlink would carry the calls, but it can neither cancel one nor fail those that
// a closed worker leaves waiting, and its proxies keep closed workers in memory.

import { listenToProgress, type Progress } from '../tree/progress.ts';
import type { Engine } from './interface.ts';
import { type Problem, problemOf } from './problem.ts';

/** A path names a method of the engine or of one of its parts: `['display', 'scene']`. */
export type Request = { id: number; path: string[]; args: unknown[] } | { cancel: number };
export type Reply = { id: number } & ({ value: unknown } | { problem: Problem } | { progress: Progress });

/** A worker, its global scope, or a message port. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

export type ServeEngine = (port: Port) => void;

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** What a loop tells is passed on only after this long without a report, so it never talks over a task's own. */
const SILENCE_MS = 200;

interface Call {
  task: AbortController;
  doing?: string;
  reportedAt: number;
}

export function serve(engine: Engine, port: Port): void {
  const running = new Map<number, Call>();
  const reply = (message: Reply): void => port.postMessage(message);
  const report = (id: number, call: Call, progress: Progress): void => {
    call.doing = progress.doing;
    call.reportedAt = performance.now();
    reply({ id, progress });
  };
  // A loop does not know whose work it does. Any other call has to wait for it all the same.
  const overhear = (progress: Progress): void => {
    for (const [id, call] of running)
      if (performance.now() - call.reportedAt >= SILENCE_MS)
        report(id, call, { ...(call.doing && { doing: call.doing }), ...progress });
  };

  port.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
    if ('cancel' in data) return running.get(data.cancel)?.task.abort();
    const { id, path, args } = data;
    const call: Call = { task: new AbortController(), reportedAt: performance.now() };
    running.set(id, call);
    listenToProgress(overhear);
    try {
      const owner = (path.length > 1 ? engine[path[0] as keyof Engine] : engine) as unknown as Methods;
      const answer = owner[path[path.length - 1]](...args);
      const control = { signal: call.task.signal, report: (progress: Progress): void => report(id, call, progress) };
      reply({ id, value: await (typeof answer === 'function' ? answer(control) : answer) });
    } catch (error) {
      reply({ id, problem: problemOf(error) });
    }
    running.delete(id);
    // In the page's thread, the listener would keep a closed engine in memory.
    if (running.size === 0) listenToProgress(undefined);
  };
}
