// The text of a source, for editing. Of a long one the editor gets a window, and the rest stays as it is.

import { isContinuation, placeInBytes } from '../errors/place.ts';
import { decodeToUtf8 } from '../formats/decoding/decode.ts';
import { unpacked } from '../formats/decoding/unpack.ts';
import { contentOf, type Source } from './source.ts';

/** A place as an error tells it, a byte, or the next occurrence of some text from a byte on. */
export type Spot = { line: number; column: number } | { offset: number } | { text: string; from: number };

export interface SourceText {
  /** Its lines end in LF, as in a text field. */
  text: string;
  /** The index in `text` of the spot that was asked for, if there is one, and its byte in the source. */
  found?: { index: number; offset: number };
  /** What surrounds a window. `before`, the text with `lineEnd`, and `after` make the source, unpacked and in UTF-8. */
  window?: {
    before: Blob;
    after: Blob;
    lineEnd: string;
    firstLine: number;
    firstColumn: number;
    start: number;
    end: number;
  };
}

/** A text field with more than this lags on every key. */
const MOST_EDITABLE = 300_000;
/** How far a window reaches to each side, and how much further to end with a whole line. */
const REACH = { least: 8000, further: 1000 };
const [LF, CR] = [0x0a, 0x0d];
const BOM = '\uFEFF';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const withLf = (text: string): string => text.replace(/\r\n?/g, '\n');
const endsLine = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);

/** `undefined` for a binary file. */
export async function sourceText(source: Source, encoding?: string, spot?: Spot): Promise<SourceText | undefined> {
  try {
    const raw = await unpacked(await contentOf(source));
    const isAsTyped = typeof source === 'string' && raw.length <= MOST_EDITABLE;
    const bytes = isAsTyped ? raw : decodeToUtf8(raw, encoding);
    return textAround(bytes, spot && offsetOf(bytes, spot), decoder.decode(raw.subarray(0, 3)) === BOM ? BOM : '');
  } catch {
    return undefined;
  }
}

function textAround(bytes: Uint8Array, offset: number | undefined, bom: string): SourceText {
  const isWhole = bytes.length <= MOST_EDITABLE;
  const start = isWhole ? 0 : edgeNear(bytes, (offset ?? 0) - REACH.least, -1);
  const end = isWhole ? bytes.length : edgeNear(bytes, (offset ?? 0) + REACH.least, 1);
  const textTo = (at: number): string => decoder.decode(bytes.subarray(start, at));
  const found = offset === undefined ? undefined : { index: withLf(textTo(offset)).length, offset };
  const text = textTo(end);
  if (isWhole) return { text: withLf(text), found };
  const { line: firstLine, column: firstColumn } = placeInBytes(bytes, start);
  const before = new Blob([bom, bytes.subarray(0, start) as BlobPart]);
  const after = new Blob([bytes.subarray(end) as BlobPart]);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return { text: withLf(text), found, window: { before, after, lineEnd, firstLine, firstColumn, start, end } };
}

/** The start of a line if there is one nearby, and else that of a character. */
function edgeNear(bytes: Uint8Array, wanted: number, step: 1 | -1): number {
  for (let at = wanted; Math.abs(at - wanted) <= REACH.further; at += step) {
    if (at <= 0 || at >= bytes.length) return at <= 0 ? 0 : bytes.length;
    if (endsLine(bytes, at - 1)) return at;
  }
  return startOfCharacter(bytes, wanted);
}

function startOfCharacter(bytes: Uint8Array, offset: number): number {
  let at = Math.max(0, Math.min(offset, bytes.length));
  while (at > 0 && (isContinuation(bytes[at]) || (bytes[at] === LF && bytes[at - 1] === CR))) at--;
  return at;
}

function offsetOf(bytes: Uint8Array, spot: Spot): number | undefined {
  if ('offset' in spot) return startOfCharacter(bytes, spot.offset);
  if ('text' in spot) {
    const wanted = new TextEncoder().encode(spot.text);
    return indexOf(bytes, wanted, spot.from) ?? indexOf(bytes, wanted, 0);
  }
  let at = 0;
  for (let line = 1; line < spot.line && at < bytes.length; at++) if (endsLine(bytes, at)) line++;
  for (let column = 1; column < spot.column && at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; column++)
    do at++;
    while (isContinuation(bytes[at]));
  return at;
}

function indexOf(bytes: Uint8Array, wanted: Uint8Array, from: number): number | undefined {
  for (let at = bytes.indexOf(wanted[0], from); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    let matched = 1;
    while (matched < wanted.length && bytes[at + matched] === wanted[matched]) matched++;
    if (matched === wanted.length) return at;
  }
  return undefined;
}
