/** Rows as the router takes them, and what a cell's text means. */
import type { Feature } from '../model.ts';

/** Text is already trimmed. */
export type Cell = string | number;

export interface Rows {
  /** Absent where the columns have no names. */
  readonly header?: readonly string[];
  /** The cells, column by column. */
  readonly columns: readonly ArrayLike<Cell>[];
  readonly rowCount: number;
  /** Whether the rows write 7,5 for 7.5, which settles `1,250` and `1.250`. Absent where nothing tells. */
  readonly decimalComma?: boolean;
  /** A program gave the columns, in the order of training. */
  readonly isInOrder?: boolean;
}

const MISSING = /^(|na|nan|-nan|n\/a|#n\/a|<na>|null|none|missing|\?)$/i;
const WORDS = new Map([
  ['true', 1],
  ['false', 0],
  ['inf', Number.POSITIVE_INFINITY],
  ['+inf', Number.POSITIVE_INFINITY],
  ['-inf', Number.NEGATIVE_INFINITY],
]);
const OTHER_BASE = /^0[box]/i;
const WITH_COMMA = /^[-+]?\d*,\d+(e[-+]?\d+)?$/i;
/** One mark before three digits may be a decimal mark or part thousands. */
export const DECIMAL_OR_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([-+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

export function isMissingCell(cell: Cell): boolean {
  return typeof cell === 'number' ? Number.isNaN(cell) : MISSING.test(cell);
}

/** The number that a cell spells. NaN if it spells none, or could be read as two. */
export function cellNumber(cell: Cell, decimalComma?: boolean): number {
  if (typeof cell === 'number') return cell;
  const plain = Number(cell);
  if (Number.isNaN(plain)) return unusualNumber(cell.replace('−', '-'), decimalComma);
  if (cell === '' || (cell[0] === '0' && OTHER_BASE.test(cell))) return Number.NaN;
  return decimalComma && DECIMAL_OR_THOUSANDS.test(cell) ? unusualNumber(cell, true) : plain;
}

/** The number that the model's tests get to see. */
export function castNumber(number: number, cast: Feature['cast'], zeroWithin = 0): number {
  if (Math.abs(number) <= zeroWithin) return 0;
  return cast === 'float32' ? Math.fround(number) : cast ? Math.trunc(number) : number;
}

function unusualNumber(text: string, decimalComma: boolean | undefined): number {
  if (DECIMAL_OR_THOUSANDS.test(text)) {
    if (decimalComma === undefined) return Number(text);
    return Number(decimalComma ? text.replace('.', '').replace(',', '.') : text.replace(',', ''));
  }
  if (WITH_COMMA.test(text)) return Number(text.replace(',', '.'));
  const [, whole, , fraction = '0'] = GROUPED.exec(text) ?? [];
  if (whole) return Number(`${whole.replace(/[^-\d]/g, '')}.${fraction}`);
  return WORDS.get(text.toLowerCase()) ?? Number(text);
}

/**
 * What labels have in common when one tool wrote `1` or `TRUE` and another `1.0` or `True`.
 * Leading zeros and long digit strings mark an id, which stays as it is.
 */
export function labelKey(label: Cell, decimalComma?: boolean): Cell {
  const number = typeof label === 'string' && /^0\d|^\d{16}/.test(label) ? Number.NaN : cellNumber(label, decimalComma);
  return Number.isNaN(number) ? label : number;
}

/** By way of upper case, so that `ß` meets `SS`. */
export function caseless(name: string): string {
  return name.normalize('NFKC').toUpperCase().toLowerCase();
}

/** A name without its case, spaces and punctuation. */
export function nameKey(name: string): string {
  return caseless(name).replace(/[^\p{L}\p{N}\p{M}]/gu, '');
}

/** A name or a cell as messages quote it. */
export function quoted(text: Cell): string {
  const whole = String(text);
  return `"${whole.length > 60 ? `${whole.slice(0, 59)}…` : whole}"`;
}
