/** CSV that is safe to open in a spreadsheet. */

/** Null and undefined are written as an empty cell. */
type CsvCell = string | number | null | undefined;

const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const PLAIN_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Semicolons and tabs too, since a spreadsheet may split at those and find a formula behind one. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** One row with its line end. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function csvLine(cells: readonly CsvCell[]): string {
  // A lone empty cell is quoted, or readers would skip its row as an empty line.
  return `${cells.map(cellText).join(',') || '""'}\n`;
}

function cellText(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const inert = FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
