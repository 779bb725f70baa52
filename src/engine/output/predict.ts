/** A model's predictions for rows, as the command and the library give them. */
import { type ModelDocument, modelDocument } from '../../decision/document.ts';
import { counted } from '../../decision/numbers.ts';
import type { Rows } from '../../decision/routing/cells.ts';
import { type ColumnMatch, matchColumns, nameList } from '../../decision/routing/columns.ts';
import { type PreparedRows, prepareRows } from '../../decision/routing/prepare.ts';
import { predictionAt, resultsAt } from '../../decision/routing/results.ts';
import { routeRows } from '../../decision/routing/route.ts';
import { Router } from '../../decision/routing/router.ts';
import { rowsWarnings } from '../../decision/routing/warnings.ts';
import { InputError } from '../../errors/input-error.ts';
import type { ReadDocument } from '../../formats/format.ts';
import type { Table, TableOptions } from '../../formats/table/table.ts';
import { csvLine } from '../../formats/table/write.ts';
import { finish } from '../../tree/job.ts';

/** Each list has an entry for each row, which is null where the row has no prediction. */
export interface Predictions {
  /** A class's label, or a number. Absent where the model gives only `raw`. */
  prediction?: (string | number | null)[];
  /** The score of each class, in the order of the model's classes. Absent where the file names only the winner. */
  scores?: (number[] | null)[];
  /** Each output of a regression that has several, or the sums of leaves whose meaning the file does not give. */
  raw?: (number[] | null)[];
  warnings: string[];
}

const routers = /* @__PURE__ */ new WeakMap<ReadDocument, Router>();

/** The document's router, made once. Throws an `InputError` if the document is not a model. */
export function routerOf(document: ReadDocument): Router {
  if (!isModel(document)) {
    throw new InputError(
      `This is a tree (${document.readAs}) but not a fitted model, so it cannot predict.`,
      'Give the export of a decision tree, a forest or a booster, or a formula with --set decision=reduced.',
    );
  }
  const router = routers.get(document) ?? new Router(asItStands(document));
  routers.set(document, router);
  return router;
}

/** A program may have changed the nodes that it was given. */
function asItStands(document: ModelDocument): ModelDocument {
  const { model, nodes, format, readAs } = document;
  return nodes.arrays.hasObjects ? modelDocument(model, { format, readAs }) : document;
}

function isModel(document: ReadDocument): document is ModelDocument {
  return document.model !== undefined;
}

/** How to read a table that holds rows for this model. */
export function tableOptionsFor({ model, inputs }: Router): TableOptions {
  return { names: inputs.list.map(({ feature }) => model.features[feature].name), keepEmptyRows: true };
}

/** What the user should know of how a table was read. */
export function tableNotes({ header, warnings }: Table): string[] {
  return header ? [...warnings] : [...warnings, 'The rows have no header, so columns go by position.'];
}

export function predictTable(router: Router, table: Table): Predictions {
  const predictions = predictRows(router, table);
  return { ...predictions, warnings: [...tableNotes(table), ...predictions.warnings] };
}

/** Throws an `InputError` that names the columns which the model needs and the rows lack, other than that of `spared`. */
export function matchedRows(
  router: Router,
  rows: Rows,
  spared?: number,
): { prepared: PreparedRows; warnings: string[] } {
  const match = matchColumns(router, rows);
  const missing = match.missing.filter((feature) => feature !== spared);
  const isRouted = rows.rowCount > 0 && !router.model.cannotPredict;
  if (missing.length > 0 && isRouted) throw missingColumns(router, rows, { ...match, missing });
  return { prepared: finish(prepareRows(router, rows, match.columnOf)), warnings: match.warnings };
}

export function predictRows(router: Router, rows: Rows): Predictions {
  const { prepared, warnings } = matchedRows(router, rows);
  const routed = finish(routeRows(router, prepared));

  const each = <Result>(at: (...args: Parameters<typeof resultsAt>) => Result): Result[] =>
    routed.obstacles.map((_, row) => at(router, routed, row));
  const { kind, hasScores } = router.outputs;
  return {
    ...(kind === 'raw' ? { raw: each(resultsAt) } : { prediction: each(predictionAt) }),
    ...(hasScores && { scores: each(resultsAt) }),
    warnings: [...warnings, ...rowsWarnings(router, prepared, routed).map(({ message }) => message)],
  };
}

function missingColumns({ model }: Router, rows: Rows, { missing, by }: ColumnMatch): InputError {
  const features = missing.map((feature) => model.features[feature]);
  const reason = `The rows have no column for ${nameList(features.map(({ name }) => name))}.`;
  if (by === 'name') {
    return new InputError(reason, `Their columns are ${nameList(rows.header ?? [])}. Rename or add those that lack.`);
  }
  if (features.some(({ column }) => column === undefined)) {
    return new InputError(reason, 'The export does not give the order of its columns, so the rows must name them.');
  }
  const needed = features.reduce((most, { column = 0 }) => Math.max(most, column + 1), 0);
  const has = counted(rows.columns.length, 'column');
  return new InputError(reason, `Columns go by position: the model needs ${needed}, and the rows have ${has}.`);
}

/** A header, then a line for each row. */
export function* predictionsCsv(
  { model, outputs }: Router,
  { prediction, scores, raw }: Predictions,
): Generator<string> {
  const numbers = scores ?? raw;
  let names: string[] = [];
  if (scores) names = model.classes.map(({ name }) => `score_${name}`);
  else if (raw) names = Array.from({ length: outputs.count }, (_, output) => `raw_${output}`);
  yield csvLine(prediction ? ['prediction', ...names] : names);
  for (let row = 0; row < ((prediction ?? numbers)?.length ?? 0); row++) {
    const cells = numbers?.[row] ?? names.map(() => null);
    yield csvLine(prediction ? [prediction[row], ...cells] : cells);
  }
}
