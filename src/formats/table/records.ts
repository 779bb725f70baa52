/** Rows that a program gives as objects or arrays. */
import type { Cell, Rows } from '../../decision/routing/cells.ts';

/** Null, undefined and NaN are missing values. */
export type RowValue = string | number | bigint | boolean | null | undefined;

/** Values by feature name, or in the order of the training data's columns. */
export type RowRecord = Readonly<Record<string, RowValue>> | ArrayLike<RowValue>;

export function recordRows(records: readonly RowRecord[]): Rows {
  const isList = (record: RowRecord): boolean => Array.isArray(record) || ArrayBuffer.isView(record);
  const byPosition = records.length > 0 && isList(records[0]);
  const columns = new Map<string, Cell[]>();
  for (const [row, record] of records.entries()) {
    if (typeof record !== 'object' || record === null || isList(record) !== byPosition) {
      throw new TypeError(`The rows must be all objects or all arrays, but rows[${row}] is not.`);
    }
    if (byPosition && record.length !== records[0].length) {
      throw new TypeError(`rows[${row}] has ${record.length} values, but rows[0] has ${records[0].length}.`);
    }
    // Array.from fills the holes of an array, which would shift the columns after them.
    for (const [name, value] of Object.entries(byPosition ? Array.from(record as ArrayLike<RowValue>) : record)) {
      const cells = columns.get(name) ?? new Array<Cell>(records.length).fill(Number.NaN);
      columns.set(name, cells);
      cells[row] = typeof value === 'number' ? value : String(value ?? '').trim();
    }
  }
  const header = byPosition ? undefined : [...columns.keys()];
  return { header, columns: [...columns.values()], rowCount: records.length };
}
