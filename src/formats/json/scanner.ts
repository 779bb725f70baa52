/**
 * The one JSON scanner. `JSON.parse` will not do: it rounds long integers, reorders and drops keys, rejects the `NaN`
 * in real models, stops at 512 MiB, and makes an object for every value.
 */

import type { InputError } from '../input-error.ts';
import { explain, type Stop } from './faults.ts';
import { JsonIndex, KEYED, TOP } from './json-index.ts';
import { ARRAY, constantAt, NUMBER, OBJECT, STRING } from './kinds.ts';
import { decodeRange } from './text.ts';
import {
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
  private tags = Uint8Array.of(ARRAY);
  private starts = new Int32Array(1);
  /** Until a container closes, its entry holds the container around it, so no stack is needed. */
  private afters = new Int32Array(1);
  private count = 1;
  /** The innermost open container. */
  private open = TOP;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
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
    if (this.open !== TOP || this.count === 1) throw this.fault(at, 'value');
    this.afters[TOP] = this.count;
    return new JsonIndex(bytes, this.tags, this.starts, this.afters);
  }

  /** Scans the members and elements that start before `limit`, and returns the start of the next. */
  private scanSlice(from: number, limit: number): number {
    const { bytes, tags, starts, afters } = this;
    let at = from;
    while (at < limit) {
      const value = this.count++;
      const keyed = this.closer() === CLOSE_BRACE ? KEYED : 0;
      starts[value] = at;
      if (keyed) at = this.skipKey(at);

      const first = bytes[at];
      if (isOpener(first)) {
        tags[value] = keyed | (first === OPEN_BRACE ? OBJECT_TAG : first === OPEN_BRACKET ? ARRAY_TAG : TUPLE_TAG);
        afters[value] = this.open;
        this.open = value;
        at = skipBlanks(bytes, at + 1);
        if (!isCloser(bytes[at])) continue;
      } else {
        afters[value] = value + 1;
        at = this.scanScalar(value, keyed, at);
      }
      at = this.skipToNext(at);
    }
    return at;
  }

  private skipKey(start: number): number {
    const { bytes } = this;
    const end = keyEnd(bytes, start);
    if (end <= start || (bytes[start] === PUNCTUATION_LEAD && /[‘“]/.test(decodeRange(bytes, start, end)))) {
      throw this.fault(start, 'key');
    }
    const colon = skipBlanks(bytes, end);
    if (bytes[colon] !== COLON) throw this.fault(colon, 'colon');
    return skipBlanks(bytes, colon + 1);
  }

  /** Tags the scalar at `start`, and returns its end. */
  private scanScalar(value: number, keyed: number, start: number): number {
    const { bytes, tags } = this;
    const isString = isQuote(bytes[start]);
    const end = isString ? stringEnd(bytes, start) : numberEnd(bytes, start);
    if (end >= 0) {
      tags[value] = keyed | (isString ? STRING : NUMBER);
      return end;
    }
    const constant = constantAt(bytes, start);
    if (!constant) throw this.fault(start, this.open === TOP && value > TOP + 1 && !isString ? 'end' : 'value');
    tags[value] = keyed | constant.kind;
    return start + constant.word.length;
  }

  /** From the end of a value, closes the containers that end there, and returns the start of what comes next. */
  private skipToNext(from: number): number {
    const { bytes, afters } = this;
    let end = from;
    while (this.open !== TOP) {
      let at = skipBlanks(bytes, end);
      if (bytes[at] === COMMA) {
        at = skipBlanks(bytes, at + 1);
        if (!isCloser(bytes[at])) return at;
      }
      if (bytes[at] !== this.closer()) throw this.fault(at, 'separator');
      const closed = this.open;
      this.open = afters[closed];
      afters[closed] = this.count;
      end = at + 1;
    }
    const next = skipBlanks(bytes, end);
    if (next < bytes.length && !hasLineEnd(bytes, end, next)) throw this.fault(next, 'end');
    return next;
  }

  private closer(): number {
    return CLOSERS[this.tags[this.open] >> CLOSER_SHIFT];
  }

  /** Makes room for `more` values. The density so far predicts the total, so a large file is copied about once. */
  private reserve(more: number, shareDone: number): void {
    const needed = this.count + more;
    if (needed <= this.tags.length) return;
    const predicted = shareDone > 0 ? Math.min((this.count / shareDone) * 1.1, needed * 64) : 0;
    const capacity = Math.ceil(Math.max(predicted, this.count * 1.25)) + more;
    const { tags, starts, afters } = this;
    this.tags = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.afters = new Int32Array(capacity);
    this.tags.set(tags);
    this.starts.set(starts);
    this.afters.set(afters);
  }

  private fault(at: number, expected: Stop['expected']): InputError {
    const { bytes, open } = this;
    let depth = 0;
    for (let container = open; container !== TOP; container = this.afters[container]) depth++;
    const openedAt = this.tags[open] & KEYED ? valueAfterKey(bytes, this.starts[open]) : this.starts[open];
    return explain({ bytes, at, expected, depth, openedAt });
  }
}
