/** Rows under named columns, from a table or from JSON records, and how a reading picks its columns. */
import { nameKey, quoted } from '../../decision/routing/cells.ts';
import { InputError, type Place } from '../../errors/input-error.ts';
import type { LazyList } from '../../tree/building/lazy-list.ts';
import type { Detail, ReaderChoice } from '../../tree/document/document.ts';
import type { Listing } from '../building/listed-document.ts';
import type { Candidate } from '../shape/candidate.ts';
import { wordsOf } from '../shape/hints.ts';
import { rankedLabels, type ScoredField } from '../shape/label-field.ts';

export interface Sheet {
  readonly header: readonly string[];
  readonly rowCount: number;
  /** Records in JSON or XML. They may just be data, and their cells take time to decode. */
  readonly isRecords?: boolean;
  /** No cell is taken to mean more than it says: `NA` is a name, and a parent is an id or unknown. */
  readonly isLiteral?: boolean;
  /** All of a column's cells, or at least the first `most`. */
  cells(column: number, most?: number): readonly string[];
  /** Where cells are quick to make: a column that keeps none. */
  lazyCells?(column: number): LazyList<string>;
  /** The filled cells of a row, but for those in the `used` columns. */
  details(row: number, used: readonly number[]): Detail[];
  /** For the first rows: how many spaces stand before the first cell, where rows are lines of text. */
  indents?(count: number): number[];
  /** Such as "line 7". */
  nameRow(row: number): string;
  placeOf(row: number): Place;
}

export type SheetTree = Omit<Listing, 'format'>;
export interface SheetCandidate extends Candidate<SheetTree> {
  /** The first release had no such reading. */
  isLater?: boolean;
}

/** The column that counts records from 0, where they have no ids and may refer to each other by their places. */
export const POSITION = '#';

const SAMPLE_ROWS = 1000;
const MOST_COLUMNS = 50;

export interface Column {
  at: number;
  name: string;
  cells: readonly string[];
}

/** For a reading that goes through a whole column only a few times. */
export function cellsOf(sheet: Sheet, column: number): LazyList<string> {
  return sheet.lazyCells?.(column) ?? sheet.cells(column);
}

/** The top left of a sheet, by which its shape is judged. */
export function sampleOf(sheet: Sheet): Column[] {
  return sheet.header
    .slice(0, MOST_COLUMNS)
    .map((name, at) => ({ at, name, cells: sheet.cells(at, SAMPLE_ROWS).slice(0, SAMPLE_ROWS) }));
}

/** The columns that may name the rows, the best first. */
export function labelColumns(sample: readonly Column[], id: number, used: readonly number[]): (Column & ScoredField)[] {
  const fields = sample
    .filter(({ at }) => !used.includes(at))
    .map((column) => ({
      ...column,
      values: column.cells,
      isId: column.at === id,
      isNested: column.name.includes('.'),
    }));
  return rankedLabels(fields, sample[0]?.cells.length ?? 0);
}

export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / Math.max(items.length, 1);
}

/** The column of the first of `names` that is there, or -1. The names are written as `nameKey` gives them. */
export function columnNamed({ header }: Pick<Sheet, 'header'>, names: readonly string[]): number {
  // A field within a record's object, such as `data.id`, is second best.
  const spellings = [header.map(nameKey), header.map((name) => nameKey(wordsOf(name)))];
  return spellings.flatMap((keys) => names.map((name) => keys.indexOf(name))).find((column) => column >= 0) ?? -1;
}

/** The column that a setting names: -1 if it is set to none, and `undefined` if it is not set. */
export function chosenColumn({ header }: Sheet, name: string | undefined): number | undefined {
  if (!name) return name === undefined ? undefined : -1;
  const column = header.includes(name) ? header.indexOf(name) : columnNamed({ header }, [nameKey(name)]);
  if (column >= 0) return column;
  throw new InputError(`There is no column or key ${quoted(name)}.`, `Choose among ${listed(header)}.`);
}

export function listed(names: readonly string[]): string {
  return names.slice(0, 20).map(quoted).join(', ') + (names.length > 20 ? ', …' : '');
}

/** A choice for each setting, now at the given column. Labels and levels may also be none. */
export function columnChoices({ header }: Sheet, columns: Record<string, number>): () => ReaderChoice[] {
  return () =>
    Object.entries(columns).map(([setting, column]) => ({
      setting,
      label: setting[0].toUpperCase() + setting.slice(1).replace(/\d+/, ' $&'),
      value: header[column] ?? '',
      options: /^(label|level)/.test(setting) ? ['', ...header] : [...header],
    }));
}

export function isUnique(cells: readonly string[]): boolean {
  const seen = new Set<string>();
  return cells.every((cell, row) => cell !== '' && seen.add(cell).size > row);
}
