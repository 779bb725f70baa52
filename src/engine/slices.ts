import type { Job } from '../tree/job.ts';

const SLICE_MS = 25;

/** Lets waiting messages be handled. A timer would do the same, but idles 4 ms each time. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs a job to its end, pausing so that requests for scenes are answered meanwhile. */
export async function inSlices<Result>(job: Job<Result>): Promise<Result> {
  for (let sliceStart = performance.now(); ; ) {
    const step = job.next();
    if (step.done) return step.value;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await nextTask();
    sliceStart = performance.now();
  }
}
