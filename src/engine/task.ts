import type { Job } from '../tree/job.ts';
import type { Progress } from '../tree/progress.ts';

export type { Progress };

export interface TaskControl {
  signal?: AbortSignal;
  report?(progress: Progress): void;
}

/** What a method of the engine gives when its work may be long. If it is cancelled, it leaves all as it was. */
export type Task<Result> = (control?: TaskControl) => Promise<Result>;

const SLICE_MS = 25;

/** Lets waiting messages be handled. A timer would do the same, but idles 4 ms each time. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs a job to its end. Between slices it reports, hears of a cancellation, and lets scenes be asked for. */
export async function inSlices<Result>(job: Job<Result>, { signal, report }: TaskControl = {}): Promise<Result> {
  signal?.throwIfAborted();
  for (let sliceStart = performance.now(); ; ) {
    const step = job.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    report?.({ share: step.value });
    await nextTurn();
    signal?.throwIfAborted();
    sliceStart = performance.now();
  }
}
