import type { Place } from '../errors/input-error.ts';
import type { Input } from './input.ts';

/** The place of `input.text[offset]`. It counts the lines before it, so it suits errors and not loops. */
export function placeInText(input: Input, offset: number): Place {
  const before = input.text.slice(0, offset).split('\n');
  return input.placeAtLine(before.length - 1, before[before.length - 1].length);
}
