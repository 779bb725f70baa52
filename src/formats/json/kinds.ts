import { isDigit, isQuote, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN, wordEnd } from './tokens.ts';

// Numbers, so that the index can hold them in a byte.
export const OBJECT = 0;
export const ARRAY = 1;
export const STRING = 2;
export const NUMBER = 3;
export const BOOLEAN = 4;
export const NULL = 5;

export const KIND_NAMES = ['object', 'array', 'string', 'number', 'boolean', 'null'] as const;
export type KindName = (typeof KIND_NAMES)[number];

interface Constant {
  word: string;
  kind: number;
  /** What it counts as where a number is wanted. */
  number: number;
}

const CONSTANTS: readonly Constant[] = [
  { word: 'null', kind: NULL, number: Number.NaN },
  { word: 'true', kind: BOOLEAN, number: 1 },
  { word: 'false', kind: BOOLEAN, number: 0 },
  { word: 'None', kind: NULL, number: Number.NaN },
  { word: 'True', kind: BOOLEAN, number: 1 },
  { word: 'False', kind: BOOLEAN, number: 0 },
  { word: 'NaN', kind: NUMBER, number: Number.NaN },
  { word: 'Infinity', kind: NUMBER, number: Number.POSITIVE_INFINITY },
  { word: '-Infinity', kind: NUMBER, number: Number.NEGATIVE_INFINITY },
  { word: 'nan', kind: NUMBER, number: Number.NaN },
  { word: 'inf', kind: NUMBER, number: Number.POSITIVE_INFINITY },
  { word: '-inf', kind: NUMBER, number: Number.NEGATIVE_INFINITY },
];

/** The constant that the word at `start` spells, if any. */
export function constantAt(bytes: Uint8Array, start: number): Constant | undefined {
  const length = wordEnd(bytes, start) - start;
  for (const constant of CONSTANTS) {
    if (constant.word.length !== length) continue;
    let same = 0;
    while (same < length && bytes[start + same] === constant.word.charCodeAt(same)) same++;
    if (same === length) return constant;
  }
  return undefined;
}

/** The kind of the value at `start`, in JSON that has been scanned. */
export function kindAt(bytes: Uint8Array, start: number): number {
  const byte = bytes[start];
  if (byte === OPEN_BRACE) return OBJECT;
  if (byte === OPEN_BRACKET || byte === OPEN_PAREN) return ARRAY;
  if (isQuote(byte)) return STRING;
  return isDigit(byte) ? NUMBER : (constantAt(bytes, start)?.kind ?? NUMBER);
}
