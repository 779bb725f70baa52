import type { EngineHost } from '../engine/client.ts';
import { engineInPage, workerFromScript } from './engine-script.ts';

export const pageEngineHost: EngineHost = {
  async startWorker(): Promise<Worker> {
    if (import.meta.env.DEV) return new Worker('/src/engine/worker.ts?worker_file&type=module', { type: 'module' });
    const early = globalThis.earlyEspalierWorker;
    globalThis.earlyEspalierWorker = undefined;
    return early ?? workerFromScript();
  },
  inThread: async () => engineInPage(),
};
