/** The rows of a report that add up other rows. As nodes they would count everything twice. */

import { itemsIn, type LazyList } from '../../tree/building/lazy-list.ts';
import { amountIn } from './amount.ts';

const WORD = '(?:grand |sub-? ?)?totals?|(?:zwischen|gesamt)?summe|gesamt|ergebnis|sous-total';
export const MENTIONS_TOTAL = new RegExp(WORD, 'i');
/** "Total", "Total for Rent" or "France Total". */
const TOTAL_OF = new RegExp(`^(?:(?:${WORD})(?: for| -|:)?(?: +(.+))?|(.+?)(?: -)? +(?:${WORD}):?)$`, 'i');
/** No report that people read is longer, and looking takes a pass over every cell. */
const MOST_ROWS = 100_000;

/** A row is one if it is called a total, and an amount of it is the sum of the rows since its group began. */
export function subtotalRows(columns: readonly LazyList<string>[], decimalComma?: boolean): number[] {
  const rowCount = columns[0]?.length ?? 0;
  if (rowCount > MOST_ROWS) return [];
  const table = columns.map((cells) => itemsIn(cells));
  // By column and row: the sum of the rows above, subtotals apart.
  const sums = table.map(() => new Float64Array(rowCount + 1));
  const groupStarts = new Map<string, number>();
  const found: number[] = [];

  const addsUp = (row: number, start = row): boolean =>
    start < row &&
    table.some((cells, column) => {
      const [amount, sum] = [amountIn(cells[row], decimalComma), sums[column][row] - sums[column][start]];
      // Each part may have been rounded.
      const slack = Number.isInteger(amount) ? Math.min(1, Math.abs(sum) / 1000) : 0.005 * (row - start + 1);
      return sum !== 0 && Math.abs(amount - sum) <= slack + 1e-9;
    });

  for (let row = 0; row < rowCount; row++) {
    const named = table.map((cells) => TOTAL_OF.exec(cells[row])).find(Boolean);
    const group = (named?.[1] ?? named?.[2])?.toLowerCase();
    const starts = group ? [groupStarts.get(group)] : [(found.at(-1) ?? -1) + 1, 0];
    const isSubtotal = !!named && starts.some((start) => addsUp(row, start));
    if (isSubtotal) found.push(row);
    if (isSubtotal && group) groupStarts.delete(group);
    for (const [column, cells] of table.entries()) {
      const amount = isSubtotal ? 0 : amountIn(cells[row], decimalComma);
      sums[column][row + 1] = sums[column][row] + (amount || 0);
      const name = Number.isNaN(amount) && cells[row].toLowerCase();
      if (name && !groupStarts.has(name)) groupStarts.set(name, row);
    }
  }
  // A total that another row names, as its parent perhaps, is a node like any other.
  const isNamed = (cell: string): boolean => TOTAL_OF.test(cell) && groupStarts.has(cell.toLowerCase());
  return found.filter((row) => !table.some((cells) => isNamed(cells[row])));
}
