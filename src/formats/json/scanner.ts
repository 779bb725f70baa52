/**
 * The one JSON scanner. `JSON.parse` will not do: it rounds long integers, reorders and drops keys, rejects the `NaN`
 * in real models, stops at 512 MiB, and takes five times as long on a million nodes in Node 20.
 */

import type { InputError } from '../../errors/input-error.ts';
import { checkCount } from '../../errors/limits.ts';
import { CAPACITY } from '../capacity.ts';
import { explain, type Stop } from './faults.ts';
import { JsonIndex, KEYED, LONG_GAP, newColumns, TOP } from './json-index.ts';
import { ARRAY, constantAt, NUMBER, OBJECT, STRING } from './kinds.ts';
import { decodeRange } from './text.ts';
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  hasLineEnd,
  isCloser,
  isOpener,
  isQuote,
  keyEnd,
  numberEnd,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  skipBlanks,
  stringEnd,
  valueAfterKey,
} from './tokens.ts';

/**
 * Short slices keep growth and progress out of the hot loop, where a first visit would throw away its compiled code.
 */
const SLICE_BYTES = 1 << 14;
const PROGRESS_BYTES = 1 << 22;
/** While a container is open, the top bits of its tag pick its closing bracket from this list. 0 is for `TOP`. */
const CLOSERS = Int16Array.of(-1, CLOSE_BRACE, CLOSE_BRACKET, CLOSE_PAREN);
const CLOSER_SHIFT = 4;
const OBJECT_TAG = OBJECT | (1 << CLOSER_SHIFT);
const ARRAY_TAG = ARRAY | (2 << CLOSER_SHIFT);
const TUPLE_TAG = ARRAY | (3 << CLOSER_SHIFT);
/** The first byte of a curly quote, which would otherwise pass as the start of a bare key. */
const PUNCTUATION_LEAD = 0xe2;

/** Throws an `InputError` where the bytes are not JSON. */
export function scanJson(bytes: Uint8Array, onProgress?: (share: number) => void): JsonIndex {
  return new Scanner(bytes).scan(onProgress);
}

class Scanner {
  private readonly bytes: Uint8Array;
  private readonly words: DataView;
  /** Until a container closes, its entry in `afters` holds the container around it, so no stack is needed. */
  private columns = newColumns(1);
  private count = 1;
  /** The innermost open container. */
  private open = TOP;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.columns.tags[TOP] = ARRAY;
  }

  scan(onProgress?: (share: number) => void): JsonIndex {
    const { bytes } = this;
    let at = skipBlanks(bytes, 0);
    let reported = 0;
    while (at < bytes.length) {
      const limit = Math.min(at + SLICE_BYTES, bytes.length);
      this.reserve(limit - at, at / bytes.length);
      at = this.scanSlice(at, limit);
      if (at - reported >= PROGRESS_BYTES) {
        reported = at;
        onProgress?.(at / bytes.length);
      }
    }
    if (this.open !== TOP || this.count === 1) throw this.fault(at, 'value', this.open);
    this.columns.afters[TOP] = this.count;
    return new JsonIndex(bytes, this.columns);
  }

  /**
   * Scans the members and elements that start before `limit`, and returns the start of the next.
   * Standard JSON is handled in place, with the state in locals; whatever is rarer is left to other methods.
   */
  private scanSlice(from: number, limit: number): number {
    const { bytes, words } = this;
    const { tags, starts, gaps, afters } = this.columns;
    let { count, open } = this;
    let closer = CLOSERS[tags[open] >> CLOSER_SHIFT];
    let at = from;
    while (at < limit) {
      const value = count++;
      const start = at;
      const keyed = closer === CLOSE_BRACE ? KEYED : 0;
      if (keyed) {
        const end = plainStringEnd(bytes, words, at);
        at = skipBlanks(bytes, (end > 0 && bytes[end] === COLON ? end : this.findColon(at, open)) + 1);
        gaps[value] = Math.min(at - start, LONG_GAP);
      }
      starts[value] = start;

      const first = bytes[at];
      if (isOpener(first)) {
        const tag = first === OPEN_BRACE ? OBJECT_TAG : first === OPEN_BRACKET ? ARRAY_TAG : TUPLE_TAG;
        tags[value] = keyed | tag;
        afters[value] = open;
        open = value;
        closer = CLOSERS[tag >> CLOSER_SHIFT];
        at = skipBlanks(bytes, at + 1);
        if (!isCloser(bytes[at])) continue;
      } else {
        afters[value] = count;
        const end = plainStringEnd(bytes, words, at);
        if (end > 0 && bytes[end] > SPACE) {
          tags[value] = keyed | STRING;
          at = end;
        } else at = this.scanScalar(value, keyed, at, open);
      }

      // Close the containers that end here, up to the comma before the next value.
      while (open !== TOP) {
        at = skipBlanks(bytes, at);
        if (bytes[at] === COMMA) {
          at = skipBlanks(bytes, at + 1);
          if (!isCloser(bytes[at])) break;
        }
        if (bytes[at] !== closer) throw this.fault(at, 'separator', open);
        const closed = open;
        open = afters[closed];
        afters[closed] = count;
        closer = CLOSERS[tags[open] >> CLOSER_SHIFT];
        at++;
      }
      if (open === TOP) at = this.skipToNextLine(at);
    }
    this.count = count;
    this.open = open;
    return at;
  }

  private findColon(keyStart: number, open: number): number {
    const { bytes } = this;
    const end = keyEnd(bytes, keyStart);
    const isCurly = bytes[keyStart] === PUNCTUATION_LEAD && /^[‘“]/.test(decodeRange(bytes, keyStart, end));
    if (end <= keyStart || isCurly) throw this.fault(keyStart, 'key', open);
    const colon = skipBlanks(bytes, end);
    if (bytes[colon] !== COLON) throw this.fault(colon, 'colon', open);
    return colon;
  }

  /** Tags the scalar at `start`, and returns its end. */
  private scanScalar(value: number, keyed: number, start: number, open: number): number {
    const { bytes } = this;
    const isString = isQuote(bytes[start]);
    const end = isString ? stringEnd(bytes, start) : numberEnd(bytes, start);
    if (end >= 0) {
      this.columns.tags[value] = keyed | (isString ? STRING : NUMBER);
      return end;
    }
    const constant = constantAt(bytes, start);
    if (!constant) throw this.fault(start, open === TOP && value > TOP + 1 && !isString ? 'end' : 'value', open);
    this.columns.tags[value] = keyed | constant.kind;
    return start + constant.word.length;
  }

  /** After a whole value, only another line of JSON Lines may follow. */
  private skipToNextLine(end: number): number {
    const { bytes } = this;
    const next = skipBlanks(bytes, end);
    if (next < bytes.length && !hasLineEnd(bytes, end, next)) throw this.fault(next, 'end', TOP);
    return next;
  }

  /** Makes room for `more` values. The density so far predicts the total, so a large file is copied about once. */
  private reserve(more: number, shareDone: number): void {
    const { columns, count } = this;
    checkCount(count, CAPACITY.jsonValues);
    if (count + more <= columns.tags.length) return;
    const predicted = shareDone > 0 ? Math.min((count / shareDone) * 1.1, (count + more) * 64) : 0;
    this.columns = newColumns(Math.ceil(Math.max(predicted, count * 1.25)) + more);
    for (const name of ['tags', 'starts', 'gaps', 'afters'] as const) this.columns[name].set(columns[name]);
  }

  private fault(at: number, expected: Stop['expected'], open: number): InputError {
    const { bytes, columns } = this;
    let depth = 0;
    for (let container = open; container !== TOP; container = columns.afters[container]) depth++;
    const start = columns.starts[open];
    const openedAt = columns.tags[open] & KEYED ? valueAfterKey(bytes, start) : start;
    return explain({ bytes, at, expected, depth, openedAt });
  }
}

const EACH_BYTE = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/**
 * The end of the string at `start` if it has double quotes and no escapes or control characters, or else 0. It reads
 * four bytes at a time, so it also gives 0 at the very end of the input.
 */
function plainStringEnd(bytes: Uint8Array, words: DataView, start: number): number {
  if (bytes[start] !== QUOTE) return 0;
  for (let at = start + 1, last = bytes.length - 4; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    // A subtraction sets a byte's high bit if the byte was less. The borrow can mislead only about later bytes.
    const quotes = (word ^ (QUOTE * EACH_BYTE)) - EACH_BYTE;
    const backslashes = (word ^ (BACKSLASH * EACH_BYTE)) - EACH_BYTE;
    const stops = (quotes | backslashes | (word - SPACE * EACH_BYTE)) & ~word & HIGH_BITS;
    if (stops === 0) continue;
    const stop = at + ((31 - Math.clz32(stops & -stops)) >> 3);
    return bytes[stop] === QUOTE ? stop + 1 : 0;
  }
  return 0;
}
