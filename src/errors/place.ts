import type { Place } from './input-error.ts';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** How many characters an excerpt shows on each side of the fault. */
const REACH = 40;
const LONGEST_CHARACTER_BYTES = 4;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The place of a byte of UTF-8 text. Only the excerpt is decoded, however long the line is. */
export function placeInBytes(bytes: Uint8Array, offset: number): Place {
  let at = Math.max(0, Math.min(offset, bytes.length));
  while (at > 0 && (isContinuation(bytes[at]) || isSecondOfCrlf(bytes, at))) at--;

  let line = 1;
  let column = 1;
  let lineStart = 0;
  for (let i = 0; i < at; i++) {
    if (isLineEnd(bytes[i])) {
      if (!isSecondOfCrlf(bytes, i)) line++;
      column = 1;
      lineStart = i + 1;
    } else if (!isContinuation(bytes[i])) column++;
  }

  // One character more than is shown, so that a longer line is still seen to be longer.
  const span = (REACH + 1) * LONGEST_CHARACTER_BYTES;
  let end = at;
  while (end < bytes.length && end < at + span && !isLineEnd(bytes[end])) end++;
  const before = decoder.decode(bytes.subarray(Math.max(lineStart, at - span), at));
  return { line, column, ...excerptAround(before, decoder.decode(bytes.subarray(at, end))) };
}

/** The place of `text[columnIndex]`, where `text` is the line at `lineIndex`. */
export function placeInLine(text: string, lineIndex: number, columnIndex: number): Place {
  const at = Math.max(0, Math.min(columnIndex, text.length));
  let column = 1;
  for (let i = 0; i < at; i++) if (!isLowSurrogate(text.charCodeAt(i))) column++;
  const span = (REACH + 1) * 2;
  const excerpt = excerptAround(text.slice(Math.max(0, at - span), at), text.slice(at, at + span));
  return { line: lineIndex + 1, column, ...excerpt };
}

function excerptAround(before: string, after: string): Pick<Place, 'excerpt' | 'caret'> {
  const left = [...before];
  const right = [...after];
  const start = left.length > REACH ? `…${left.slice(-REACH).join('')}` : before;
  const end = right.length > REACH ? `${right.slice(0, REACH).join('')}…` : after;
  return { excerpt: start + end, caret: start.length };
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

function isSecondOfCrlf(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LINE_FEED && bytes[at - 1] === CARRIAGE_RETURN;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}
