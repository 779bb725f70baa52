/**
 * CSV and TSV. A row is an edge, a node that names its parent, or a path; `readings.ts` decides which. The delimiter,
 * title rows, an index column and decimal commas are dealt with in `table.ts`.
 */
import type { Detail } from '../../tree/document.ts';
import type { Format, ReadDocument, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';
import { InputError } from '../input-error.ts';
import { listedDocument } from '../listed-document.ts';
import { looksLikeTable, namesTree } from './detect.ts';
import { findDialect } from './dialect.ts';
import { amountIn } from './levels.ts';
import { readSheet } from './readings.ts';
import type { Sheet } from './sheet.ts';
import { parseTable } from './table.ts';

/** The apostrophe that keeps a spreadsheet from running a cell as a formula. */
const FORMULA_GUARD = /^'(?=\s*[=+\-@＝＋－＠])/;

export const tableFormat: Format = {
  id: 'csv',
  detect: looksLikeTable,
  read(input: Input, { settings = {} }: ReadOptions): ReadDocument {
    const tree = readSheet(sheetOf(input), settings);
    const kind = findDialect(input.head).delimiter === '\t' ? 'TSV' : 'CSV';
    return listedDocument({ ...tree, format: 'csv', readAs: `${kind}, ${tree.readAs}` });
  },
};

function sheetOf(input: Input): Sheet {
  const table = parseTable(input);
  let { header: top = [], columns, lines } = table;
  // What was taken for a header is the first row if its first name comes again below.
  if (top[0] && !namesTree(top) && columns.slice(0, 3).some((cells) => cells.includes(top[0]))) {
    columns = columns.map((cells, column) => [top[column], ...cells]);
    lines = [Math.max(lines[0] - 1, 1), ...lines];
    top = [];
  }
  if (lines.length === 0) {
    throw new InputError('The table has a header, but no rows.', 'Add a row for each node.', input.placeAtLine(0));
  }
  if (input.text.includes("'")) columns = columns.map((cells) => cells.map((cell) => cell.replace(FORMULA_GUARD, '')));
  const seen = new Set<string>();
  const header = columns.map((_, column) => {
    const name = top[column] || `column ${column + 1}`;
    return seen.size < seen.add(name).size ? name : `${name} (${column + 1})`;
  });
  return {
    header,
    rowCount: lines.length,
    cells: (column) => columns[column],
    details: (row, used) =>
      columns.flatMap((cells, column): Detail[] => {
        const detail = { name: header[column], value: cells[row] };
        if (detail.value === '' || used.includes(column)) return [];
        const amount = amountIn(detail.value, table.decimalComma);
        return [Number.isFinite(amount) ? { ...detail, amount } : detail];
      }),
    nameRow: (row) => `line ${lines[row]}`,
    placeOf: (row) => input.placeAtLine(lines[row] - 1),
  };
}
