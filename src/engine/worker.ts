// The engine's script. The built page holds it once: as a worker it answers messages, and in the page itself it only
// offers the same service, for hosts that forbid workers.

import { type Endpoint, expose } from 'comlink';
import { Engine } from './engine.ts';
import { holdLifeline } from './lifeline.ts';
import { rehearse } from './rehearsal.ts';

export type ServeEngine = (endpoint: Endpoint) => void;
export type WorkerEngine = Engine & { lifeline: typeof holdLifeline };

const serve: ServeEngine = (endpoint) => expose(new Engine(), endpoint);

if ('WorkerGlobalScope' in globalThis) {
  const lifeline = holdLifeline();
  expose(Object.assign(new Engine(), { lifeline: () => lifeline }) satisfies WorkerEngine);
  void rehearse();
} else Object.assign(globalThis, { serveEspalierEngine: serve });
