import { InputError, type Place } from '../errors/input-error.ts';
import { checkCount, LONGEST_TEXT } from '../errors/limits.ts';
import { isContinuation, placeInLine } from '../errors/place.ts';
import { CAPACITY, checkLines, checkMarks } from './capacity.ts';
import type { JsonIndex } from './json/json-index.ts';
import { scanJson } from './json/scanner.ts';
import { placeInText } from './text-place.ts';

/** The share of a read that scanning its JSON takes. */
export const SCAN_SHARE = 0.5;

const HEAD_BYTES = 8192;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** What the formats detect and read. Each view of the bytes is made when first asked for, and kept. */
export class Input {
  /** UTF-8 without a BOM or ANSI colours. Line ends are as they came. */
  readonly bytes: Uint8Array;
  /** Told how far the read has come while `json` is scanned, which a format's `detect` may set off. */
  onProgress: ((share: number) => void) | undefined;
  private cachedScan: JsonIndex | InputError | undefined;
  private cachedText: string | undefined;
  private cachedHead: string | undefined;
  private cachedLines: string[] | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  static fromText(text: string): Input {
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour sequence starts with ESC.
    return new Input(new TextEncoder().encode(text.replace(/^\uFEFF|\x1b\[[0-9;:]*m/g, '')));
  }

  /** The whole text, with LF line ends. */
  get text(): string {
    if (this.cachedText !== undefined) return this.cachedText;
    if (this.bytes.length > LONGEST_TEXT) {
      throw new InputError('The input is over 512 MiB, which only JSON may be.', 'Export it as JSON, or in parts.');
    }
    checkCount(this.bytes.length, CAPACITY.text);
    for (const lineEnd of '\n\r') checkMarks(this.bytes, lineEnd, CAPACITY.lines);
    this.cachedText = decodeLines(this.bytes);
    return this.cachedText;
  }

  /** The lines of `text`. A line end after the last line adds no empty one. */
  get lines(): readonly string[] {
    if (!this.cachedLines) {
      checkLines(this.bytes);
      this.cachedLines = this.text.split('\n');
      if (this.cachedLines.at(-1) === '') this.cachedLines.pop();
    }
    return this.cachedLines;
  }

  /** The first 8 kB of `text`, for detection that must not decode a huge file. It may stop in mid-line. */
  get head(): string {
    if (this.cachedHead === undefined) {
      let end = Math.min(HEAD_BYTES, this.bytes.length);
      while (end > 0 && isContinuation(this.bytes[end])) end--;
      this.cachedHead = decodeLines(this.bytes.subarray(0, end));
    }
    return this.cachedHead;
  }

  /** Whether the input goes on after `head`, whose last line may then be cut. */
  get isLongerThanHead(): boolean {
    return this.bytes.length > HEAD_BYTES;
  }

  /** The input scanned as JSON. Throws an `InputError` if it is not; either way it is scanned only once. */
  get json(): JsonIndex {
    try {
      this.cachedScan ??= scanJson(this.bytes, (share) => this.onProgress?.(share * SCAN_SHARE));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.cachedScan = error;
    }
    if (this.cachedScan instanceof InputError) throw this.cachedScan;
    return this.cachedScan;
  }

  /** The place of `lines[lineIndex][columnIndex]`. */
  placeAtLine(lineIndex: number, columnIndex = 0): Place {
    return placeInLine(this.lines[lineIndex] ?? '', lineIndex, columnIndex);
  }

  /** The place of `text[offset]`. It counts the lines before it, so it suits errors and not loops. */
  placeAtOffset(offset: number): Place {
    return placeInText(this.text, offset);
  }
}

function decodeLines(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
