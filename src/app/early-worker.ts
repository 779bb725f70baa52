// The built page runs this before its own script, so that the first worker compiles the engine while the page starts.

import { workerFromScript } from './engine-script.ts';

try {
  const worker = workerFromScript();
  worker.onerror = (): void => {
    globalThis.earlyEspalierWorker = undefined;
  };
  globalThis.earlyEspalierWorker = worker;
} catch {
  // The page tries again, and goes on without a worker.
}
