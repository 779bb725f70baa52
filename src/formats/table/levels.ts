/** A column for each level. Nearly any table of words can be read so, which makes this the last resort. */
import { isMissingCell } from '../../decision/routing/cells.ts';
import { quantityOf } from '../../tree/document/quantity.ts';
import { PLAIN, type Settings } from '../shape/candidate.ts';
import { labelHint, suggestsDepth, suggestsNote, wordsOf } from '../shape/hints.ts';
import { readability } from '../shape/label-field.ts';
import { amountIn, DATE, isInAccountStyle } from './amount.ts';
import { isStaircase } from './heading.ts';
import { mergeRows } from './merged-rows.ts';
import {
  type Column,
  chosenColumn,
  columnChoices,
  type Sheet,
  type SheetCandidate,
  type SheetTree,
  shareOf,
} from './sheet.ts';

/** `levels` lists the columns, and `level1`, `level2` and so on each replace one of them. */
export function levelCandidates(
  sheet: Sheet,
  written: Column[],
  settings: Settings,
  insists: boolean,
): SheetCandidate[] {
  const hasGaps = !sheet.isLiteral && !sheet.isRecords && written.filter(({ cells }) => cells.some(isGap)).length > 1;
  const sample = hasGaps ? written.map((column) => ({ ...column, cells: withGaps(column.cells) })) : written;
  const candidate = (levels: readonly number[], score: number): SheetCandidate => ({
    score,
    title: titleOf(sheet, levels),
    settings: Object.fromEntries([...levels, -1].map((column, at) => [`level${at + 1}`, sheet.header[column] ?? ''])),
    read: () => readLevels(sheet, levels, hasGaps),
  });
  const places = (columns: readonly Column[]): number[] => columns.map(({ at }) => at);
  const worded = sample.filter((column) => holdsWords(column, sheet.isLiteral));
  // Settings take the columns as they are written, so that they mean the same whatever would be guessed.
  if (insists) return [candidate(chosenLevels(sheet, settings, places(worded)), 1)];
  const { levels, score } = likelyLevels(sample, worded);
  if (levels.length < 2) return [];
  if (sheet.isRecords) {
    const areGroups = kindsIn([levels[0]]) > 1 && kindsIn([levels[0]]) < levels[0].cells.length;
    const isFull = levels.every(({ cells }) => !cells.includes(''));
    return score > PLAIN || (areGroups && isFull) ? [candidate(places(levels), score)] : [];
  }
  const isEitherWay = worded.length === 2 && levels.length === 2;
  const isAsWritten = worded.length < 2 || places(worded).join() === places(levels).join();
  return [
    { ...candidate(places(levels), score), isLater: !isAsWritten },
    ...(isAsWritten ? [] : [candidate(places(worded), isEitherWay ? 0.3 : 0.2)]),
  ];
}

/** R writes `NA` for no value. In a single column it may as well be Namibia. */
const isGap = (cell: string): boolean => cell === 'NA';
const withGaps = (cells: readonly string[]): string[] => cells.map((cell) => (isGap(cell) ? '' : cell));

function chosenLevels(sheet: Sheet, settings: Settings, likely: readonly number[]): number[] {
  const listed = settings.levels?.split(',').map((name) => chosenColumn(sheet, name.trim()) ?? -1);
  const levels = settings.levels && listed ? listed : likely.length > 0 ? likely : [0];
  const chosen = sheet.header.map((_, at) => chosenColumn(sheet, settings[`level${at + 1}`]));
  // Levels that are all named, down to an empty one, leave nothing to guess.
  const named = chosen.indexOf(undefined);
  const isWhole = named > 1 && chosen[named - 1] === -1;
  const slots = chosen.map((column, at) => column ?? (isWhole ? -1 : (levels[at] ?? -1)));
  while (slots.at(-1) === -1) slots.pop();
  return slots;
}

/** A stray word among numbers, such as "tbd", does not make a column of words. */
function holdsWords({ cells }: Column, isLiteral = false): boolean {
  const isWord = (cell: string): boolean =>
    (Number.isNaN(amountIn(cell)) || (isLiteral && isInAccountStyle(cell))) &&
    !DATE.test(cell) &&
    !/^(true|false)$/i.test(cell);
  return (
    shareOf(
      cells.slice(0, 200).filter((cell) => !isMissingCell(cell)),
      isWord,
    ) > 0.5 ||
    (cells.length > 200 &&
      cells.slice(0, 200).every(isMissingCell) &&
      cells.some((cell) => cell !== '' && isWord(cell)))
  );
}

/** Such as "5 days" or "250 g". */
const isMeasure = ({ name, cells }: Column): boolean => cells.every((value) => !value || quantityOf({ name, value }));

/** How many different rows these columns have. */
function kindsIn(columns: readonly Column[]): number {
  return new Set(columns[0]?.cells.map((_, row) => columns.map(({ cells }) => cells[row]).join('\n'))).size;
}

function likelyLevels(sample: readonly Column[], worded: readonly Column[]): { levels: Column[]; score: number } {
  const rows = sample[0].cells.length;
  const stemOf = ({ name }: Column): string => /^(?!column )(\D+)\d+\D*$/.exec(wordsOf(name))?.[1] ?? '';
  const namesakes = (first?: Column): Column[] => worded.filter((column) => first && stemOf(column) === stemOf(first));
  // Whatever they are called, as in "Title 1" and "Title 2".
  const areSteps = (columns: Column[]): boolean =>
    columns.length > 1 && isStaircase(columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row])));
  const isLevel = (column: Column, stem = stemOf(column).trim()): boolean =>
    suggestsDepth(stem) || /^(l|h|cat\w*)$/.test(stem) || (stem !== '' && areSteps(namesakes(column)));
  const numbered = namesakes(worded.find((column) => isLevel(column)));
  if (numbered.length > 1) {
    // Where several rows share their levels, they are items under those.
    const items =
      kindsIn(numbered) < rows
        ? worded.filter((column) => !numbered.includes(column) && !suggestsNote(column.name))
        : [];
    const item = items
      .sort((a, b) => labelHint(b.name) - labelHint(a.name))
      .find((column) => kindsIn([...numbered, column]) === rows);
    return { levels: item ? [...numbered, item] : numbered, score: 0.85 };
  }

  const isName = ({ name, cells }: Column): boolean =>
    !suggestsNote(name) && shareOf(cells.slice(0, 50), (cell) => cell.length > 80 || readability(cell) < 0.1) < 0.5;
  const named = worded.filter(isName);
  let levels = widestFirst(named.length > 1 ? named : worded);
  // A number such as a year is a level where it stands before the others, and tells rows apart that they do not.
  for (const column of sample.slice(0, worded[0]?.at ?? 0).reverse()) {
    const isGroup = column.cells.every((cell) => /^\d{1,4}$/.test(cell)) && kindsIn([column]) < rows;
    if (isGroup && (kindsIn([column, ...levels]) > kindsIn(levels) || /^(19|20)\d\d$/.test(column.cells[0])))
      levels = [column, ...levels];
  }
  // Once the rows are told apart, a column whose values come again describes them, as an owner does.
  const told = levels.findIndex((_, at) => at > 0 && kindsIn(levels.slice(0, at + 1)) === rows);
  const isFull = ({ cells }: Column): boolean => !cells.includes('');
  if (
    told > 0 &&
    levels.slice(0, told + 1).every(isFull) &&
    kindsIn([levels[told]]) === rows &&
    kindsIn([levels[0]]) < rows
  )
    levels = levels.filter(
      (column, at) => at <= told || (!isMeasure(column) && (kindsIn([column]) === rows || !isFull(column))),
    );
  const narrows = (column: Column, at: number): boolean =>
    at === 0 ||
    (kindsIn([column]) > kindsIn([levels[at - 1]]) && kindsIn([column]) >= kindsIn([levels[at - 1], column]) * 0.8);
  const isHierarchy =
    levels.length > 2 && levels.length === worded.length && levels[0] === worded[0] && levels.every(narrows);
  return { levels, score: isHierarchy ? 0.66 : 0.47 };
}

/** Where the first column settles all the others, as a town does its county, the levels run the other way. */
function widestFirst(columns: readonly Column[]): Column[] {
  const [first, ...rest] = columns;
  if (!first || first.cells.includes('') || kindsIn(columns) > kindsIn([first])) return [...columns];
  const groups = rest.filter(
    (column) => kindsIn([column]) < kindsIn([first]) && shareOf(column.cells, (cell) => cell === '') < 0.2,
  );
  const chain = [first];
  for (const column of groups.sort((a, b) => kindsIn([b]) - kindsIn([a]))) {
    const [finer, kinds] = [kindsIn([chain[0]]), kindsIn([column])];
    if (kinds <= finer * 0.8 && kindsIn([chain[0], column]) <= finer * 1.1) chain.unshift(column);
  }
  return chain.length > 1 ? chain : [...columns];
}

function titleOf({ header }: Sheet, levels: readonly number[]): string {
  return `levels ${levels.flatMap((column) => header[column] ?? []).join(' › ')}`;
}

/** In `slots`, -1 is a level that the user has turned off. */
function readLevels(sheet: Sheet, slots: readonly number[], hasGaps: boolean): SheetTree {
  const levels = slots.filter((column) => column >= 0);
  const columns = levels.map((column) => sheet.cells(column));
  let above: string[] = [];
  const { links, ...merged } = mergeRows(sheet, levels, (row) => {
    const first = columns.findIndex((cells) => cells[row] !== '');
    if (first < 0) return [];
    // A spreadsheet writes a merged cell once, on its top row.
    above = columns.map((cells, level) => (level < first ? above[level] : cells[row]));
    return above.filter((cell, level) => cell && !(hasGaps && level > first && isGap(cell)));
  });
  const offered = slots.length < sheet.header.length ? [...slots, -1] : slots;
  return {
    ...merged,
    readAs: titleOf(sheet, levels),
    label: (node) => links.names[node],
    choices: columnChoices(sheet, Object.fromEntries(offered.map((column, level) => [`level${level + 1}`, column]))),
  };
}
