// The built page holds the engine once, as a classic script that the page itself neither compiles nor runs.

import type { ServeEngine } from '../engine/server.ts';

declare global {
  /** Defined by the engine's script, when it runs in the page. */
  var serveEspalierEngine: ServeEngine | undefined;
  /** Started by early-worker.ts, and not yet taken. */
  var earlyEspalierWorker: Worker | undefined;
}

const engineScript = (): HTMLScriptElement => document.getElementById('espalier-engine') as HTMLScriptElement;

let address: string | undefined;

/** Worker files and module workers would fail on `file://` and in sandboxed frames. */
export function workerFromScript(): Worker {
  address ??= URL.createObjectURL(new Blob([engineScript().text], { type: 'text/javascript' }));
  return new Worker(address);
}

/** A script that was passed over for its type runs when it is put back without one. The policy has its hash. */
export function engineInPage(): ServeEngine {
  if (!globalThis.serveEspalierEngine) {
    const script = engineScript();
    const { type } = script;
    script.removeAttribute('type');
    document.body.prepend(script);
    script.type = type;
  }
  if (!globalThis.serveEspalierEngine) throw new Error('The engine may run neither in a worker nor in the page.');
  return globalThis.serveEspalierEngine;
}
