/** Compares keys where they lie in the bytes. Only a key with an escape or a non-ASCII letter is decoded. */

import { textAt } from './text.ts';
import { BACKSLASH, isQuote, wordEnd } from './tokens.ts';

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;
const LAST_ASCII = 0x7f;

const encoder = new TextEncoder();

/** The end of the text of the key at `start`, or -1 unless that text is ASCII without escapes. */
function simpleTextEnd(bytes: Uint8Array, start: number): number {
  const quote = bytes[start];
  const bareEnd = isQuote(quote) ? -1 : wordEnd(bytes, start);
  let at = bareEnd < 0 ? start + 1 : start;
  for (; bareEnd < 0 ? bytes[at] !== quote : at < bareEnd; at++) {
    if (bytes[at] > LAST_ASCII || bytes[at] === BACKSLASH) return -1;
  }
  return at;
}

function textStart(bytes: Uint8Array, start: number): number {
  return isQuote(bytes[start]) ? start + 1 : start;
}

function lowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}

/** Whether the key at `start` is exactly `name`. */
export function keyIs(bytes: Uint8Array, start: number, name: string): boolean {
  const end = simpleTextEnd(bytes, start);
  if (end < 0) return textAt(bytes, start) === name;
  const from = textStart(bytes, start);
  if (end - from !== name.length) return false;
  for (let i = 0; i < name.length; i++) if (bytes[from + i] !== name.charCodeAt(i)) return false;
  return true;
}

/** A hash (FNV-1a) that is the same however the key at `start` is quoted or escaped. */
export function keyHash(bytes: Uint8Array, start: number): number {
  const end = simpleTextEnd(bytes, start);
  if (end >= 0) return hashRange(bytes, textStart(bytes, start), end);
  const text = encoder.encode(textAt(bytes, start));
  return hashRange(text, 0, text.length);
}

function hashRange(bytes: Uint8Array, from: number, to: number): number {
  let hash = HASH_SEED;
  for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], HASH_PRIME);
  return hash ^ (hash >>> 15);
}

/** A few key names, matched in any letter case. */
export class KeyTable {
  private readonly names: readonly string[];
  /** Names of one length are chained: the first of each length, then the next after each name, or -1. */
  private readonly firstOfLength: Int32Array;
  private readonly nextOfLength: Int32Array;

  constructor(names: readonly string[]) {
    this.names = names.map((name) => name.toLowerCase());
    this.firstOfLength = new Int32Array(Math.max(0, ...this.names.map((name) => name.length)) + 1).fill(-1);
    this.nextOfLength = new Int32Array(names.length);
    for (let index = names.length - 1; index >= 0; index--) {
      this.nextOfLength[index] = this.firstOfLength[this.names[index].length];
      this.firstOfLength[this.names[index].length] = index;
    }
  }

  /** The first position in the table of the key at `start`, or -1. */
  find(bytes: Uint8Array, start: number): number {
    const end = simpleTextEnd(bytes, start);
    if (end < 0) return this.names.indexOf(textAt(bytes, start).toLowerCase());
    const from = textStart(bytes, start);
    const length = end - from;
    if (length >= this.firstOfLength.length) return -1;
    for (let index = this.firstOfLength[length]; index >= 0; index = this.nextOfLength[index]) {
      const name = this.names[index];
      let same = 0;
      while (same < length && lowerCase(bytes[from + same]) === name.charCodeAt(same)) same++;
      if (same === length) return index;
    }
    return -1;
  }
}
