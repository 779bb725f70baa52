/** The column that holds the true answers: which one it is, and what its cells mean. */
import type { Model } from '../model.ts';
import { type Cell, cellNumber, isMissingCell, labelKey, nameKey, type Rows } from '../routing/cells.ts';
import type { ColumnOf } from '../routing/prepare.ts';
import type { Router } from '../routing/router.ts';

export interface Target {
  /**
   * By row: the true number, or the index of the true class; NaN where there is none. An index beyond the model's
   * classes points into `strayLabels`.
   */
  values: Float64Array;
  /** The labels that match no class, commonest first; for a regression, the cells that are no number. */
  strayLabels: { label: string; count: number }[];
  /** Where labels were matched by position and not by name: the label taken for each class. */
  assumedLabels?: (string | undefined)[];
}

const TARGET_NAME = /^(y|ytrue|target|label|class|classlabel|outcome|response|actual|truth|groundtruth)$/;
const SAMPLE_ROWS = 1000;

/**
 * Undefined unless a column stands out, since figures against the wrong column mislead. `byPlace` also allows one that
 * stands out only by being the last, and the only one to spare.
 */
export function guessTarget(
  { model, outputs }: Router,
  rows: Rows,
  columnOf: ColumnOf,
  byPlace = true,
): number | undefined {
  if (outputs.kind === 'raw') return undefined;
  const taken = new Set(columnOf);
  const spare = [...rows.columns.keys()].filter((column) => !taken.has(column));
  const sample = { ...rows, rowCount: Math.min(rows.rowCount, SAMPLE_ROWS) };
  const fitting = spare.flatMap((column) => {
    const { values, assumedLabels } = readTarget(model, sample, column);
    const limit = outputs.kind === 'class' ? model.classes.length : Number.POSITIVE_INFINITY;
    const fits = values.filter((value) => value < limit).length > sample.rowCount / 2;
    return fits ? { column, name: nameKey(rows.header?.[column] ?? ''), byName: !assumedLabels } : [];
  });

  const classNames = model.classes.map(({ name }) => name).filter((name) => Number.isNaN(cellNumber(name)));
  const isClassName = (key: string): boolean => key !== '' && classNames.some((name) => nameKey(name) === key);
  // Where the export lists only the features it tests, a spare column is as likely one of the others.
  const listsAll = model.features.every(({ column }) => column !== undefined && column < model.features.length);
  const isOnlySpare = (column: number): boolean => listsAll && spare.length === 1 && column === rows.columns.length - 1;
  const found =
    fitting.find(({ name }) => TARGET_NAME.test(name)) ??
    fitting.find(({ byName }) => byName && classNames.length > 0) ??
    fitting.find(({ name }) => isClassName(name)) ??
    fitting.find(({ column, name }) => byPlace && isOnlySpare(column) && name !== 'id');
  return found?.column;
}

export function readTarget(model: Model, rows: Rows, column: number): Target {
  const cells = Array.from({ length: rows.rowCount }, (_, row) => rows.columns[column][row]);
  const isClass = model.task === 'classification';
  const names = new Set<Cell>(model.classes.map(({ name }) => name));
  const counts = new Map<Cell, number>();
  for (const cell of cells) {
    const isLabel = isClass || Number.isNaN(cellNumber(cell, rows.decimalComma));
    if (isLabel && (names.has(cell) || !isMissingCell(cell))) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }

  const labels = [...counts.keys()];
  const { classOf, isAssumed } = matchClasses(model, isClass ? labels : [], rows.decimalComma);
  const strayLabels = [...counts].filter(([label]) => !classOf.has(label)).sort((a, b) => b[1] - a[1]);
  const assumedLabels = model.classes.map((): string | undefined => undefined);
  for (const [label, index] of classOf) assumedLabels[index] ??= String(label);
  for (const [nth, [label]] of strayLabels.entries()) classOf.set(label, model.classes.length + nth);
  const trueValue = (cell: Cell): number =>
    isClass ? (classOf.get(cell) ?? Number.NaN) : cellNumber(cell, rows.decimalComma);
  return {
    values: Float64Array.from(cells, trueValue),
    strayLabels: strayLabels.map(([label, count]) => ({ label: String(label), count })),
    assumedLabels: isAssumed ? assumedLabels : undefined,
  };
}

function matchClasses(
  model: Model,
  labels: readonly Cell[],
  decimalComma?: boolean,
): { classOf: Map<Cell, number>; isAssumed: boolean } {
  const loose = (label: Cell): Cell => labelKey(String(label).toLowerCase(), decimalComma);
  // The file's own names come last, and so win: swapping two names in the page does not change what the data means.
  const known = [
    ...model.classes.map(({ name }) => name).entries(),
    ...model.classes.map(({ name, formerName }) => formerName ?? name).entries(),
  ];
  const exact = new Map<Cell, number>(known.map(([index, name]) => [name, index]));
  const alike = new Map(known.map(([index, name]) => [loose(name), index]));
  const byName = new Map<Cell, number>();
  for (const label of labels) {
    const index = exact.get(label) ?? alike.get(loose(label));
    if (index !== undefined) byName.set(label, index);
  }
  const byPosition = byName.size < labels.length && matchPositions(model, labels.map(loose), byName.size > 0);
  if (!byPosition) return { classOf: byName, isAssumed: false };
  return { classOf: new Map(labels.map((label, at) => [label, byPosition[at]])), isAssumed: true };
}

/** Each label's class, where one side has names and the other codes, or their codes start at different numbers. */
function matchPositions(model: Model, keys: readonly Cell[], someMatchByName: boolean): number[] | undefined {
  const { classes, classOrder = 'complete' } = model;
  const distinct = [...new Set(keys)];
  const isOneForEach = distinct.length === classes.length;
  const hasCodes = classes.every(({ name }) => Number.isInteger(cellNumber(name)));

  if (distinct.every(Number.isInteger)) {
    const isOrdered = classOrder === 'complete' || (isOneForEach && (hasCodes || classOrder === 'partial'));
    if (!isOrdered || (someMatchByName && !isOneForEach)) return undefined;
    const first = [0, 1].find((from) =>
      distinct.every((key) => Number(key) >= from && Number(key) < from + classes.length),
    );
    return first === undefined ? undefined : keys.map((key) => Number(key) - first);
  }
  if (!hasCodes || !isOneForEach || someMatchByName) return undefined;
  // Label encoders and R's factors number the labels in sorted order.
  const positions = new Map(distinct.sort().map((key, position) => [key, position]));
  return keys.map((key) => positions.get(key) ?? 0);
}
