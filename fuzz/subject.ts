// The process that is watched. It exercises each case that it is sent, and answers with the outcome.

import type { Case } from './cases.ts';
import { exercise } from './exercise.ts';

/** `kind` is the same for findings that are likely to have one cause. */
export type Outcome = 'opened' | 'refused' | { kind: string; detail: string };

/** Typed arrays lie outside the heap, so its cap does not see them. */
const MOST_ARRAY_BYTES = 2 ** 29;

async function outcomeOf(next: Case): Promise<Outcome> {
  try {
    const before = process.memoryUsage().arrayBuffers;
    const outcome = await exercise(next);
    const added = process.memoryUsage().arrayBuffers - before;
    return added > MOST_ARRAY_BYTES ? { kind: 'Runaway typed arrays', detail: `${added} bytes` } : outcome;
  } catch (error) {
    const { message, stack = '' } = error as Error;
    const wording = message.replace(/"[^"]*"?|<[^>]*>|-?\d[\d,.e+]*/g, '_').slice(0, 60);
    return { kind: `${wording} (${/\n\s+at (\S+)/.exec(stack)?.[1]})`, detail: stack.slice(0, 2000) };
  }
}

process.on('message', async (next: Case) => process.send?.(await outcomeOf(next)));
process.send?.('ready');
