/** Turns offsets into scanned JSON back into text. Nothing here needs the index, so a document can let go of it. */

import {
  BACKSLASH,
  COLON,
  COMMA,
  continuation,
  isCloser,
  isOpener,
  isQuote,
  literalEnd,
  SPACE,
  skipBlanks,
  wordEnd,
} from './tokens.ts';

const TILDE = 0x7e;
/** Up to this length, joining characters beats the fixed cost of a call to `TextDecoder`. */
const SHORT_TEXT = 12;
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
    const typed = decodeRange(bytes, at + 1, end - 1);
    text += typed.includes('\\') ? typed.replace(ESCAPE, unescaped) : typed;
    at = continuation(bytes, end);
  }
  return text;
}

function unescaped(sequence: string): string {
  if (sequence.length === 2) return CONTROL_ESCAPES[sequence[1]] ?? sequence[1];
  const codePoint = Number.parseInt(sequence.slice(2), 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : sequence;
}

/** The value at `start` on one line: each token as typed, without comments, and a space after `,` and `:`. */
function typedText(bytes: Uint8Array, start: number): string {
  let text = '';
  let depth = 0;
  let at = start;
  do {
    const byte = bytes[at];
    const end = isQuote(byte) ? literalEnd(bytes, at) : Math.max(wordEnd(bytes, at), at + 1);
    text += decodeRange(bytes, at, end);
    if (isOpener(byte)) depth++;
    else if (isCloser(byte)) depth--;
    if (depth > 0) at = skipBlanks(bytes, end);
    if (byte === COLON || (byte === COMMA && !isCloser(bytes[at]))) text += ' ';
  } while (depth > 0);
  return text;
}

/** `asciiWidthOf(textAt(bytes, start), advances)`, without making the string where that can be avoided. */
export function asciiWidthAt(bytes: Uint8Array, start: number, advances: Float32Array): number {
  const first = bytes[start];
  if (isOpener(first)) return asciiWidthOf(textAt(bytes, start), advances);
  let width = 0;
  if (!isQuote(first)) {
    for (let at = start, end = wordEnd(bytes, start); at < end; at++) {
      if (bytes[at] > TILDE) return -1;
      width += advances[bytes[at]];
    }
    return width;
  }
  let at = start + 1;
  for (let byte = bytes[at]; byte !== first; byte = bytes[++at]) {
    if (byte < SPACE || byte > TILDE) return -1;
    if (byte === BACKSLASH) return asciiWidthOf(textAt(bytes, start), advances);
    width += advances[byte];
  }
  return continuation(bytes, at + 1) < 0 ? width : asciiWidthOf(textAt(bytes, start), advances);
}

/** The sum of the characters' advances, or -1 unless all are printable ASCII. */
export function asciiWidthOf(text: string, advances: Float32Array): number {
  let width = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < SPACE || code > TILDE) return -1;
    width += advances[code];
  }
  return width;
}

export function addWidths(first: number, second: number): number {
  return first < 0 || second < 0 ? -1 : first + second;
}

/** Text from the input, made fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
