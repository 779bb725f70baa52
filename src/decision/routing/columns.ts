/** Which column of a table feeds which feature of a model. */
import { group } from 'd3-array';
import type { Feature } from '../model.ts';
import { counted } from '../numbers.ts';
import { caseless, cellNumber, isMissingCell, nameKey, quoted, type Rows } from './cells.ts';
import type { ColumnOf } from './prepare.ts';
import type { Router } from './router.ts';

export interface ColumnMatch {
  columnOf: ColumnOf;
  by: 'name' | 'position';
  /** The features that the model needs and that have no column. */
  missing: number[];
  /** Whether the table is data for this model. A match by position alone is never sure. */
  confidence: 'sure' | 'unsure' | 'unlikely';
  /** Where a match by position starts, if it could start elsewhere. */
  first?: number;
  /** The columns after the last that a match by position took. As many may have come before the features. */
  leftOver: number[];
  warnings: string[];
}

/** What the user has settled. -1 is a choice too: no column. */
export interface ColumnChoices {
  /** By feature. */
  columns?: readonly (number | undefined)[];
  /** The column of the true answers. */
  target?: number;
  /** The column from which positions count. */
  first?: number;
  /** The features are named after their columns, so their names are no evidence of those. */
  namesFollow?: boolean;
}

type Matched = Feature & { at: number; required: boolean };

/** From strict to loose. The middle one still tells `age_<_30` from `age_>_30`. */
const NAME_FORMS: ((name: string) => string)[] = [
  (name) => name.trim(),
  (name) => caseless(name).replace(/[\s_]/g, ''),
  nameKey,
];
const SAMPLE_ROWS = 50;
const NAMES_LISTED = 12;

/**
 * A feature takes the column that was chosen for it, or else the one with the file's name for it, or else the one with
 * the user's. Only then, and only if the model or the table has no names, does it go by position. With
 * `ids`, positions count from behind any first columns that are among those, or are words where a number is needed.
 */
export function matchColumns(
  router: Router,
  rows: Rows,
  choices: ColumnChoices = {},
  ids?: readonly number[],
): ColumnMatch {
  const { columns = [], namesFollow } = choices;
  const { features } = router.model;
  const { header } = rows;
  const inFile = features.map((feature) => feature.former ?? feature);
  const realNames = inFile.map(({ name, placeholder }) => (placeholder ? '' : name));
  const givenNames = features.map(({ name, former }) => (former && !namesFollow ? name : ''));
  const placeholders = inFile.map(({ name, placeholder }) => (placeholder ? name : ''));
  const named = matchNames(givenNames, header, matchNames(realNames, header));
  const alike = matchNames(placeholders, header, named);
  const needed = router.inputs.list.filter(({ required }) => required).map(({ feature }) => feature);
  const lacksPlaceholders =
    inFile.every(({ placeholder }) => placeholder) &&
    needed.some((feature) => alike[feature] < 0) &&
    !placeholders.some((name, feature) => named[feature] < 0 && header?.includes(name));

  const by = !header || lacksPlaceholders ? 'position' : 'name';
  const placed = by === 'position' ? matchPositions(router, rows, named, choices, ids) : undefined;
  const columnOf = (placed?.columnOf ?? alike).map((column, feature) => columns[feature] ?? column);
  const missing = missingFeatures(router, columnOf);
  const found = needed.length - missing.length;
  let confidence: ColumnMatch['confidence'] = 'unsure';
  if (by === 'position')
    confidence = missing.length === 0 && holdsNumbers(router, rows, columnOf) ? 'unsure' : 'unlikely';
  else if (found === 0 && needed.length > 0) confidence = 'unlikely';
  else if (found > 0 && missing.length === 0 && holdsNumbers(router, rows, columnOf)) confidence = 'sure';

  const open = router.inputs.list
    .filter(({ feature }) => columns[feature] === undefined && (!placed || named[feature] < 0))
    .map(({ feature, required }) => ({ ...features[feature], required, at: columnOf[feature] }));
  const isGuessed = !rows.isInOrder && open.some(({ at }) => at >= 0);
  const leftOver = placed && isGuessed ? placed.leftOver.filter((column) => !columnOf.includes(column)) : [];
  const warnings = placed
    ? positionDoubts(open, rows, leftOver, namesFollow)
    : nameDoubts(open, header ?? [], columnOf);
  return { columnOf, by, missing, confidence, first: isGuessed ? placed?.first : undefined, leftOver, warnings };
}

/** The answers are no feature, so they are not counted. Features that were found by name show where the rest lie. */
function matchPositions(
  { model: { features }, inputs }: Router,
  rows: Rows,
  named: readonly number[],
  { target, first }: ColumnChoices,
  ids: readonly number[] | undefined,
): Pick<ColumnMatch, 'first' | 'leftOver'> & { columnOf: number[] } {
  const places = [...rows.columns.keys()].filter((column) => column !== target);
  const from = (start: number): number[] =>
    features.map(({ column }, at) =>
      named[at] >= 0 || column === undefined ? named[at] : (places[start + column] ?? -1),
    );
  const starts = new Set(
    features.flatMap(({ column = 0 }, at) =>
      named[at] < 0 || named[at] === target ? [] : places.indexOf(named[at]) - column,
    ),
  );
  if (starts.size > 0) return { columnOf: starts.size > 1 ? [...named] : from([...starts][0]), leftOver: [] };

  const width = features.reduce((most, { column = -1 }) => Math.max(most, column + 1), 0);
  const spare = places.length - width;
  const startsWithLabel = inputs.list.some(({ feature, kind }) => kind === 'label' && features[feature].column === 0);
  const passed = ids
    ? places.findIndex((column) => !ids.includes(column) && (startsWithLabel || isNumeric(rows, column)))
    : 0;
  let start = passed > 0 && passed <= spare ? passed : 0;
  if (first !== undefined) start = places.filter((column) => column < first).length;
  return {
    columnOf: from(start),
    first: spare > 0 || start > 0 ? places[start] : undefined,
    leftOver: first === undefined ? places.slice(start + width) : [],
  };
}

export function missingFeatures({ inputs }: Router, columnOf: ColumnOf): number[] {
  return inputs.list.flatMap(({ feature, required }) => (required && !(columnOf[feature] >= 0) ? feature : []));
}

/** `"a", "b" and 3 more`. */
export function nameList(names: readonly string[]): string {
  const listed = names.slice(0, NAMES_LISTED).map(quoted).join(', ');
  return names.length > NAMES_LISTED ? `${listed} and ${names.length - NAMES_LISTED} more` : listed;
}

function positionsByKey(keys: readonly string[], isFree: (position: number) => boolean): Map<string, number[]> {
  const free = [...keys.keys()].filter((position) => keys[position] !== '' && isFree(position));
  return group(free, (position) => keys[position]);
}

/** Repeated names pair off in order. A loose match counts only where there is just one way to make it. */
function matchNames(
  names: readonly string[],
  header: readonly string[] = [],
  before: readonly number[] = [],
): number[] {
  const columnOf = names.map((_, feature) => before[feature] ?? -1);
  for (const form of NAME_FORMS) {
    const taken = new Set(columnOf);
    const columnsByKey = positionsByKey(header.map(form), (column) => !taken.has(column));
    for (const [key, features] of positionsByKey(names.map(form), (feature) => columnOf[feature] < 0)) {
      const columns = columnsByKey.get(key);
      if (!columns) continue;
      const isClear = columns.length === 1 && features.every((feature) => names[feature] === names[features[0]]);
      if (form !== NAME_FORMS[0] && !isClear) continue;
      for (const [nth, feature] of features.entries()) columnOf[feature] = columns[nth] ?? columns[0];
    }
  }
  return columnOf;
}

/** Whether its first cells are mostly numbers. */
function isNumeric({ columns, rowCount, decimalComma }: Rows, column: number): boolean {
  const sample = Array.from({ length: Math.min(rowCount, SAMPLE_ROWS) }, (_, row) => columns[column][row]);
  const texts = sample.filter((cell) => Number.isNaN(cellNumber(cell, decimalComma)) && !isMissingCell(cell));
  return texts.length <= sample.length / 2;
}

function holdsNumbers({ inputs }: Router, rows: Rows, columnOf: ColumnOf): boolean {
  return inputs.list.every(
    ({ feature, kind }) => kind !== 'number' || columnOf[feature] < 0 || isNumeric(rows, columnOf[feature]),
  );
}

function pairs(features: readonly Matched[], header: readonly string[]): string {
  const first = features.slice(0, 3).map(({ name, at }) => `${name} is ${quoted(header[at])}`);
  return first.join(', ') + (features.length > 3 ? ', …' : '.');
}

function positionDoubts(
  features: readonly Matched[],
  { header }: Rows,
  leftOver: readonly number[],
  namesFollow = false,
): string[] {
  const matched = features.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at);
  const cause = matched.some(({ former }) => former)
    ? 'The header lacks these names'
    : 'The model has no feature names';
  const over = header ? nameList(leftOver.map((column) => header[column])) : counted(leftOver.length, 'column');
  const risk = `That leaves ${over} over. The results are wrong if the features start further right, as after an id or the answer.`;
  if (!header) return leftOver.length > 0 ? [`The features were taken from the first columns. ${risk}`] : [];
  if (matched.length === 0) return [];
  if (namesFollow) return leftOver.length > 0 ? [`The names and the values were taken by position. ${risk}`] : [];
  const doubt = `${cause}, so columns go by position: ${pairs(matched, header)}`;
  return [leftOver.length > 0 ? `${doubt} ${risk} Their names would settle it.` : doubt];
}

function nameDoubts(features: readonly Matched[], header: readonly string[], columnOf: ColumnOf): string[] {
  const matched = features.filter(({ at }) => at >= 0);
  const taken = new Set(columnOf);
  const spare = new Set(header.filter((_, column) => !taken.has(column)));
  const repeated = matched.map(({ at }) => header[at]).filter((name) => spare.has(name));
  // One tool's x[1] is the second column, and another's X1 the first.
  const shifted = matched.filter(
    ({ placeholder, name, column, at }) => placeholder && at !== column && name !== header[at],
  );
  const absent = features.filter(({ at, required }) => at < 0 && !required).map(({ name }) => name);
  return [
    repeated.length > 0 && `More than one column is called ${nameList(repeated)}; the first was used.`,
    shifted.length > 0 &&
      `Columns go by a likeness of name, which their positions do not bear out: ${pairs(shifted, header)}`,
    absent.length > 0 && `There is no column for ${nameList(absent)}, which the model can do without.`,
  ].filter((doubt) => doubt !== false);
}
