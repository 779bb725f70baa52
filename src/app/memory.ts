import type { Memory } from '../errors/limits.ts';

/** Only Chromium tells either figure, and only the page is told of the heap. */
interface Telling {
  performance: { memory?: { jsHeapSizeLimit: number } };
  navigator?: { deviceMemory?: number };
}

const USUAL_GIBIBYTES = 8;

export function browserMemory(): Memory {
  const { performance, navigator } = globalThis as Telling;
  return { heap: performance.memory?.jsHeapSizeLimit, device: (navigator?.deviceMemory ?? USUAL_GIBIBYTES) * 2 ** 30 };
}
