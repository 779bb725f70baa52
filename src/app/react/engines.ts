// Both forms of the engine are imported on demand, so that a host's bundler keeps them out of its first chunk.

import { EngineClient, type EngineHost } from '../../engine/client.ts';
import type { TreeAdapter } from '../../tree/protocol/adapter.ts';

let scriptAddress: string | undefined;

export const componentHost: EngineHost = {
  async startWorker(): Promise<Worker> {
    const { script } = await import('virtual:engine');
    scriptAddress ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    return new Worker(scriptAddress);
  },
  inThread: async () => (await import('../../engine/in-thread.ts')).serveInThread,
};

export function liveEngine<N>(
  root: N,
  adapter: TreeAdapter<N> | undefined,
): { start(): Promise<EngineClient>; nodeAt(node: number): N | undefined } {
  let nodeAt: ((node: number) => N | undefined) | undefined;
  return {
    async start(): Promise<EngineClient> {
      const live = (await import('../../engine/in-thread.ts')).liveServer(root, adapter);
      nodeAt = live.nodeAt;
      return EngineClient.inThread(live.serve);
    },
    nodeAt: (node) => nodeAt?.(node),
  };
}
