/** Mends the edges of a parsed table: a header in two rows, a row of units, a row of totals and a footer. */

import { type LazyList, lazyList, some } from '../../tree/building/lazy-list.ts';
import { amountIn } from './amount.ts';
import { namesTree } from './detect.ts';
import type { LazyTable } from './table.ts';

export type Body = Pick<LazyTable, 'columns' | 'lines' | 'warnings'> & { header: readonly string[] };

const TOTAL = /^(grand )?totals?:?$/i;
const LONGEST_FOOTER = 4;

export function bodyOf({ header = [], columns, lines }: LazyTable, isLiteral = false): Body {
  if (lines.length < 3) return { header, columns, lines, warnings: [] };

  const rowAt = (row: number): string[] => columns.map((cells) => cells.at(row) ?? '');
  const isNumber = (cell: string): boolean => !Number.isNaN(amountIn(cell));
  let footer = 0;
  const isNote = (row: number): boolean => row > 2 && !rowAt(row).slice(1).some(Boolean);
  while (!isLiteral && footer < LONGEST_FOOTER && isNote(lines.length - 1 - footer)) footer++;
  const isNumeric = (column: number): boolean => !some(part(columns[column], 1, footer + 1), (cell) => !isNumber(cell));
  const [first, last] = [rowAt(0), rowAt(lines.length - 1 - footer)];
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
    columns.every((cells) => !some(part(cells, 0, footer + 1), (cell) => cell === last[0]));

  const [above, below] = [Number(isHeader || isUnits), isTotal ? footer + 1 : 0];
  const after = footer > 0 ? ' with what follows it' : '';
  return {
    header: isHeader ? first : header,
    columns: above || below ? columns.map((cells) => part(cells, above, below)) : columns,
    lines: lines.subarray(above, lines.length - below),
    warnings: [
      ...(isUnits ? [`Line ${lines[0]} seems to give units, and is left out.`] : []),
      ...(isTotal ? [`Line ${lines.at(-below)} seems to give totals, and is left out${after}.`] : []),
    ],
  };
}

/** Without some rows at the top and the bottom. */
export function part(cells: LazyList<string>, above: number, below: number): LazyList<string> {
  return lazyList(cells.length - above - below, (row) => cells.at(row + above));
}
