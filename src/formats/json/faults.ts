/** Explains why the scanner stopped. It only knows that it did not find what it expected; the diagnosis is made here. */

import { InputError } from '../../errors/input-error.ts';
import { placeInBytes } from '../../errors/place.ts';
import { quoted } from '../wording.ts';
import { decodeRange } from './text.ts';
import {
  BACKSLASH,
  COLON,
  COMMA,
  isCloser,
  isOpener,
  isQuote,
  OPEN_BRACE,
  OPEN_BRACKET,
  SLASH,
  SPACE,
  STAR,
  stringEnd,
  wordEnd,
} from './tokens.ts';

export interface Stop {
  bytes: Uint8Array;
  at: number;
  /** A `separator` is a comma or a closing bracket. The `end` is that of the input, or of a line of JSON Lines. */
  expected: 'key' | 'colon' | 'value' | 'separator' | 'end';
  /** How many brackets are open, and the offset of the innermost. */
  depth: number;
  openedAt: number;
}

/** What is wrong, and what to do about it. */
type Advice = [reason: string, remedy: string];

const CURLY_QUOTE = /^[‘’“”]/;
const INCOMPLETE = 'The file was probably cut off: download, export or copy it again.';

export function explain(stop: Stop): InputError {
  const { bytes, at, expected } = stop;
  const isHalfComment = bytes[at] === SLASH && at + 1 === bytes.length && stop.depth > 0;
  if (at >= bytes.length || isHalfComment) return endsEarly(stop);
  if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
    return endsEarly(stop, `a comment that starts at ${position(bytes, at)}`);
  }
  const wantsText = expected === 'key' || expected === 'value';
  if (wantsText && isQuote(bytes[at])) return brokenString(stop);
  const wordStop = wordEnd(bytes, at);
  if (wantsText && stop.depth > 0 && wordStop > at && wordStop >= contentEnd(bytes)) return endsEarly(stop);
  return new InputError(...advise(stop), placeInBytes(bytes, at));
}

function endsEarly(stop: Stop, inside?: string): InputError {
  const { bytes, depth } = stop;
  let reason = `The JSON ends early${inside ? `, inside ${inside}` : ''}.`;
  if (depth > 0) {
    const others = depth > 1 ? `, nor ${depth === 2 ? 'is the one' : `are the ${depth - 1}`} around it` : '';
    reason += ` The ${innermost(stop)} is never closed${others}.`;
  }
  return new InputError(reason, INCOMPLETE, placeInBytes(bytes, contentEnd(bytes)));
}

function brokenString(stop: Stop): InputError {
  const { bytes, at } = stop;
  const fault = ~stringEnd(bytes, at);
  if (fault >= contentEnd(bytes)) return endsEarly(stop, 'a string');
  if (bytes[fault] === BACKSLASH) {
    const reason = `The backslash before ${quoted(characterAt(bytes, fault + 1))} does not start a valid escape.`;
    return new InputError(reason, 'Write \\\\ for a backslash itself.', placeInBytes(bytes, fault));
  }
  return new InputError(
    'This string is not closed before the end of its line.',
    'Add the closing quote, or write \\n for a line break.',
    placeInBytes(bytes, at),
  );
}

function advise(stop: Stop): Advice {
  const { bytes, at, expected, depth } = stop;
  const found = quoted(tokenAt(bytes, at));
  if (CURLY_QUOTE.test(characterAt(bytes, at))) {
    return ['This is a curly quote, as word processors write them.', 'Replace the curly quotes with straight ones.'];
  }
  if (isCloser(bytes[at]) && depth === 0) {
    return [`This ${found} has no opening bracket to match.`, 'Remove it, or add the opening bracket.'];
  }
  if (expected === 'end') {
    return [
      `The JSON is complete, but ${found} follows it.`,
      'Remove what follows. Several values belong in an array, or on a line each without commas.',
    ];
  }
  if (expected === 'colon') {
    return [`A colon is missing after the key, before ${found}.`, 'Write each member as "key": value.'];
  }
  if (expected === 'separator') return adviseOnSeparator(stop, found);
  if (expected === 'key') {
    const remedy = bytes[at] === COMMA ? 'Remove the extra comma.' : 'Write each member as "key": value.';
    return [`A key is missing before ${found}.`, remedy];
  }
  return adviseOnValue(stop, found);
}

function adviseOnSeparator(stop: Stop, found: string): Advice {
  const { bytes, at, openedAt } = stop;
  const closer = bytes[openedAt] === OPEN_BRACE ? '}' : bytes[openedAt] === OPEN_BRACKET ? ']' : ')';
  if (isCloser(bytes[at])) {
    return [`This ${found} does not match the ${innermost(stop)}.`, `Close that with "${closer}" first.`];
  }
  if (bytes[at] === COLON && closer !== '}') {
    return [`A key stands inside the ${innermost(stop)}.`, `Close that with "${closer}" first, or make it an object.`];
  }
  const isWord = wordEnd(bytes, at) > at;
  if (isWord && isQuote(bytes[at - 1])) {
    return [
      `A string ends just before ${found}, with no comma after it.`,
      'Check that its closing quote is there, and write \\" for a quote inside it.',
    ];
  }
  if (isWord || isQuote(bytes[at]) || isOpener(bytes[at])) {
    return [`A comma is missing before ${found}.`, `Add it, or close the ${innermost(stop)}.`];
  }
  return [`Expected a comma or "${closer}", but found ${found}.`, 'Remove it, or put the whole value in quotes.'];
}

function adviseOnValue({ bytes, at }: Stop, found: string): Advice {
  if (bytes[at] === COMMA || isCloser(bytes[at])) {
    return [`A value is missing before ${found}.`, 'Add one (null will do), or remove what is left over.'];
  }
  const token = tokenAt(bytes, at);
  if (token === '...' || token === '…') {
    return ['Part of the data was left out here when it was printed.', 'Export it in full, as JSON.'];
  }
  if (/^[-+.]?\d/.test(token)) {
    return [`${found} is not a JSON number.`, 'Write it like -12.5 or 1e-3, or put it in quotes.'];
  }
  if (token === '<' || /^[\w.]+\(/.test(decodeRange(bytes, at, Math.min(at + 80, bytes.length)))) {
    return [`${found} starts a printed object, which is not data.`, 'In Python, print json.dumps(data, default=str).'];
  }
  return [`${found} is not a JSON value.`, 'If it is text, put it in quotes.'];
}

function innermost({ bytes, openedAt }: Stop): string {
  const name = bytes[openedAt] === OPEN_BRACE ? 'object' : bytes[openedAt] === OPEN_BRACKET ? 'array' : 'tuple';
  return `${name} opened at ${position(bytes, openedAt)}`;
}

function position(bytes: Uint8Array, at: number): string {
  const { line, column } = placeInBytes(bytes, at);
  return `line ${line}, column ${column}`;
}

/** The word at `at`, the start of the string there, or else one character. */
function tokenAt(bytes: Uint8Array, at: number): string {
  const end = isQuote(bytes[at]) ? stringEnd(bytes, at) - 1 : wordEnd(bytes, at);
  const start = isQuote(bytes[at]) ? at + 1 : at;
  return end > start ? decodeRange(bytes, start, Math.min(end, start + 200)) : characterAt(bytes, at);
}

function characterAt(bytes: Uint8Array, at: number): string {
  return [...decodeRange(bytes, at, Math.min(at + 4, bytes.length))][0] ?? '';
}

/** The length of the input without its trailing white space. */
function contentEnd(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= SPACE) end--;
  return end;
}
