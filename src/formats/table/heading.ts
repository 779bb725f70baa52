/** The top of a table: title rows, then a header or none. */
import { cellNumber, isMissingCell, nameKey } from '../../decision/routing/cells.ts';
import { usualWidth } from './dialect.ts';

interface Heading {
  /** How many rows come before the data. */
  skip: number;
  /** With an empty name for an index column. */
  header?: string[];
  width: number;
}

/** `sample` is the first rows. `names` are those the header is expected to hold, if any are known. */
export function findHeading(sample: readonly string[][], names: readonly string[]): Heading {
  const { width } = usualWidth(sample.filter(({ length }) => length > 1));
  if (names.length === 0 && isStaircase(sample)) return { skip: 0, width };
  const named = rowOfNames(sample, names);
  const first =
    named >= 0
      ? named
      : Math.max(
          0,
          sample.findIndex((_, row) => !isTitle(sample, row, width)),
        );
  const [cells = [], ...body] = sample.slice(first);
  if (named < 0 && isData(cells, body)) return { skip: first, width: cells.length };

  const header = [...cells];
  while (header.length > 1 && header.at(-1) === '' && body.every((row) => !row[header.length - 1])) header.pop();
  if (lacksIndexName(header, body)) header.unshift('');
  return { skip: first + 1, header, width: header.length };
}

/** An outline typed in a spreadsheet: one cell in each row, at most a column further right than the one above. */
export function isStaircase(rows: readonly string[][]): boolean {
  const steps = rows.map((cells) => cells.findIndex(Boolean));
  const isStep = (cells: readonly string[], row: number): boolean =>
    cells.length > 1 && cells.findLastIndex(Boolean) === steps[row] && steps[row] <= (steps[row - 1] ?? -1) + 1;
  return steps.includes(1) && rows.every(isStep);
}

/** The heading, or none if it would take a row of numbers. pandas's numbered columns beside an index stay a header. */
export function aboveNumbers(heading: Heading, sample: readonly string[][]): Heading {
  const { skip, header } = heading;
  const isRow = (cells: readonly string[], row: number): boolean =>
    header && row === skip - 1 ? cells[0] !== '' && cells.some(isNumber) : cells.every(isNumber);
  const first = sample.slice(0, skip).findIndex(isRow);
  return first < 0 ? heading : { skip: first, width: sample[first].length };
}

function isNumber(cell: string): boolean {
  return !Number.isNaN(cellNumber(cell)) || !Number.isNaN(cellNumber(cell, true));
}

/** The first row that holds most of the names. Names that are numbers could be data, so then it takes them all. */
function rowOfNames(sample: readonly string[][], names: readonly string[]): number {
  const keys = [...new Set(names.map(nameKey))].filter((key) => key !== '');
  if (keys.length === 0) return -1;
  if (names.every(isNumber)) return names.every((name) => sample[0]?.includes(name)) ? 0 : -1;
  return sample.findIndex((cells) => {
    const held = new Set(cells.map(nameKey));
    return keys.filter((key) => held.has(key)).length > keys.length / 2;
  });
}

function isTitle(sample: readonly string[][], row: number, width: number): boolean {
  const cells = sample[row];
  const filled = cells.filter((cell) => cell !== '');
  if (width === 1 || (cells.length === width && filled.length > 0 && filled.every(isNumber))) return false;
  // An index and one column.
  const isNarrow = sample.every((each) => !each.slice(2).some(Boolean));
  if (isNarrow && cells[0] === '' && filled.length === 1) return false;
  if (filled.length < 2) return true;
  // A title may hold a comma, but a narrow row that only data follows is a header that does not fit.
  const next = sample.slice(row + 1).find(({ length }) => length === width);
  return cells.length < width - 1 && !!next && !next.some(isNumber);
}

const unnumbered = (text: string): string => text.replace(/\d+/g, '0');

/** A row is data if it has a number, and each word comes again further down: as it is, renumbered, or starting a path. */
function isData(cells: readonly string[], body: readonly string[][]): boolean {
  // pandas numbers the columns that have no names.
  const numbered = cells[0] === '' ? cells.slice(1) : cells;
  if (cells.length > 2 && body.length > 0 && numbered.every((cell, column) => cell === String(column))) return false;
  const comesAgain = (cell: string, column: number): boolean => {
    const folder = `${/^\/?[^/]*/.exec(cell)?.[0]}/`;
    const pattern = unnumbered(cell);
    return body.some(({ [column]: other = '' }) => unnumbered(other) === pattern || other.startsWith(folder));
  };
  return (
    cells.some(isNumber) && cells.every((cell, at) => isNumber(cell) || isMissingCell(cell) || comesAgain(cell, at))
  );
}

/** R's write.table gives each row its name, and the header no cell above those. */
function lacksIndexName(header: readonly string[], body: readonly string[][]): boolean {
  return (
    body.every(({ length }) => length === header.length + 1) &&
    body.some((cells) => cells.at(-1) !== '') &&
    new Set(body.map(([name]) => name)).size === body.length
  );
}
