import { InputError } from '../../errors/input-error.ts';
import { isContinuation } from '../../errors/place.ts';
import { knownBinaryError, unknownBinaryError } from './binary-files.ts';
import { legacyToUtf8 } from './legacy-text.ts';

type Utf16 = 'utf-16le' | 'utf-16be';

const ESCAPE = 0x1b;
const SPACE = 0x20;
const UTF8_BOM = [0xef, 0xbb, 0xbf];
const PIECE_BYTES = 1 << 16;
const SAMPLE_BYTES = 1024;
const EACH_BYTE = 0x01010101;
const ESCAPES = ESCAPE * EACH_BYTE;
const HIGH_BITS = EACH_BYTE << 7;

/**
 * Turns the bytes of a text file into UTF-8 without a BOM or ANSI colours, and refuses binary and empty files.
 * Plain UTF-8 is returned as it is, without a copy. `encoding` only counts for bytes that are not Unicode.
 */
export function decodeToUtf8(raw: Uint8Array, encoding?: string): Uint8Array {
  const refusal = knownBinaryError(raw);
  if (refusal) throw refusal;

  const utf16 = findUtf16(raw);
  let bytes = utf16 ? utf16ToUtf8(raw, utf16) : raw;
  const hasBom = startsWith(bytes, UTF8_BOM);
  if (hasBom) bytes = bytes.subarray(UTF8_BOM.length);

  const { isUtf8, hasNul, hasEscape } = survey(bytes);
  if (hasNul) throw unknownBinaryError();
  if (!isUtf8 && !hasBom) bytes = legacyToUtf8(bytes, encoding);
  if (hasEscape) bytes = withoutColours(bytes);
  if (bytes.every((byte) => byte <= SPACE)) {
    throw new InputError('The input is empty.', 'Give a file or paste text that holds a tree.');
  }
  return bytes;
}

function startsWith(bytes: Uint8Array, prefix: number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** By its BOM, or else by ASCII characters that each have a zero byte on the same side. */
function findUtf16(bytes: Uint8Array): Utf16 | undefined {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    throw new InputError('This text is in UTF-32, which is not read.', 'Save it as UTF-8 instead.');
  }
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  return (['utf-16le', 'utf-16be'] as const).find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample);
    const ascii = text.replace(/[^ -~\t\r\n]/g, '');
    return ascii.length > text.length * 0.4;
  });
}

/** In pieces, since the whole may be too long for one string. */
function utf16ToUtf8(bytes: Uint8Array, encoding: Utf16): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  const utf8 = new Uint8Array(Math.ceil(bytes.length / 2) * 3);
  let size = 0;
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const text = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: at + PIECE_BYTES < bytes.length });
    size += encoder.encodeInto(text, utf8.subarray(size)).written;
  }
  return utf8.slice(0, size);
}

interface Survey {
  isUtf8: boolean;
  hasNul: boolean;
  hasEscape: boolean;
}

/** Decodes piece by piece and keeps nothing. */
function survey(bytes: Uint8Array): Survey {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const lenient = new TextDecoder('utf-8');
  const found: Survey = { isUtf8: true, hasNul: false, hasEscape: false };
  for (let start = 0; start < bytes.length && !found.hasNul; ) {
    let end = Math.min(start + PIECE_BYTES, bytes.length);
    for (let step = 0; step < 3 && isContinuation(bytes[end]); step++) end--;
    const piece = bytes.subarray(start, end);
    start = end;
    if (isPlainAscii(piece)) continue;
    let text: string;
    try {
      text = (found.isUtf8 ? strict : lenient).decode(piece);
    } catch {
      found.isUtf8 = false;
      text = lenient.decode(piece);
    }
    found.hasNul = text.includes('\0');
    found.hasEscape ||= text.includes('\x1b');
  }
  return found;
}

/** Whole words with no NUL, escape or high bit. Asking that of four bytes at once is far quicker than decoding them. */
function isPlainAscii(bytes: Uint8Array): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length % 4 !== 0) return false;
  for (let at = 0, end = bytes.length; at < end; at += 4) {
    const word = words.getInt32(at, true);
    // Taking 1 from an ASCII byte sets its high bit only if it was 0.
    if ((word | (word - EACH_BYTE) | ((word ^ ESCAPES) - EACH_BYTE)) & HIGH_BITS) return false;
  }
  return true;
}

/** A copy without the sequences `ESC [ … m`. */
function withoutColours(bytes: Uint8Array): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const end = bytes[at] === ESCAPE ? colourEnd(bytes, at) : at;
    if (end > at) at = end;
    else kept[size++] = bytes[at++];
  }
  return kept.slice(0, size);
}

/** The end of the colour sequence at `start`, or `start` if it is another kind of sequence. */
function colourEnd(bytes: Uint8Array, start: number): number {
  if (String.fromCharCode(bytes[start + 1]) !== '[') return start;
  let at = start + 2;
  while ('0123456789;:'.includes(String.fromCharCode(bytes[at]))) at++;
  return String.fromCharCode(bytes[at]) === 'm' ? at + 1 : start;
}
