/** Tells a table from prose and outlines, whose lines may also hold commas and tabs. */
import { nameKey } from '../../decision/routing/cells.ts';
import type { Input } from '../input.ts';
import { suggestsParent } from '../shape/hints.ts';
import { amountIn } from './amount.ts';
import { findDialect, usualWidth } from './dialect.ts';
import { edgeColumns } from './edges.ts';
import { findHeading, isStaircase } from './heading.ts';
import { isUnique } from './sheet.ts';

const MOST_HEADER_WORDS = 4;

/** Whether these are column names that speak of a tree. */
export function namesTree(header: readonly string[]): boolean {
  return !!edgeColumns(header) || header.some((name) => suggestsParent(name) && isName(name));
}

function isName(cell: string): boolean {
  return cell.split(' ').length <= MOST_HEADER_WORDS && !/[a-z]{3}[.!]$/.test(cell);
}

/** The first release took an indented report for an outline, unless each of its rows had an amount. */
export function looksLikeTable({ head, isLongerThanHead }: Input, isFirstRelease = false): boolean {
  const { text, delimiter, sample } = findDialect(head);
  const rows = sample.filter((cells) => cells.some(Boolean));
  // The head may stop in the middle of its last row.
  if (isLongerThanHead && rows.length > 2) rows.pop();
  if (delimiter === '\0' || rows.length === 0) return false;
  // With tabs, it is an indented outline.
  if (delimiter !== '\t' && isStaircase(rows)) return true;
  const { skip, header, width } = findHeading(rows, []);
  const body = rows.slice(skip);
  const top = header ?? body[0];
  const usual = usualWidth(body);
  const indented = text.match(delimiter === '\t' ? /^ +\S/gm : /^[ \t]+\S/gm)?.length ?? 0;
  const isOutline = indented * 3 > rows.length && indented < rows.length;
  // A report leaves the column of its indented names without a header, and R that of its rows' names.
  const mayLackName = header && !isFirstRelease && (isOutline || /^" {2}/m.test(text) || namesTree(top));
  if (width < 2 || top.filter(Boolean).length < (mayLackName ? 1 : 2)) return false;
  const isRegular = usual.width >= width && usual.count >= body.length * 0.8;
  if (namesTree(top)) {
    // A header this plain claims even a damaged table, so that its fault is reported.
    const isPlain = !!edgeColumns(top) || top.some((name) => /^(parent|manager|)id$|^parent$/.test(nameKey(name)));
    const hasCells = body.length === 0 || body.some(({ length }) => length > 1);
    if (isPlain ? hasCells : !isOutline && isRegular && body.length > 0 && top.every(isName)) return true;
  }
  if (body.length === 0 || skip > body.length + 2 || !isRegular || !',;\t'.includes(delimiter)) return false;
  if (delimiter === '\t') return body.filter((cells) => cells.filter(Boolean).length > 1).length * 2 > body.length;
  // People put a space after a comma, and programs do not.
  const isTyped = (text.split(`${delimiter} `).length - 1) * 2 > text.split(delimiter).length - 1;
  const hasNumbers = top.some((_, column) => body.every((cells) => !Number.isNaN(amountIn(cells[column] ?? ''))));
  if (isOutline) {
    // Its groups may have no amounts of their own.
    const areAmounts = (cells: string[]): boolean =>
      cells.length > 0 && cells.every((cell) => !Number.isNaN(amountIn(cell)));
    const hasAmounts = top.some((_, column) => areAmounts(body.map((cells) => cells[column]).filter(Boolean)));
    const isReport = isFirstRelease ? hasNumbers && skip === 1 : hasAmounts && !!header;
    return !isTyped && isReport && !/\d/.test(top.join()) && usual.count === body.length;
  }
  if (!isTyped) return true;
  const isTerse = rows.slice(Math.max(skip - 1, 0)).every((cells) => isName(cells[cells.length - 1]));
  return top.every(isName) && (hasNumbers || (isTerse && !isUnique(body.map(([first]) => first))));
}
