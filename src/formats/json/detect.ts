import { InputError } from '../../errors/input-error.ts';
import type { Input } from '../input.ts';
import { constantAt } from './kinds.ts';
import { decodeRange } from './text.ts';
import { OPEN_BRACE, OPEN_BRACKET, skipBlanks } from './tokens.ts';
import { JsonValue } from './value.ts';

/** Brackets with no string or container in them, and the rest of their line. */
const BARE_BRACKETS = /^\[([^[\]{}"'\r\n]*)\]([^\r\n]*)/;
const LONGEST_PREFIX = 200;

/** Whether the input starts as JSON does. If it then breaks, it is broken JSON and nothing else. */
export function looksLikeJson({ bytes }: Input): boolean {
  const start = skipBlanks(bytes, 0);
  return bytes[start] === OPEN_BRACE || (bytes[start] === OPEN_BRACKET && !isLinePrefix(bytes, start));
}

/** Such as `[INFO]`, `[12:00:01] started`, the `[1] "a"` that R prints, or the `[&R] (a,b);` of Newick. */
function isLinePrefix(bytes: Uint8Array, start: number): boolean {
  const match = BARE_BRACKETS.exec(decodeRange(bytes, start, Math.min(start + LONGEST_PREFIX, bytes.length)));
  if (!match) return false;
  const [, inside, rest] = match;
  if (/\d:\d|^&/.test(inside)) return true;
  if (inside.includes(',')) return false;
  const isWord = /^\s*\p{L}/u.test(inside) && !constantAt(bytes, skipBlanks(bytes, start + 1));
  return isWord || (inside !== '' && /^\s*[^\s,/\]}]/.test(rest));
}

/**
 * For `detect`: the root of the input if that is sound JSON. Any other input is turned down by its first bytes, and the
 * scan is the one that reading needs anyway. Broken JSON is left for the `json` format to explain.
 */
export function peekJson(input: Input): JsonValue | undefined {
  if (!looksLikeJson(input)) return undefined;
  try {
    return new JsonValue(input.json);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** For `detect`: whether the input is an object with this key, or an array that starts with such an object. */
export function hasTopLevelKey(input: Input, name: string): boolean {
  const root = peekJson(input);
  const [first] = root?.kind === 'array' ? root.items() : [root];
  return first?.find(name) !== undefined;
}
