import { InputError, type Place } from '../errors/input-error.ts';

/** A failure as plain data, which crosses from the worker where an error's own fields would not. */
export interface Problem {
  reason: string;
  remedy: string;
  place?: Place;
  /** The input is not at fault, so another try may succeed. */
  isPassing?: boolean;
  suggestedFormat?: string;
}

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError) {
    const { reason, remedy, place, suggestedFormat } = error;
    return { reason, remedy, place, suggestedFormat };
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /alloc|memory|length|maximum size/i.test(message)) {
    return {
      reason: 'There is not enough memory for this tree.',
      remedy: 'Close other programs, or open a part of it.',
    };
  }
  if (error instanceof Error && /^Not(Found|Readable)Error$/.test(error.name)) {
    return { reason: 'The file cannot be read.', remedy: 'Check that it is a file, not a folder, and is still there.' };
  }
  return { reason: `Espalier failed: ${message}`, remedy: 'Try again, and please report it if it happens again.' };
}
