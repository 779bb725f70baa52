/**
 * Where the tokens of JSON begin and end, in UTF-8 bytes. Beyond the standard, these are tokens too: comments, bare
 * keys, `NaN` and `Infinity`, and the strings, constants and tuples of a Python repr.
 */

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
const PLUS = 0x2b;
export const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
export const SLASH = 0x2f;
const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
const LETTER_E = 0x65;
const LETTER_N = 0x6e;
/** Set in an ASCII letter, this bit makes it lower case. */
const LOWER_CASE = 0x20;
/** The first of the two bytes of a no-break space, and the second. */
const NO_BREAK_LEAD = 0xc2;
const NO_BREAK_TAIL = 0xa0;

/** For each character that may follow a backslash, how many hex digits follow it in turn. */
const ESCAPE_DIGITS = Int8Array.from({ length: 256 }, (_, byte): number => {
  const letter = String.fromCharCode(byte);
  return { x: 2, u: 4, U: 8 }[letter] ?? (`"'\\/bfnrt`.includes(letter) ? 0 : -1);
});
const IS_HEX = bytesMatching(/[0-9a-f]/i);
const IS_WORD = bytesMatching(/[\w$.+\-\x80-\xff]/);

function bytesMatching(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte): number => Number(pattern.test(String.fromCharCode(byte))));
}

export function isQuote(byte: number): boolean {
  return byte === QUOTE || byte === APOSTROPHE;
}

export function isOpener(byte: number): boolean {
  return byte === OPEN_BRACE || byte === OPEN_BRACKET || byte === OPEN_PAREN;
}

export function isCloser(byte: number): boolean {
  return byte === CLOSE_BRACE || byte === CLOSE_BRACKET || byte === CLOSE_PAREN;
}

function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function hasLineEnd(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (isLineEnd(bytes[at])) return true;
  return false;
}

/** The start of the next token: past white space and comments, but not past a comment that is never closed. */
export function skipBlanks(bytes: Uint8Array, from: number): number {
  const byte = bytes[from];
  return byte > SPACE && byte !== SLASH && byte !== NO_BREAK_LEAD ? from : skipSomeBlanks(bytes, from);
}

/** Apart from `skipBlanks`, so that the common case of no blanks is small enough to be inlined. */
function skipSomeBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length) {
    if (isWhite(bytes[at])) at++;
    else if (isNoBreakSpace(bytes, at)) at += 2;
    else if (bytes[at] !== SLASH) break;
    else if (bytes[at + 1] === SLASH) {
      while (at < bytes.length && !isLineEnd(bytes[at])) at++;
    } else if (bytes[at + 1] === STAR) {
      let slash = bytes.indexOf(SLASH, at + 3);
      while (slash >= 0 && bytes[slash - 1] !== STAR) slash = bytes.indexOf(SLASH, slash + 1);
      if (slash < 0) break;
      at = slash + 1;
    } else break;
  }
  return at;
}

function isWhite(byte: number): boolean {
  return byte === SPACE || byte === LINE_FEED || byte === TAB || byte === CARRIAGE_RETURN;
}

/** Web pages indent with these, and they come along when JSON is copied from one. */
function isNoBreakSpace(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === NO_BREAK_LEAD && bytes[at + 1] === NO_BREAK_TAIL;
}

/** The offset after the closing quote of the literal that opens at `start`, or `~offset` of what breaks it. */
export function literalEnd(bytes: Uint8Array, start: number): number {
  const quote = bytes[start];
  let at = start + 1;
  while (at < bytes.length) {
    const byte = bytes[at];
    if (byte === quote) return at + 1;
    if (byte === BACKSLASH) {
      at = escapeEnd(bytes, at);
      if (at < 0) return at;
    } else if (byte < SPACE && isLineEnd(byte)) break;
    else at++;
  }
  return ~at;
}

function escapeEnd(bytes: Uint8Array, backslash: number): number {
  if (backslash + 1 === bytes.length) return ~bytes.length;
  const digits = ESCAPE_DIGITS[bytes[backslash + 1]];
  if (digits < 0) return ~backslash;
  const end = backslash + 2 + digits;
  for (let at = backslash + 2; at < end; at++) {
    if (at === bytes.length) return ~at;
    if (!IS_HEX[bytes[at]]) return ~backslash;
  }
  return end;
}

/**
 * Python's `pprint` breaks a long string after white space, into literals on successive lines. Gives the start of the
 * literal that carries on from the one ending at `end`, or -1. Two double-quoted ones are JSON with a comma missing.
 */
export function continuation(bytes: Uint8Array, end: number): number {
  const last = bytes[end - 2];
  if (last !== SPACE && (last !== LETTER_N || bytes[end - 3] !== BACKSLASH)) return -1;
  const next = skipBlanks(bytes, end);
  const isPython = bytes[next] === APOSTROPHE || (bytes[next] === QUOTE && bytes[end - 1] === APOSTROPHE);
  return isPython && hasLineEnd(bytes, end, next) ? next : -1;
}

/** Like `literalEnd`, for a whole string value with its continuations. */
export function stringEnd(bytes: Uint8Array, start: number): number {
  let next = start;
  let end: number;
  do {
    end = literalEnd(bytes, next);
    next = end < 0 ? -1 : continuation(bytes, end);
  } while (next >= 0);
  return end;
}

/** The end of a run without quotes: a bare key, a number or a constant. It is `start` if there is none. */
export function wordEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && IS_WORD[bytes[at]] && !isNoBreakSpace(bytes, at)) at++;
  return at;
}

/** The end of the standard JSON number at `start`, or -1. */
export function numberEnd(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === MINUS ? start + 1 : start;
  at = bytes[at] === ZERO ? at + 1 : digitsEnd(bytes, at);
  if (at >= 0 && bytes[at] === DOT) at = digitsEnd(bytes, at + 1);
  if (at >= 0 && (bytes[at] | LOWER_CASE) === LETTER_E) {
    at = digitsEnd(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
  }
  return at >= 0 && wordEnd(bytes, at) === at ? at : -1;
}

function digitsEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at > start ? at : -1;
}

export function keyEnd(bytes: Uint8Array, start: number): number {
  return isQuote(bytes[start]) ? literalEnd(bytes, start) : wordEnd(bytes, start);
}

/** The start of the value of the member whose key is at `keyStart`, in JSON that has been scanned. */
export function valueAfterKey(bytes: Uint8Array, keyStart: number): number {
  const colon = skipBlanks(bytes, keyEnd(bytes, keyStart));
  return skipBlanks(bytes, colon + 1);
}
