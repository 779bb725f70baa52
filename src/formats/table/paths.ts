/** A column that holds each row's whole path: `src/a.ts`, `1.10.1`, `Food > Tea`. */
import { splitPathLine } from '../../tree/building/path-segments.ts';
import type { Settings } from '../shape/candidate.ts';
import { labelHint, suggestsPath } from '../shape/hints.ts';
import { NAMES_WELL } from '../shape/label-field.ts';
import { DATE } from './amount.ts';
import { mergeRows } from './merged-rows.ts';
import {
  type Column,
  chosenColumn,
  columnChoices,
  isUnique,
  labelColumns,
  type Sheet,
  type SheetCandidate,
  type SheetTree,
  shareOf,
} from './sheet.ts';

const SLASH = /[/\\]/;
const ARROW = /\s[>›»→]\s/;
/** These also stand within names, so they only part paths that extend each other. */
const WEAK_MARKS = [/\./, /::?/, /[>|]/];

export function pathCandidates(sheet: Sheet, sample: Column[], settings: Settings, insists: boolean): SheetCandidate[] {
  const scored = sample
    .map((column) => ({
      at: column.at,
      score: scoreOf({ ...column, cells: shortened(sheet, column.at, column.cells) }, sheet),
    }))
    .sort((a, b) => b.score - a.score);
  const likely = scored[0].score > 0 ? scored[0].at : Math.max(sheet.header.findIndex(suggestsPath), 0);
  if (!insists && scored[0].score === 0) return [];
  const path = chosenColumn(sheet, settings.path || undefined) ?? likely;
  const name = sheet.header[path];
  return [
    {
      score: scored[0].score,
      title: `paths from ${name}`,
      settings: { path: name },
      isLater:
        !isUnique(sample[path]?.cells ?? []) ||
        !markOf(sample[path]?.cells ?? [])?.test('/.') ||
        (path > 0 && !suggestsPath(name)),
      read: () => readPaths(sheet, sample, path, settings),
    },
  ];
}

/** A plan may number its top level 1.0 and 2.0, with 1.1 under the first. */
function shortened(
  { header, isLiteral, isRecords }: Sheet,
  column: number,
  cells: readonly string[],
): readonly string[] {
  const isPadded =
    !isLiteral && !isRecords && suggestsPath(header[column]) && cells.every((cell) => /^\d+(\.\d+)+$/.test(cell));
  return isPadded ? cells.map((cell) => cell.replace(/(\.0)+$/, '')) : cells;
}

function scoreOf({ at, name, cells }: Column, { isRecords }: Sheet): number {
  const mark = markOf(cells);
  if (!mark) return 0;
  // Several rows under one path are the items of a category.
  if (!isUnique(cells)) return mark === ARROW || (mark === SLASH && suggestsPath(name) && !isRecords) ? 0.68 : 0;
  const isExpected = suggestsPath(name) || (at === 0 && !isRecords);
  // Prices such as 1, 1.5 and 2 extend each other too.
  if (!isExpected && cells.every((cell) => /^\d+(\.\d+)?$/.test(cell) || /^\w+:\/\//.test(cell))) return 0;
  if (mark === ARROW || extendEachOther(cells, mark)) return isExpected ? 0.87 : 0.75;
  if (isExpected && !isRecords) return 0.8;
  return mark === SLASH && shareFolders(cells) ? 0.67 : isExpected ? 0.55 : 0;
}

/** Files lie at several depths, and together. Media types, dates and addresses do not. */
function shareFolders(cells: readonly string[]): boolean {
  const paths = cells.map((cell) => split(cell, SLASH));
  const folders = new Set(paths.map((steps) => steps.slice(0, -1).join('/')));
  const depths = new Set(paths.map(({ length }) => length));
  return depths.size > 1 && folders.size < cells.length && !cells.some((cell) => /:\/\/|\s\/|\/\s/.test(cell));
}

function markOf(cells: readonly string[]): RegExp | undefined {
  // Roots have no mark, so in a short list they may be half of the rows.
  const strong = [ARROW, SLASH].find((mark) => shareOf(cells, (cell) => mark.test(cell) && !DATE.test(cell)) >= 0.5);
  return strong ?? [SLASH, ARROW, ...WEAK_MARKS].find((mark) => extendEachOther(cells, mark));
}

function extendEachOther(cells: readonly string[], mark: RegExp): boolean {
  const marked = cells.filter((cell) => mark.test(cell));
  if (marked.length * 3 < cells.length) return false;
  const known = new Set(cells.map((cell) => split(cell, mark).join('\n')));
  const longer = marked.map((cell) => split(cell, mark)).filter(({ length }) => length > 1);
  return (
    longer.length * 3 >= cells.length && shareOf(longer, (steps) => known.has(steps.slice(0, -1).join('\n'))) > 0.5
  );
}

function split(cell: string, mark: RegExp): string[] {
  return mark === SLASH
    ? splitPathLine(cell).segments
    : cell
        .split(mark)
        .map((step) => step.trim())
        .filter(Boolean);
}

function readPaths(sheet: Sheet, sample: Column[], path: number, settings: Settings): SheetTree {
  const written = sheet.cells(path);
  const paths = shortened(sheet, path, written);
  const some = paths.slice(0, sample[0].cells.length);
  const mark = markOf(some) ?? [SLASH, ARROW].find((each) => some.some((cell) => each.test(cell))) ?? WEAK_MARKS[0];
  // Numbers need a name beside them. Words only give way to a column that says it is the name.
  const isNumbered = some.every((cell) => !/\p{L}{2}/u.test(cell));
  const likely = labelColumns(sample, -1, [path]).find(({ name, score }) =>
    isNumbered ? score >= NAMES_WELL : labelHint(name) >= 0.75 && score > 1.6,
  );
  const named = chosenColumn(sheet, settings.label) ?? likely?.at ?? -1;
  const label = named === path ? -1 : named;
  const areItems = label >= 0 && !isUnique(some);
  const stepsOf = (row: number): string[] => [
    ...split(paths[row], mark),
    ...(areItems ? [sheet.cells(label)[row]] : []),
  ];
  const { links, ...merged } = mergeRows(sheet, [label], (row) => stepsOf(row).filter(Boolean));
  return {
    ...merged,
    readAs: `paths from ${sheet.header[path]}`,
    label: (node) => {
      const row = links.row[node];
      // The last part of an outline number, such as 1.10.1, means nothing alone.
      const own = mark !== SLASH && /^[\d.]+$/.test(paths[row]) ? written[row] : links.names[node];
      return (label >= 0 && sheet.cells(label)[row]) || own;
    },
    choices: columnChoices(sheet, { path, label }),
  };
}
