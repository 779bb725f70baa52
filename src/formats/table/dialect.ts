/** How a table's text is written: what parts its cells, and what its decimal mark is. */
import { cellNumber, DECIMAL_OR_THOUSANDS } from '../../decision/routing/cells.ts';
import { each, type LazyList } from '../../tree/building/lazy-list.ts';
import type { Job } from '../../tree/job.ts';
import { firstRows } from './csv.ts';

/** The comma comes last and so loses a tie, since the cells between semicolons often hold decimal commas. */
const DELIMITERS = ['\t', ';', '|', ','];
/** Stands in where there is a single column. Decoding refuses text that holds it. */
const NO_DELIMITER = '\0';
const SAMPLE_ROWS = 60;
const SAMPLE_LENGTH = 1 << 20;
const LAST_MARK = /^[-−+]?[\d., ]*([.,])\d+(e[-+]?\d+)?$/i;
/** Under a lone name, `7,5` is one number and not two. */
const ONE_COLUMN_OF_NUMBERS = /^\s*[^\d\s,;|][^\n,;|\t]*(\n+ *(-?\d+(,\d+)?|NA) *)+\n*$/;
const FENCE = /^```.*$/gm;
const EXCEL_HINT = /^"?sep=(.)"?[,;\t]*(?=\n|$)/i;

interface Dialect {
  delimiter: string;
  /** The text to parse, with the same lines as before. */
  text: string;
  /** Its first rows that are not empty, trimmed. */
  sample: string[][];
}

export function findDialect(pasted: string): Dialect {
  const whole = pasted.trimStart().startsWith('```') ? pasted.replace(FENCE, '') : pasted;
  const hint = EXCEL_HINT.exec(whole);
  const body = hint ? whole.slice(hint[0].length) : whole;
  const delimiter = hint?.[1] ?? guessDelimiter(body.slice(0, SAMPLE_LENGTH));
  const text = withoutSpaceBeforeQuotes(body, delimiter);
  return { delimiter, text, sample: sampleRows(text.slice(0, SAMPLE_LENGTH), delimiter) };
}

function sampleRows(text: string, delimiter: string): string[][] {
  return firstRows(text, delimiter, SAMPLE_ROWS)
    .map((cells) => cells.map((cell) => cell.trim()))
    .filter((cells) => cells.length > 1 || cells[0] !== '');
}

/** The commonest number of cells, and how many rows have it. The larger wins a tie, since titles are narrow. */
export function usualWidth(rows: readonly string[][]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, count };
}

function guessDelimiter(head: string): string {
  if (ONE_COLUMN_OF_NUMBERS.test(head.split('\n', SAMPLE_ROWS).join('\n'))) return NO_DELIMITER;
  let best = { delimiter: NO_DELIMITER, share: 0 };
  for (const delimiter of DELIMITERS) {
    const rows = sampleRows(withoutSpaceBeforeQuotes(head, delimiter), delimiter);
    const split = rows.filter(({ length }) => length > 1);
    // One row more, for a header that is a cell short.
    const share = Math.min(usualWidth(split).count + 1, split.length) / rows.length;
    const startsSplit = rows[0]?.length > 1;
    if (share > best.share && (startsSplit || split.length >= rows.length / 3)) best = { delimiter, share };
  }
  return best.share === 0 && isSpaced(head) ? ' ' : best.delimiter;
}

/** R's write.table and NumPy's savetxt part cells by one space. Quotes or numbers tell that from a column of words. */
function isSpaced(head: string): boolean {
  const rows = sampleRows(head, ' ');
  const { width, count } = usualWidth(rows);
  if (width < 2 || count < rows.length - 1) return false;
  return head.startsWith('"') || rows.slice(1).every((cells) => cells.every((cell) => !Number.isNaN(cellNumber(cell))));
}

/** People type `a, "b, c"`, in which CSV sees no quoted cell. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!DELIMITERS.includes(delimiter) || !text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
}

/** Told by the numbers that can be read only one way. Undefined if there are none, or they disagree. */
export function* usesDecimalComma(columns: readonly LazyList<string>[], delimiter: string): Job<boolean | undefined> {
  const marks = new Set<string>();
  let hasComma = false;
  for (const cells of columns) {
    yield 1;
    each(cells, (cell) => {
      hasComma ||= cell.includes(',');
      const mark = mayBeDecimal(cell) && LAST_MARK.exec(cell)?.[1];
      if (mark && !DECIMAL_OR_THOUSANDS.test(cell) && cell.indexOf(mark) === cell.lastIndexOf(mark)) marks.add(mark);
    });
  }
  if (!hasComma) return undefined;
  if (marks.size > 0) return marks.size === 1 ? marks.has(',') : undefined;
  // Spreadsheets turn to semicolons because the comma is taken.
  return delimiter === ';' || undefined;
}

/** Spares most cells the pattern. */
function mayBeDecimal(cell: string): boolean {
  if (cell === '' || cell[cell.length - 1] > '9') return false;
  for (let at = 0; at < cell.length; at++) if (cell[at] === '.' || cell[at] === ',') return true;
  return false;
}
