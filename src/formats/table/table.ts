/** CSV and TSV as people and spreadsheets save them, read into columns of text. */

import { counted } from '../../decision/numbers.ts';
import type { Rows } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { checkCount } from '../../errors/limits.ts';
import { itemsIn, type LazyList } from '../../tree/building/lazy-list.ts';
import { asPart, finish, inSteps, type Job } from '../../tree/job.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import { decodeToUtf8 } from '../decoding/decode.ts';
import { unpacked } from '../decoding/unpack.ts';
import { Input } from '../input.ts';
import { IntList } from '../json/readings/int-list.ts';
import { cellAt, RowCursor } from './csv.ts';
import { findDialect, usesDecimalComma } from './dialect.ts';
import { aboveNumbers, findHeading } from './heading.ts';

/** Cells are trimmed. Title rows, empty lines and an unnamed index column are left out. */
export interface Table extends Rows {
  readonly columns: readonly (readonly string[])[];
  /** By row: the line on which it starts, from 1. */
  readonly lines: readonly number[];
  readonly warnings: readonly string[];
}

/** The same, with each cell left in the text until it is asked for. */
export interface LazyTable extends Omit<Table, 'columns' | 'lines'> {
  readonly lines: Int32Array;
  readonly columns: readonly LazyList<string>[];
}

export interface TableOptions {
  /** For a file that is not Unicode. */
  encoding?: string;
  /** Names that the header is expected to hold. They tell it from titles and data where its looks do not. */
  names?: readonly string[];
  /** Keeps a row of empty cells, such as `,,,`, as one whose values are all missing, so that results line up. */
  keepEmptyRows?: boolean;
  /** For a table of numbers, whose first row must not be lost as a title or a header just because it looks odd. */
  numbersAreData?: boolean;
  /** Keeps an unnamed first column if it names the rows. */
  keepsRowNames?: boolean;
}

const INDEX_NAME = /^(|Unnamed: 0)$/;

/** Reads text, or a file in any encoding, gzipped or not. Rejects with an `InputError`. `run` may pause the work. */
export async function readTable(
  source: string | Uint8Array,
  options?: TableOptions,
  run: (job: Job<Table>) => Table | Promise<Table> = finish,
): Promise<Table> {
  if (typeof source === 'string') return run(tableJob(Input.fromText(source), options));
  const bytes = await unpacked(source);
  if (bytes.every((byte) => byte <= 0x20)) throw noRows();
  return run(tableJob(new Input(decodeToUtf8(bytes, options?.encoding)), options));
}

export function parseTable(input: Input, options?: TableOptions): Table {
  return finish(tableJob(input, options));
}

function* tableJob(input: Input, options?: TableOptions): Job<Table> {
  const table = yield* asPart(0, 0.4, lazyTable(input, options));
  const columns: string[][] = [];
  for (const cells of table.columns) {
    yield 0.4 + (0.6 * columns.length) / table.columns.length;
    columns.push(itemsIn(cells));
  }
  return { ...table, columns, lines: itemsIn(table.lines) };
}

export function* lazyTable(input: Input, options: TableOptions = {}): Job<LazyTable> {
  const { names = [], keepEmptyRows = false, numbersAreData, keepsRowNames } = options;
  checkMarks(input.bytes, '\n', CAPACITY.rows);
  checkMarks(input.bytes, '\n,;\t|', CAPACITY.cells);
  const { text, delimiter, sample } = findDialect(input.text);
  const filledSample = sample.filter(isFilled);
  if (filledSample.length === 0) throw noRows();
  const heading = findHeading(filledSample, names);
  const { skip, header, width } = numbersAreData ? aboveNumbers(heading, filledSample) : heading;
  checkCount(width, CAPACITY.columns);
  const hasRowNames = keepsRowNames && namesRows(filledSample.slice(skip));
  const first = header && width > 1 && INDEX_NAME.test(header[0]) && !hasRowNames ? 1 : 0;
  const bounds = Array.from({ length: width - first }, () => new IntList(2));
  const lines = new IntList();
  let skipped = 0;
  const emptyLines: number[] = [];

  const take = (row: RowCursor): void => {
    const { line } = row;
    const filled = isFilledFrom(row, 0);
    if (skipped < skip) {
      if (filled) skipped++;
      return;
    }
    // With one column, only quotes tell an empty cell from an empty line.
    if (!filled && !(keepEmptyRows && (row.width > 1 || input.lines[line - 1] === '""'))) return;
    if (!filled && !header && lines.length === 0) return;
    if (filled && (row.width < width || isFilledFrom(row, width))) throw raggedRow(input, row, width, !!header);
    for (let column = first; column < width; column++) {
      bounds[column - first].push(filled ? row.bounds[2 * column] : 0);
      bounds[column - first].push(filled ? row.bounds[2 * column + 1] : 0);
    }
    lines.push(line);
    if (!filled) emptyLines.push(line);
  };
  const row = new RowCursor(text, delimiter);
  yield* inSteps(text.length + 1, (_, to) => {
    while (row.offset < to && row.next()) take(row);
  });

  const columns = bounds.map((list) => new TextColumn(text, list.toArray()));
  const mayHoldCommas = text.includes(delimiter === ',' ? '"' : ',');
  return {
    header: header?.slice(first),
    columns,
    rowCount: lines.length,
    lines: lines.toArray(),
    decimalComma: mayHoldCommas ? yield* usesDecimalComma(columns, delimiter) : undefined,
    warnings: emptyLines.length > 0 ? [emptyRowsWarning(emptyLines)] : [],
  };
}

/** Whether the first cells are more than a count, such as 1, 2 or r1, r2. */
function namesRows(rows: readonly string[][]): boolean {
  const words = new Set(rows.map(([cell]) => cell.replace(/\P{L}/gu, '')));
  return words.size > 1;
}

class TextColumn implements LazyList<string> {
  readonly length: number;
  private readonly text: string;
  private readonly bounds: Int32Array;

  constructor(text: string, bounds: Int32Array) {
    this.length = bounds.length / 2;
    this.text = text;
    this.bounds = bounds;
  }

  at(row: number): string | undefined {
    return row < this.length ? trimmed(cellAt(this.text, this.bounds[2 * row], this.bounds[2 * row + 1])) : undefined;
  }
}

/** Few cells have anything to trim, and looking is quicker than the call. */
function trimmed(cell: string): string {
  const isBare = cell === '' || (isInk(cell.charCodeAt(0)) && isInk(cell.charCodeAt(cell.length - 1)));
  return isBare ? cell : cell.trim();
}

const isInk = (unit: number): boolean => unit > 0x20 && unit < 0xa0;

function isFilledFrom(row: RowCursor, first: number): boolean {
  for (let column = first; column < row.width; column++) if (trimmed(row.cell(column)) !== '') return true;
  return false;
}

function isFilled(cells: readonly string[]): boolean {
  return cells.some((cell) => cell.trim() !== '');
}

function noRows(): InputError {
  return new InputError('The table is empty.', 'Give a header, and then a line for each row.');
}

/** Such a row may as well be a spreadsheet's padding. */
function emptyRowsWarning(lines: readonly number[]): string {
  const which =
    lines.length === 1 ? `Line ${lines[0]} has` : `${counted(lines.length, 'line')}, from line ${lines[0]}, have`;
  return `${which} only empty cells, which were taken as missing values.`;
}

function raggedRow(input: Input, { width: count, line }: RowCursor, width: number, hasHeader: boolean): InputError {
  return new InputError(
    `This row has ${counted(count, 'cell')}, but the ${hasHeader ? 'header' : 'first row'} has ${width}.`,
    count > width
      ? 'Put quotes around any cell that holds the delimiter.'
      : 'Give every row a cell for each column, empty if need be, or remove the line.',
    input.placeAtLine(line - 1),
  );
}
