/** The rows of a report that add up other rows. As nodes they would count everything twice. */

import { counted } from '../../decision/numbers.ts';
import { itemsIn, lazyList } from '../../tree/building/lazy-list.ts';
import { amountIn } from './amount.ts';
import type { Body } from './body.ts';

const WORD = '(?:grand |sub-? ?)?totals?|(?:zwischen|gesamt)?summe|gesamt|(?:gesamt)?ergebnis|sous-total';
/** "Total", "Total for Rent" or "France Total". */
const TOTAL_OF = new RegExp(`^(?:(?:${WORD})(?: for| -|:)?(?: +(.+))?|(.+?)(?: -)? +(?:${WORD}):?)$`, 'i');
/** No report that people read is longer, and looking takes a pass over every cell. */
const MOST_ROWS = 100_000;
const LONGEST_NAME = 200;

const isCalledTotal = (cell: string): boolean => cell.length <= LONGEST_NAME && TOTAL_OF.test(cell);
const mentions = (text: string): number => text.match(new RegExp(WORD, 'gi'))?.length ?? 0;

/** A row is one if it is called a total, and its place or an amount of it bears that out. */
export function subtotalRows({ header, columns, lines }: Body, text: string, decimalComma?: boolean): number[] {
  const rowCount = lines.length;
  if (rowCount > MOST_ROWS || mentions(text) === mentions(header.join())) return [];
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
      const slack = Number.isInteger(amount)
        ? Math.min((row - start) / 2, Math.abs(sum) / 100)
        : 0.005 * (row - start + 1);
      return sum !== 0 && Math.abs(amount - sum) <= slack + 1e-9;
    });

  for (let row = 0; row < rowCount; row++) {
    const at = table.findIndex((cells) => isCalledTotal(cells[row]));
    const named = at < 0 ? null : TOTAL_OF.exec(table[at][row]);
    const group = (named?.[1] ?? named?.[2])?.toLowerCase();
    const starts = group ? [groupStarts.get(group)] : [(found.at(-1) ?? -1) + 1, 0];
    // A pivot table's total may be a mean. It stands under its group's name, with the deeper levels empty.
    const closesGroup =
      !!group &&
      table[at][starts[0] ?? -1]?.toLowerCase() === group &&
      table[at + 1]?.[row] === '' &&
      /\p{L}/u.test(table[at + 1][row - 1]);
    const isSubtotal = closesGroup || (!!named && starts.some((start) => addsUp(row, start)));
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
  const isNamed = (cell: string): boolean => isCalledTotal(cell) && groupStarts.has(cell.toLowerCase());
  return found.filter((row) => !table.some((cells) => isNamed(cells[row])));
}

export function withoutSubtotals(body: Body, rows: readonly number[]): Body {
  const gone = new Set(rows);
  const kept = [...body.lines.keys()].filter((row) => !gone.has(row));
  const line = body.lines[rows[0]];
  const warning =
    rows.length === 1
      ? `Line ${line} gives a subtotal, and is left out.`
      : `${counted(rows.length, 'row')} give subtotals, and are left out. The first is line ${line}.`;
  return {
    header: body.header,
    columns: body.columns.map((cells) => lazyList(kept.length, (row) => cells.at(kept[row]))),
    lines: Int32Array.from(kept, (row) => body.lines[row]),
    warnings: [...body.warnings, warning],
  };
}
