/** Rows that a program gives as objects or arrays. */
import type { Cell, Rows } from '../../decision/routing/cells.ts';

/** Null, undefined and NaN are missing values. */
export type RowValue = string | number | bigint | boolean | null | undefined;

/** Values by feature name, or in the order of the training data's columns. */
export type RowRecord = Readonly<Record<string, RowValue>> | ArrayLike<RowValue>;

export function recordRows(records: readonly RowRecord[]): Rows {
  const rowCount = records.length;
  const lists = records.filter(isList);
  const areLists = lists.length > 0;
  const stray = records.findIndex((record) => typeof record !== 'object' || !record || isList(record) !== areLists);
  if (stray >= 0) throw new TypeError(`The rows must be all objects or all arrays, but rows[${stray}] is not.`);
  if (areLists) return { columns: columnsOfLists(lists), rowCount, isInOrder: true };

  const columns = new Map<string, Cell[]>();
  for (const [row, record] of records.entries()) {
    for (const [name, value] of Object.entries(record)) {
      const cells = columns.get(name) ?? new Array<Cell>(rowCount).fill(Number.NaN);
      columns.set(name, cells);
      cells[row] = cellOf(value);
    }
  }
  return { header: [...columns.keys()], columns: [...columns.values()], rowCount };
}

function isList(record: RowRecord): record is ArrayLike<RowValue> {
  return Array.isArray(record) || ArrayBuffer.isView(record);
}

function columnsOfLists(lists: readonly ArrayLike<RowValue>[]): ArrayLike<Cell>[] {
  const width = lists[0].length;
  const odd = lists.findIndex(({ length }) => length !== width);
  if (odd >= 0) throw new TypeError(`rows[${odd}] has ${lists[odd].length} values, but rows[0] has ${width}.`);
  const columns = Array.from({ length: width }, () => new Float64Array(lists.length));
  const holdsOthers = new Uint8Array(width);
  // Row by row, since each row lies apart in memory.
  for (let row = 0; row < lists.length; row++) {
    const list = lists[row];
    for (let column = 0; column < width; column++) {
      const value = list[column];
      if (typeof value === 'number') columns[column][row] = value;
      else holdsOthers[column] = 1;
    }
  }
  return columns.map((numbers, column) => (holdsOthers[column] ? lists.map((list) => cellOf(list[column])) : numbers));
}

function cellOf(value: RowValue): Cell {
  return typeof value === 'number' ? value : String(value ?? '').trim();
}
