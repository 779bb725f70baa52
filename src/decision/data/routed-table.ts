/** A table routed through a model, and what it says about the model as a whole. */
import { asPart, type Job } from '../../tree/job.ts';
import type { Rows } from '../routing/cells.ts';
import { type ColumnOf, type PreparedRows, prepareRows } from '../routing/prepare.ts';
import { predictionAt } from '../routing/results.ts';
import { type Routed, routeRows } from '../routing/route.ts';
import type { Router } from '../routing/router.ts';
import { type RowsWarning, rowsWarnings } from '../routing/warnings.ts';
import { type Confusion, classFit, confusion, type Fit, numberFit } from './fit.ts';
import { readTarget, type Target } from './target.ts';

export interface RoutedTable {
  readonly router: Router;
  readonly rows: Rows;
  readonly columnOf: ColumnOf;
  readonly prepared: PreparedRows;
  readonly routed: Routed;
  readonly target?: Target;
}

export interface TableSummary {
  rowCount: number;
  /** How many rows have a prediction. */
  predicted: number;
  warnings: RowsWarning[];
  /** The rest only with a target. */
  fit?: Fit;
  confusion?: Confusion;
  strayLabels?: Target['strayLabels'];
  /** How many rows the stray labels have between them; `strayLabels` lists only the commonest. */
  strayRows?: number;
  assumedLabels?: Target['assumedLabels'];
}

export interface RowReport {
  /** From 0. */
  row: number;
  /** By column. */
  cells: string[];
  prediction: string | number | null;
  /** Why there is no prediction. */
  reason?: string;
  /** Whether the class is the target's, where both are known. */
  correct?: boolean;
  /** For a regression: the prediction less the target. */
  error?: number;
}

const STRAYS_LISTED = 10;

/** Rows that come to a test on a feature without a column get no prediction. */
export function* routeTable(router: Router, rows: Rows, columnOf: ColumnOf): Job<RoutedTable> {
  const prepared = yield* asPart(0, 0, prepareRows(router, rows, columnOf));
  return { router, rows, columnOf, prepared, routed: yield* routeRows(router, prepared) };
}

/** The same table with another target or none, without routing it again. Raw outputs have no target. */
export function withTarget(table: RoutedTable, column: number | undefined): RoutedTable {
  const { model, outputs } = table.router;
  const hasTarget = column !== undefined && outputs.kind !== 'raw';
  return { ...table, target: hasTarget ? readTarget(model, table.rows, column) : undefined };
}

export function fitOf({ router, routed, target }: RoutedTable, rows: Int32Array): Fit | undefined {
  return target && (router.outputs.kind === 'class' ? classFit : numberFit)(routed, target, rows);
}

/** The class that a row is counted under: the target's if there is one, else the predicted. -1 if it has none. */
export function classOfRow({ router, routed, target }: RoutedTable, row: number): number {
  if (!target) return routed.classes[row];
  return target.values[row] < router.model.classes.length ? target.values[row] : -1;
}

export function tableSummary(table: RoutedTable): TableSummary {
  const { router, prepared, routed, target } = table;
  const { rowCount } = prepared;
  const predicted = routed.obstacles.reduce((count, obstacle) => (obstacle ? count : count + 1), 0);
  const summary = { rowCount, predicted, warnings: rowsWarnings(router, prepared, routed) };
  if (!target) return summary;
  const classNames = router.model.classes.map(({ name }) => name);
  return {
    ...summary,
    fit: fitOf(
      table,
      new Int32Array(rowCount).map((_, row) => row),
    ),
    confusion: router.outputs.kind === 'class' ? confusion(routed, target, classNames) : undefined,
    strayLabels: target.strayLabels.slice(0, STRAYS_LISTED),
    strayRows: target.strayLabels.reduce((total, { count }) => total + count, 0),
    assumedLabels: target.assumedLabels,
  };
}

export function errorAt({ router, routed, target }: RoutedTable, row: number): number | undefined {
  const isJudged =
    target && router.outputs.kind !== 'class' && !routed.obstacles[row] && Number.isFinite(target.values[row]);
  return isJudged ? routed.results[row] - target.values[row] : undefined;
}

export function rowReport(table: RoutedTable, row: number): RowReport {
  const { router, rows, routed, target } = table;
  const isJudged = target && routed.classes[row] >= 0 && !Number.isNaN(target.values[row]);
  return {
    row,
    cells: rows.columns.map((cells) => String(cells[row])),
    prediction: predictionAt(router, routed, row),
    reason: routed.obstacles[row]?.reason,
    correct: isJudged ? routed.classes[row] === target.values[row] : undefined,
    error: errorAt(table, row),
  };
}

/** A row's cells by feature, as a `Tracer` takes them. */
export function featureCells({ router, prepared }: RoutedTable, row: number): string[] {
  return router.model.features.map((_, feature) => String(prepared.cell(feature, row)));
}
