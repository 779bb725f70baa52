import { type ColumnChoices, matchColumns } from '../../decision/routing/columns.ts';
import type { Router } from '../../decision/routing/router.ts';
import { contentOfSaved, type SavedRows, savedFile } from '../../formats/envelope/envelope.ts';
import type { Table } from '../../formats/table/table.ts';
import { contentOf, sourceOf } from '../source.ts';
import { Dataset, readRows } from './dataset.ts';
import type { NamingService } from './naming.ts';
import type { OpenModel } from './open-model.ts';

export async function savedRows({ document, original }: OpenModel, { given, state }: Dataset): Promise<SavedRows> {
  const { name, content, encoding } = given.file;
  const { columns = [], ...others } = given.choices ?? {};
  return {
    file: savedFile({ name, content: await contentOf(content) }),
    encoding,
    columns: document.model.features.map((feature, index) => [feature.name, state.columnOf[index]]),
    target: state.target,
    chosen: {
      columns: original.model.features.flatMap(({ name }, at) =>
        columns[at] === undefined ? [] : [[name, columns[at]]],
      ),
      ...others,
    },
  };
}

/** Routes the rows that came in an envelope. The page saves its choice of columns; a program may leave that to us. */
export async function restoreRows(open: OpenModel, naming: NamingService, rows: SavedRows): Promise<void> {
  const { model } = open.document;
  // The trees test what a pipeline's step makes of the rows, and the model already warns of that.
  if (!rows.columns && model.cannotPredict && model.features.some(({ column }) => column === undefined)) return;
  const { name, content } = contentOfSaved(rows.file);
  const file = { name, content: sourceOf(content), encoding: rows.encoding };
  // Rows that can no longer be read should not cost the model.
  const table = await readRows(file, model).catch(() => undefined);
  if (!table) return;

  const { chosen } = rows;
  const choices = chosen
    ? { ...chosen, columns: open.byFeature(chosen.columns ?? []) }
    : everyChoice(open.router, table, rows);
  if (!chosen && !rows.columns && !rows.byPosition) {
    const features = model.features.map(
      ({ name: known }, feature) => table.header?.[choices.columns?.[feature] ?? -1] || known,
    );
    await naming.rename({ features })();
  }
  open.show(open.document, await Dataset.of({ file, choices }, open.router, undefined, table));
}

/** An envelope that does not tell what the user chose is taken at its word throughout. */
function everyChoice(router: Router, table: Table, rows: SavedRows): ColumnChoices {
  const isInTable = (column = -1): boolean => column >= 0 && column < table.columns.length;
  const target = isInTable(rows.target) ? rows.target : -1;
  const columns = columnsOf(router, table, rows).map((column) =>
    isInTable(column) && (rows.columns || column !== target) ? column : -1,
  );
  return { columns, target };
}

function columnsOf(router: Router, table: Table, { columns, byPosition }: SavedRows): number[] {
  const { features } = router.model;
  if (columns) {
    const columnByName = new Map(columns);
    return features.map(({ name }) => columnByName.get(name) ?? -1);
  }
  if (byPosition || features.every(({ placeholder }) => placeholder)) return features.map(({ column = -1 }) => column);
  return Array.from(matchColumns(router, table).columnOf);
}
