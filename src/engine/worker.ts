// The engine's script. The built page holds it once: as a worker it answers messages, and in the page itself it only
// offers the same service, for hosts that forbid workers.

import { DocumentEngine } from './engine.ts';
import { holdLifeline } from './lifeline.ts';
import { rehearse } from './rehearsal.ts';
import { type Port, type Request, serve } from './server.ts';

if ('WorkerGlobalScope' in globalThis) {
  const lifeline = holdLifeline();
  let isIdle = true;
  addEventListener('message', ({ data }: MessageEvent<Request>) => {
    if ('path' in data && data.path[0] === 'open') isIdle = false;
  });
  serve(Object.assign(new DocumentEngine(), { lifeline: () => lifeline }), globalThis);
  void rehearse(() => isIdle);
} else Object.assign(globalThis, { serveEspalierEngine: (port: Port): void => serve(new DocumentEngine(), port) });
