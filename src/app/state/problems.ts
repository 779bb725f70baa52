import type { Problem } from '../../engine/client.ts';

export const CRASH: Problem = {
  reason: 'The worker stopped, most likely for lack of memory.',
  remedy: 'Open the file again.',
  isPassing: true,
};

export const OVERTAKEN: Problem = { reason: 'The load was cancelled, or a later one took its place.', remedy: '' };

export function unexpected(error: unknown): Problem {
  const message = error instanceof Error ? error.message : String(error);
  return { reason: `Espalier failed: ${message}`, remedy: 'Try again, and please report it if it happens again.' };
}
