/** Rows that each spell out a whole path: in one column, or with a column for each level. */
import { isMissingCell } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { PathLinks } from '../../tree/building/path-links.ts';
import { splitPathLine } from '../../tree/building/path-segments.ts';
import type { Detail } from '../../tree/document/document.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { amountIn } from './amount.ts';
import { NAME_COLUMNS } from './parents.ts';
import {
  chosenColumn,
  columnChoices,
  columnNamed,
  isUnique,
  type Settings,
  type Sheet,
  type SheetTree,
} from './sheet.ts';

const DATE = /^\d{1,4}([-/.])\d\d?\1\d{2,4}\b/;
const SLASH = /[/\\]/;

function mostly(cells: readonly string[], test: (cell: string) => boolean): boolean {
  return cells.filter(test).length * 2 > cells.length;
}

function hasSlashes(cells: readonly string[]): boolean {
  // Roots have no slash, so in a short list they may be half of the rows.
  return cells.filter((cell) => SLASH.test(cell) && !DATE.test(cell)).length * 2 >= cells.length;
}

export function holdsPaths(cells: readonly string[]): boolean {
  if (!isUnique(cells)) return false;
  const known = new Set(cells.map((cell) => cell.replace(/\.$/, '')));
  const dotted = [...known].filter((cell) => cell.includes('.'));
  const extendsAnother = (cell: string): boolean => known.has(cell.slice(0, cell.lastIndexOf('.')));
  return hasSlashes(cells) || (dotted.length * 3 >= cells.length && mostly(dotted, extendsAnother));
}

export function readPaths(sheet: Sheet, path: number, settings: Settings): SheetTree {
  const paths = sheet.cells(path);
  const bySlash = hasSlashes(paths);
  const named = chosenColumn(sheet, settings.label) ?? columnNamed(sheet, NAME_COLUMNS);
  const label = named === path ? -1 : named;
  const split = (cell: string): string[] => (bySlash ? splitPathLine(cell).segments : cell.split('.').filter(Boolean));
  const { links, ...merged } = mergeRows(sheet, [label], (row) => split(paths[row]));
  return {
    ...merged,
    readAs: `paths from ${sheet.header[path]}`,
    label: (node) => {
      const row = links.row[node];
      // The last part of an outline number, such as 1.10.1, means nothing alone.
      const own = !bySlash && /^[\d.]+$/.test(paths[row]) ? paths[row] : links.names[node];
      return (label >= 0 && sheet.cells(label)[row]) || own;
    },
    choices: columnChoices(sheet, { path, label }),
  };
}

/** The columns that hold words. A stray word among numbers, such as "tbd", does not make one. */
export function textColumns(sheet: Sheet): number[] {
  return [...sheet.header.keys()].filter((column) => {
    const filled = sheet.cells(column).filter((cell) => !isMissingCell(cell));
    return mostly(filled, (cell) => Number.isNaN(amountIn(cell)) && !DATE.test(cell) && !/^(true|false)$/i.test(cell));
  });
}

/** In `slots`, -1 is a level that the user has turned off. */
export function readLevels(sheet: Sheet, slots: readonly number[]): SheetTree {
  const levels = slots.filter((column) => column >= 0);
  const columns = levels.map(sheet.cells);
  let above: string[] = [];
  const { links, ...merged } = mergeRows(sheet, levels, (row) => {
    const first = columns.findIndex((cells) => cells[row] !== '');
    if (first < 0) return [];
    // A spreadsheet writes a merged cell once, on its top row.
    above = columns.map((cells, level) => (level < first ? above[level] : cells[row]));
    return above.filter(Boolean);
  });
  const offered = slots.length < sheet.header.length ? [...slots, -1] : slots;
  return {
    ...merged,
    readAs: `levels ${levels.map((column) => sheet.header[column]).join(' › ')}`,
    label: (node) => links.names[node],
    choices: columnChoices(sheet, Object.fromEntries(offered.map((column, level) => [`level${level + 1}`, column]))),
  };
}

type Merged = Pick<SheetTree, 'tree' | 'warnings' | 'details'> & { links: PathLinks };

function mergeRows(sheet: Sheet, used: readonly number[], pathOf: (row: number) => string[]): Merged {
  const links = new PathLinks();
  const sharedRows = new Map<number, number[]>();
  const pathless: number[] = [];
  for (let row = 0; row < sheet.rowCount; row++) {
    const node = links.add(pathOf(row), row);
    if (node < 0) pathless.push(row);
    else if (sharedRows.has(node)) sharedRows.get(node)?.push(row);
    else if (links.row[node] !== row) sharedRows.set(node, [links.row[node], row]);
  }
  if (links.names.length === 0) throw new InputError('The chosen columns are empty.', 'Choose others.');
  const message = `Rows that name no node are left out: ${pathless.length}, from ${sheet.nameRow(pathless[0])}.`;
  return {
    links,
    tree: renumberBreadthFirst(links.parent),
    warnings: pathless.length > 0 ? [{ message }] : [],
    details: (node) => {
      const rows = sharedRows.get(node)?.flatMap((row) => sheet.details(row, used));
      return rows ? joined(rows) : links.row[node] < 0 ? [] : sheet.details(links.row[node], used);
    },
  };
}

/** Rows with one path share a node. It lists all their values, and its amounts are the sums. */
function joined(details: readonly Detail[]): Detail[] {
  const byName = new Map<string, Detail>();
  for (const { name, value, amount } of details) {
    const earlier = byName.get(name);
    if (!earlier) byName.set(name, { name, value, amount });
    else if (earlier.amount === undefined || amount === undefined) {
      byName.set(name, { name, value: `${earlier.value}, ${value}` });
    } else byName.set(name, { name, value: `${earlier.value} + ${value}`, amount: earlier.amount + amount });
  }
  return [...byName.values()];
}
