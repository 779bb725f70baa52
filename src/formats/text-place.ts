import type { Place } from '../errors/input-error.ts';
import { placeInLine } from '../errors/place.ts';

/** The place of `text[offset]`, where `text` has LF line ends. */
export function placeInText(text: string, offset: number): Place {
  const before = text.slice(0, offset).split('\n');
  const lineSoFar = before[before.length - 1];
  const [restOfLine] = text.slice(offset).split('\n', 1);
  return placeInLine(lineSoFar + restOfLine, before.length - 1, lineSoFar.length);
}
