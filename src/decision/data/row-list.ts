/** Which rows of a table are listed, in what order, and by which columns they are told apart. */
import { cellNumber, type Rows } from '../routing/cells.ts';
import { confusionRow } from './fit.ts';
import { errorAt, type RoutedTable } from './routed-table.ts';

export interface RowFilter {
  /** A cell of the confusion matrix. */
  cell?: { truth: number; predicted: number };
  /** By default `row`, ascending. `error` goes by size, and puts rows without one last. */
  sorting?: { order: 'row' | 'error'; descending: boolean };
}

export function listRows(table: RoutedTable, rows: Int32Array, { cell, sorting }: RowFilter): Int32Array {
  const { router, routed, target } = table;
  const isListed = (row: number): boolean =>
    !cell ||
    !target ||
    (!routed.obstacles[row] &&
      routed.classes[row] === cell.predicted &&
      confusionRow(target, router.model.classes.length, row) === cell.truth);
  const listed = rows.filter(isListed).sort();
  if (sorting?.order !== 'error') return sorting?.descending ? listed.reverse() : listed;
  const keys = new Float64Array(table.rows.rowCount);
  for (const row of listed) {
    const error = errorAt(table, row);
    keys[row] = error === undefined ? Number.MAX_VALUE : Math.abs(error) * (sorting.descending ? -1 : 1);
  }
  return listed.sort((a, b) => keys[a] - keys[b] || a - b);
}

const SAMPLE_ROWS = 500;
/** More would push the prediction out of sight. */
const MOST_IDENTIFYING = 2;
const NAMING = /(^|[^a-z])(id|name|key|title|code|no|number)$/i;
const CAMEL_NAMING = /[a-z](Id|ID|Name)$/;

/**
 * The `spare` columns that tell which row is which: those called an id or a name, and then those whose cells nearly all
 * differ and are words or running numbers. A measurement differs from row to row too, but identifies nothing.
 */
export function identifyingColumns({ header, columns, rowCount, decimalComma }: Rows, spare: number[]): number[] {
  const count = Math.min(rowCount, SAMPLE_ROWS);
  const isCalledSo = (column: number): boolean =>
    [NAMING, CAMEL_NAMING].some((name) => name.test(header?.[column] ?? ''));
  const tellsApart = (column: number): boolean => {
    const cells = Array.from({ length: count }, (_, row) => columns[column][row]);
    const share = new Set(cells).size / count;
    if (isCalledSo(column)) return share > 0.5;
    const numbers = cells.map((cell) => cellNumber(cell, decimalComma));
    const isRunning = numbers.every((number, row) => Number.isInteger(number) && !(number <= numbers[row - 1]));
    return share > 0.9 && (isRunning || numbers.every(Number.isNaN));
  };
  return spare
    .filter(tellsApart)
    .sort((a, b) => Number(isCalledSo(b)) - Number(isCalledSo(a)))
    .slice(0, MOST_IDENTIFYING)
    .sort((a, b) => a - b);
}
