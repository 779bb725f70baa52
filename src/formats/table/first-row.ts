/** Whether the first row of a tree's table is its header. Rows for a model have the model's names to go by instead. */

import { itemsIn, type LazyList, lazyList, some } from '../../tree/building/lazy-list.ts';
import type { Settings } from '../shape/candidate.ts';
import { part } from './body.ts';
import { namesTree } from './detect.ts';
import type { LazyTable } from './table.ts';
import { isYes } from './yes-or-no.ts';

const SAMPLE_ROWS = 200;
const YEAR = /^(19|20)\d\d$/;

/** The table with its header made a row, or its first row made the header, where the user or the cells say so. */
export function withFirstRowSettled(table: LazyTable, settings: Settings, isLiteral = false): LazyTable {
  const { header, columns, lines, rowCount } = table;
  const hasHeader = isHeaded(table, settings, isLiteral);
  if (hasHeader === (header !== undefined)) return table;
  if (!header) {
    return {
      ...table,
      header: columns.map((cells) => cells.at(0) ?? ''),
      columns: columns.map((cells) => part(cells, 1, 0)),
      lines: lines.subarray(1),
      rowCount: rowCount - 1,
    };
  }
  const allLines = new Int32Array(rowCount + 1);
  allLines.set(lines, 1);
  allLines[0] = Math.max((lines[0] ?? 1) - 1, 1);
  return {
    ...table,
    header: undefined,
    columns: columns.map((cells, at) => lazyList(rowCount + 1, (row) => (row === 0 ? header[at] : cells.at(row - 1)))),
    lines: allLines,
    rowCount: rowCount + 1,
  };
}

function isHeaded({ header, columns }: LazyTable, settings: Settings, isLiteral: boolean): boolean {
  const answer = isYes(settings, 'header');
  if (answer !== undefined) return answer;
  if (!header || namesTree(header)) return header !== undefined;
  const [first] = header;
  if (first && columns.slice(0, 3).some((cells) => some(cells, (cell) => cell === first))) return false;
  // Whoever names a column by that row knows it to be the header.
  const named = Object.values(settings).flatMap((value = '') => [value, ...value.split(',')]);
  return isLiteral || header.some((name) => name && named.includes(name)) || !isLikeItsRows(header, columns);
}

/** The form of a cell that no column is named like, such as a code, a date or an address. Words have none. */
function formOf(cell: string): string | undefined {
  if (/^[^\s@]+@[^\s@]+$/.test(cell)) return '@';
  return /\d/.test(cell) ? cell.replace(/-?\d[\d.,]*/g, '0') : undefined;
}

/** No cell is a word above numbers, codes or dates, and some cell comes again below, or has the form of those that do. */
function isLikeItsRows(header: readonly string[], columns: readonly LazyList<string>[]): boolean {
  // Columns of amounts may be named by years, by sizes, or by their own numbers.
  const numbers = header.filter(Boolean).map(Number).filter(Number.isFinite);
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  if (steps.includes(1) || (steps.length > 1 && steps.every((step) => step > 0))) return false;
  const verdicts = header.map((top, column): boolean | undefined => {
    const cells = itemsIn(columns[column], SAMPLE_ROWS).filter(Boolean);
    if (top === '' || cells.length === 0) return undefined;
    if (YEAR.test(top) && !cells.every((cell) => YEAR.test(cell))) return false;
    const forms = cells.map(formOf);
    if (forms.filter(Boolean).length > 0.8 * cells.length) return !!formOf(top) && forms.includes(formOf(top));
    return cells.filter((cell) => cell === top).length > 1 || undefined;
  });
  return verdicts.includes(true) && !verdicts.includes(false);
}
