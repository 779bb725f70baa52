/** Compares keys where they lie in the bytes. The common kind, quoted ASCII without escapes, is never decoded. */

import { textAt } from './text.ts';
import { BACKSLASH, isQuote, wordEnd } from './tokens.ts';

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;
const ASCII = 128;

const encoder = new TextEncoder();

/** The end of the text of the key at `start`, or -1 unless that text is ASCII without escapes. */
function simpleTextEnd(bytes: Uint8Array, start: number): number {
  const quote = bytes[start];
  const bareEnd = isQuote(quote) ? -1 : wordEnd(bytes, start);
  let at = bareEnd < 0 ? start + 1 : start;
  for (; bareEnd < 0 ? bytes[at] !== quote : at < bareEnd; at++) {
    if (bytes[at] >= ASCII || bytes[at] === BACKSLASH) return -1;
  }
  return at;
}

function textStart(bytes: Uint8Array, start: number): number {
  return isQuote(bytes[start]) ? start + 1 : start;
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

/** A few key names, matched in any letter case. They form a trie, so most other keys fail at their first letter. */
export class KeyTable {
  private readonly names: readonly string[];
  /** `steps[state * ASCII + byte]` is the next state, or 0 if no name goes on that way. */
  private readonly steps: Int32Array;
  /** For each state, the first name that ends there, or -1. */
  private readonly ends: number[] = [-1];

  constructor(names: readonly string[]) {
    this.names = names.map((name) => name.toLowerCase());
    this.steps = new Int32Array((this.names.join('').length + 1) * ASCII);
    for (const [index, name] of this.names.entries()) if (/^[ -~]*$/.test(name)) this.insert(name, index);
  }

  /** The first position in the table of the key at `start`, or -1. */
  find(bytes: Uint8Array, start: number): number {
    const { steps } = this;
    const quote = bytes[start];
    if (!isQuote(quote)) return this.findDecoded(bytes, start);
    let state = 0;
    for (let at = start + 1, byte = bytes[at]; byte !== quote; byte = bytes[++at]) {
      if (byte >= ASCII || byte === BACKSLASH) return this.findDecoded(bytes, start);
      state = steps[state * ASCII + byte];
      if (state === 0) return -1;
    }
    return this.ends[state];
  }

  private findDecoded(bytes: Uint8Array, start: number): number {
    return this.names.indexOf(textAt(bytes, start).toLowerCase());
  }

  private insert(name: string, index: number): void {
    const { steps, ends } = this;
    let state = 0;
    for (const letter of name) {
      const row = state * ASCII;
      state = steps[row + letter.charCodeAt(0)] || ends.push(-1) - 1;
      steps[row + letter.charCodeAt(0)] = state;
      steps[row + letter.toUpperCase().charCodeAt(0)] = state;
    }
    if (ends[state] < 0) ends[state] = index;
  }
}
