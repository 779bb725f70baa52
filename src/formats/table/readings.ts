/** Decides which reading a table gets, and from which columns. The user's settings go before any guess. */
import { quoted } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { edgeColumns, readEdges } from './edges.ts';
import { holdsPaths, readLevels, readPaths, textColumns } from './levels.ts';
import { isParentName, likelyId, matchingColumns, unnamedColumns } from './parent-columns.ts';
import { readParents } from './parents.ts';
import { chosenColumn, columnNamed, listed, type Settings, type Sheet, type SheetTree } from './sheet.ts';

/** Gives `undefined` if it does not fit. One that the user `insists` on makes do with the likeliest columns. */
type Reading = (sheet: Sheet, settings: Settings, insists: boolean) => SheetTree | undefined;

const READINGS = new Map<string, Reading>([
  ['edges', asEdges],
  ['parents', asParents],
  ['paths', asPaths],
  ['levels', asLevels],
]);

export function readSheet(sheet: Sheet, settings: Settings): SheetTree {
  const options = [...READINGS.keys()];
  const wanted = settings.reading || impliedReading(settings);
  if (wanted && !READINGS.has(wanted)) {
    throw new InputError(`There is no reading called ${quoted(wanted)}.`, `Choose among ${listed(options)}.`);
  }
  for (const [value, reading] of READINGS) {
    const tree = !wanted || wanted === value ? reading(sheet, settings, !!wanted) : undefined;
    if (!tree) continue;
    const choice = { setting: 'reading', label: 'Rows are', value, options };
    return { ...tree, choices: () => [choice, ...(tree.choices?.() ?? [])] };
  }
  throw new InputError(
    `This table shows no tree in its columns ${listed(sheet.header)}.`,
    'It needs an id and a parent, a source and a target, a path, or two columns of names. ' +
      'If it has them, name them in the settings "id" and "parent", "parent" and "child", "path" or "levels".',
  );
}

function impliedReading(settings: Settings): string | undefined {
  if (settings.child) return 'edges';
  if (settings.id) return 'parents';
  if (settings.path) return 'paths';
  return Object.keys(settings).some((name) => name.startsWith('level')) ? 'levels' : undefined;
}

function asEdges(sheet: Sheet, settings: Settings, insists: boolean): SheetTree | undefined {
  const named = edgeColumns(sheet.header);
  // Beside an id and a parent, `from` and `to` are only details, such as dates.
  const isParentList = columnNamed(sheet, ['id']) >= 0 && columnNamed(sheet, ['parentid', 'parent']) >= 0;
  if (!insists && (!named || (isParentList && !isParentName(sheet.header[named[0]])))) return undefined;
  const [start, end] = named ?? [0, 1];
  const parent = chosenColumn(sheet, settings.parent || undefined) ?? start;
  const child = chosenColumn(sheet, settings.child || undefined) ?? (parent === end ? start : end);
  if (sheet.header.length < 2) return undefined;
  return readEdges(sheet, [parent, child], { keepDirection: !!(settings.parent || settings.child) });
}

function asParents(sheet: Sheet, settings: Settings, insists: boolean): SheetTree | undefined {
  const all = [...sheet.header.keys()];
  const id = chosenColumn(sheet, settings.id || undefined);
  const parent = chosenColumn(sheet, settings.parent || undefined);
  const named = parent === undefined ? all.filter((each) => each !== id && isParentName(sheet.header[each])) : [parent];
  const ids = id === undefined ? all : [id];
  const isChosen = insists || parent !== undefined;
  let columns = matchingColumns(sheet, named, ids) ?? (isChosen ? undefined : unnamedColumns(sheet));
  if (!columns && named.length > 0) {
    const likely = id ?? likelyId(sheet, named[0]);
    const firstOther = named[0] === 0 ? 1 : 0;
    if (likely >= 0 || isChosen) columns = { id: likely < 0 ? firstOther : likely, parent: named[0] };
  }
  if (isChosen) columns ??= matchingColumns(sheet, all, ids) ?? { id: id ?? 0, parent: id === 1 ? 0 : 1 };
  return columns && all.length > 1 ? readParents(sheet, columns, settings) : undefined;
}

function asPaths(sheet: Sheet, settings: Settings, insists: boolean): SheetTree | undefined {
  const likely = Math.max(columnNamed(sheet, ['path', 'fullpath', 'filepath', 'wbs', 'outline', 'outlinenumber']), 0);
  const found = [0, likely].find((column) => holdsPaths(sheet.cells(column)));
  const path = chosenColumn(sheet, settings.path || undefined) ?? found ?? (insists ? likely : -1);
  return path < 0 ? undefined : readPaths(sheet, path, settings);
}

/** `levels` lists the columns, and `level1`, `level2` and so on each replace one of them. */
function asLevels(sheet: Sheet, settings: Settings, insists: boolean): SheetTree | undefined {
  const levels = settings.levels
    ? settings.levels.split(',').map((name) => chosenColumn(sheet, name.trim()) ?? -1)
    : textColumns(sheet);
  if (!insists && levels.length < 2) return undefined;
  if (levels.length === 0) levels.push(0);
  const slots = sheet.header.map((_, at) => chosenColumn(sheet, settings[`level${at + 1}`]) ?? levels[at] ?? -1);
  while (slots.at(-1) === -1) slots.pop();
  return readLevels(sheet, slots);
}
