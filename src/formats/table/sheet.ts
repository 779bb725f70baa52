/** Rows under named columns, from a table or from JSON records, and how a reading picks its columns. */
import { nameKey, quoted } from '../../decision/routing/cells.ts';
import { InputError, type Place } from '../../errors/input-error.ts';
import type { Detail, ReaderChoice } from '../../tree/document/document.ts';
import type { Listing } from '../building/listed-document.ts';

export interface Sheet {
  readonly header: readonly string[];
  readonly rowCount: number;
  cells(column: number): readonly string[];
  /** The filled cells of a row, but for those in the `used` columns. */
  details(row: number, used: readonly number[]): Detail[];
  /** Such as "line 7". */
  nameRow(row: number): string;
  placeOf(row: number): Place;
}

export type Settings = Readonly<Record<string, string | undefined>>;
export type SheetTree = Omit<Listing, 'format'>;

/** The column of the first of `names` that is there, or -1. The names are written as `nameKey` gives them. */
export function columnNamed({ header }: Pick<Sheet, 'header'>, names: readonly string[]): number {
  const keys = header.map(nameKey);
  return names.map((name) => keys.indexOf(name)).find((column) => column >= 0) ?? -1;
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
