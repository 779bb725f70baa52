/** Mends the edges of a parsed table: a header in two rows, a row of units, a row of totals. */

import { type LazyList, lazyList, some } from '../../tree/building/lazy-list.ts';
import { amountIn } from './amount.ts';
import { namesTree } from './detect.ts';
import type { LazyTable } from './table.ts';

export type Body = Pick<LazyTable, 'columns' | 'lines' | 'warnings'> & { header: readonly string[] };

const TOTAL = /^(grand )?totals?:?$/i;

export function bodyOf({ header = [], columns, lines }: LazyTable): Body {
  if (lines.length < 3) return { header, columns, lines, warnings: [] };

  const isNumber = (cell: string): boolean => !Number.isNaN(amountIn(cell));
  const isNumeric = (column: number): boolean => !some(part(columns[column], 1, 1), (cell) => !isNumber(cell));
  const [first, last] = [0, lines.length - 1].map((row) => columns.map((cells) => cells.at(row) ?? ''));
  const wordsOverNumbers = !first.some(isNumber) && first.some((cell, column) => cell !== '' && isNumeric(column));
  const isHeader =
    header.includes('') && !namesTree(header) && (namesTree(first) || (wordsOverNumbers && !first.includes('')));
  const isUnits =
    wordsOverNumbers && first[0] === '' && first.every((cell, column) => cell === '' || isNumeric(column));
  // If another row names it, or it has no sums, "Total" is a node like any other.
  const isTotal =
    TOTAL.test(last[0]) &&
    last.some(isNumber) &&
    last.slice(1).every((cell, column) => cell === '' || isNumeric(column + 1)) &&
    columns.every((cells) => !holds(part(cells, 0, 1), last[0]));

  const [above, below] = [Number(isHeader || isUnits), Number(isTotal)];
  return {
    header: isHeader ? first : header,
    columns: above || below ? columns.map((cells) => part(cells, above, below)) : columns,
    lines: lines.subarray(above, lines.length - below),
    warnings: [
      ...(isUnits ? [`Line ${lines[0]} seems to give units, and is left out.`] : []),
      ...(isTotal ? [`Line ${lines.at(-1)} seems to give totals, and is left out.`] : []),
    ],
  };
}

/** Without some rows at the top and the bottom. */
function part(cells: LazyList<string>, above: number, below: number): LazyList<string> {
  return lazyList(cells.length - above - below, (row) => cells.at(row + above));
}

function holds(cells: LazyList<string>, wanted: string): boolean {
  return some(cells, (cell) => cell === wanted);
}
