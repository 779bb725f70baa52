// Delimited text to rows of cells. What the rows mean is for the caller to say.
//
// It splits as Papa Parse does, and csv.test.ts holds it to that. But it finds cells as offsets, and makes no string
// until one is wanted: that library takes longer to split a million rows than the JSON reader takes for its whole job.

import { InputError } from '../../errors/input-error.ts';
import { checkCount, ONE_TEXT } from '../../errors/limits.ts';
import { isDue, tell } from '../../tree/progress.ts';
import { placeInText } from '../text-place.ts';

export interface CsvRecord {
  cells: string[];
  /** The line on which the row starts, from 1. A quoted cell may run over several. */
  line: number;
}

/** A cell that goes on after its second quote, which shows that quotes are only text. Plain TSV has no quoting. */
const QUOTE_AS_TEXT = /(?:^|\t)"[^"\t\n]+" *[^"\s]/m;
const QUOTE = 0x22;
const LINE_FEED = 0x0a;
const BYTE_ORDER_MARK = 0xfeff;

/** Visits every row of `text`, which has LF line ends, so that a large file need not be held as rows. */
export function eachRecord(text: string, delimiter: string, visit: (record: CsvRecord) => void): void {
  for (const row = new RowCursor(text, delimiter); row.next(); ) visit({ cells: row.cells(), line: row.line });
}

/** For a guess at the dialect: the text may be cut short or the delimiter wrong, so faults of quoting are passed over. */
export function firstRows(text: string, delimiter: string, most: number): string[][] {
  const rows: string[][] = [];
  for (const row = new RowCursor(text, delimiter, true); rows.length < most && row.next(); ) rows.push(row.cells());
  return rows;
}

/** The cell between two of a cursor's `bounds`. */
export function cellAt(text: string, start: number, end: number): string {
  return start >= 0 ? text.slice(start, end) : text.slice(~start, end).replaceAll('""', '"');
}

/** Stands on one row at a time. */
export class RowCursor {
  /** The line on which the row starts, from 1. */
  line = 0;
  width = 0;
  /** Where each cell's text starts and ends. A start is complemented if the text has doubled quotes. */
  readonly bounds: number[] = [];
  private readonly text: string;
  private readonly delimiter: number;
  private readonly hasQuoting: boolean;
  private readonly isLenient: boolean;
  private at: number;
  private nextLine = 1;
  private isDone: boolean;

  constructor(text: string, delimiter: string, isLenient = false) {
    this.text = text;
    this.delimiter = delimiter.charCodeAt(0);
    this.hasQuoting = text.includes('"') && (isLenient || delimiter !== '\t' || !QUOTE_AS_TEXT.test(text));
    this.isLenient = isLenient;
    this.at = Number(text.charCodeAt(0) === BYTE_ORDER_MARK);
    this.isDone = this.at === text.length;
  }

  /** Where the next row starts. */
  get offset(): number {
    return this.at;
  }

  /** Goes to the next row, if there is one. */
  next(): boolean {
    if (this.isDone) return false;
    const { text } = this;
    this.line = this.nextLine++;
    if (isDue(this.line)) tell({ count: this.line, of: 'lines' });
    this.width = 0;
    do {
      if (this.hasQuoting && this.at < text.length && text.charCodeAt(this.at) === QUOTE) this.addQuoted();
      else this.addBare();
      this.isDone = this.at === text.length;
    } while (!this.isDone && text.charCodeAt(this.at++) !== LINE_FEED);
    return true;
  }

  cell(column: number): string {
    return cellAt(this.text, this.bounds[2 * column], this.bounds[2 * column + 1]);
  }

  cells(): string[] {
    const cells: string[] = [];
    while (cells.length < this.width) cells.push(this.cell(cells.length));
    return cells;
  }

  private add(start: number, end: number, next: number): void {
    checkCount(next - this.at, ONE_TEXT);
    this.bounds[2 * this.width] = start;
    this.bounds[2 * this.width++ + 1] = end;
    this.at = next;
  }

  private addBare(): void {
    const { text, delimiter } = this;
    let end = this.at;
    for (; end < text.length; end++) {
      const unit = text.charCodeAt(end);
      if (unit === delimiter || unit === LINE_FEED) break;
    }
    this.add(this.at, end, end);
  }

  private addQuoted(): void {
    const { text } = this;
    const start = this.at + 1;
    for (let at = start, hasQuotes = false; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === LINE_FEED) this.nextLine++;
      if (unit !== QUOTE) continue;
      const next = this.endAfter(at);
      if (next >= 0) {
        this.add(hasQuotes ? ~start : start, at, next);
        return;
      }
      hasQuotes = true;
      if (text[++at] !== '"') this.refuse('This quoted cell does not end at its closing quote.');
    }
    this.refuse('This quote is never closed.');
    this.add(start, text.length, text.length);
  }

  private refuse(reason: string): void {
    const remedy = 'Put the whole cell in quotes, and double each quote inside it.';
    if (!this.isLenient) throw new InputError(reason, remedy, placeInText(this.text, this.at));
  }

  /** Where the cell ends if this quote closes it, or else -1. Blanks may stand between the two. */
  private endAfter(quote: number): number {
    const { text } = this;
    if (quote === text.length - 1) return text.length;
    for (let at = quote + 1; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === this.delimiter || unit === LINE_FEED) return at;
      if (text[at].trim() !== '') break;
    }
    return -1;
  }
}
