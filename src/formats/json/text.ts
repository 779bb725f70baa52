/** Turns offsets into scanned JSON back into text. Nothing here needs the index, so a document can let go of it. */

import { checkCount, ONE_TEXT } from '../../errors/limits.ts';
import type { Spelling } from '../../tree/document/spelling.ts';
import {
  BACKSLASH,
  COLON,
  COMMA,
  continuation,
  isCloser,
  isOpener,
  isQuote,
  literalEnd,
  skipBlanks,
  wordEnd,
} from './tokens.ts';

const TILDE = 0x7e;
/** Up to this length, joining characters beats the fixed cost of a call to `TextDecoder`. */
const SHORT_TEXT = 12;
const MOST_PIECES = 4096;
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|U[0-9a-fA-F]{8}|.)/g;
const CONTROL_ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decodeRange(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= SHORT_TEXT) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] <= TILDE) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** The key or value at `start`: a string unescaped, anything else as `typedText` gives it. */
export function textAt(bytes: Uint8Array, start: number): string {
  if (!isQuote(bytes[start])) return typedText(bytes, start);
  let text = '';
  for (let at = start; at >= 0; ) {
    const end = literalEnd(bytes, at);
    checkCount(end - start, ONE_TEXT);
    const typed = decodeRange(bytes, at + 1, end - 1);
    text += typed.includes('\\') ? withoutEscapes(typed) : typed;
    at = continuation(bytes, end);
  }
  return text;
}

function withoutEscapes(typed: string): string {
  if (typed.length < MOST_PIECES) return typed.replace(ESCAPE, unescaped);
  const text = new LongText();
  let end = 0;
  for (const { 0: sequence, index } of typed.matchAll(ESCAPE)) {
    text.add(typed.slice(end, index) + unescaped(sequence));
    end = index + sequence.length;
  }
  return text.joined() + typed.slice(end);
}

/** Joins pieces as they come. Held apart, as `+=` and `replace` hold them, each takes some 30 bytes however short. */
class LongText {
  private text = '';
  private readonly pieces: string[] = [];

  add(piece: string): void {
    if (this.pieces.push(piece) === MOST_PIECES) this.text += this.pieces.splice(0).join('');
  }

  joined(): string {
    return this.text + this.pieces.join('');
  }
}

function unescaped(sequence: string): string {
  if (sequence.length === 2) return CONTROL_ESCAPES[sequence[1]] ?? sequence[1];
  const codePoint = Number.parseInt(sequence.slice(2), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : sequence;
}

/** The value at `start` on one line: each token as typed, without comments, and a space after `,` and `:`. */
function typedText(bytes: Uint8Array, start: number): string {
  const firstEnd = wordEnd(bytes, start);
  checkCount(firstEnd - start, ONE_TEXT);
  if (firstEnd > start) return decodeRange(bytes, start, firstEnd);
  const text = new LongText();
  let length = 0;
  let depth = 0;
  let at = start;
  do {
    const byte = bytes[at];
    const end = isQuote(byte) ? literalEnd(bytes, at) : Math.max(wordEnd(bytes, at), at + 1);
    length += end - at;
    checkCount(length, ONE_TEXT);
    text.add(decodeRange(bytes, at, end));
    if (isOpener(byte)) depth++;
    else if (isCloser(byte)) depth--;
    if (depth > 0) at = skipBlanks(bytes, end);
    if (byte === COLON || (byte === COMMA && !isCloser(bytes[at]))) text.add(' ');
  } while (depth > 0);
  return text.joined();
}

/** `spelling.add(textAt(bytes, start))`, without making the string where that can be avoided. */
export function spellAt(bytes: Uint8Array, start: number, spelling: Spelling): void {
  const isSpelled = isQuote(bytes[start]) ? spellString(bytes, start, spelling) : spellWord(bytes, start, spelling);
  if (!isSpelled) spelling.add(textAt(bytes, start));
}

/** Gives up at an escape, a four-byte character and a continuation. */
function spellString(bytes: Uint8Array, start: number, spelling: Spelling): boolean {
  const { units } = spelling;
  const quote = bytes[start];
  let { length } = spelling;
  let at = start + 1;
  for (let byte = bytes[at++]; byte !== quote; byte = bytes[at++]) {
    if (byte === BACKSLASH || byte >= 0xf0 || length >= units.length) return false;
    if (byte < 0x80) units[length++] = byte;
    else if (byte < 0xe0) units[length++] = ((byte & 0x1f) << 6) | (bytes[at++] & 0x3f);
    else units[length++] = ((byte & 0x0f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
  }
  if (continuation(bytes, at) >= 0) return false;
  spelling.length = length;
  return true;
}

function spellWord(bytes: Uint8Array, start: number, spelling: Spelling): boolean {
  const { units, length } = spelling;
  const count = wordEnd(bytes, start) - start;
  if (count === 0 || length + count > units.length) return false;
  for (let index = 0; index < count; index++) {
    if (bytes[start + index] > TILDE) return false;
    units[length + index] = bytes[start + index];
  }
  spelling.length += count;
  return true;
}
