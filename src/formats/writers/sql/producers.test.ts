import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { ModelDocument } from '../../../decision/document.ts';
import { cellNumber, isMissingCell } from '../../../decision/routing/cells.ts';
import { matchColumns } from '../../../decision/routing/columns.ts';
import { Router } from '../../../decision/routing/router.ts';
import { openDocument } from '../../open.ts';
import { readTable } from '../../table/table.ts';
import { inSqlite, type SqlValue, sqlOf } from './sql.test-support.ts';

const root = new URL('../../../../fixtures/models/', import.meta.url);
const cases = readdirSync(root)
  .filter((folder) => existsSync(new URL(`${folder}/cases.json`, root)))
  .flatMap((folder) =>
    JSON.parse(readFileSync(new URL(`${folder}/cases.json`, root), 'utf8')).flatMap(({ file, predict }) =>
      predict ? [{ folder, file, ...predict }] : [],
    ),
  );

/** The rows as a database would hold them, under the names that the model has for its columns. */
async function tableFor(router: Router, csv: Uint8Array): Promise<{ header: string[]; rows: SqlValue[][] }> {
  const { model, inputs } = router;
  const table = await readTable(csv, { names: model.features.map(({ name }) => name), keepEmptyRows: true });
  const { columnOf } = matchColumns(router, table);
  const columns = new Map(
    inputs.list.map(({ feature, labels }) => {
      const cells = Array.from({ length: table.rowCount }, (_, row) => table.columns[columnOf[feature]]?.[row] ?? '');
      const values = cells.map((cell) => {
        if (isMissingCell(cell) && !labels.includes(String(cell))) return null;
        return Number.isNaN(cellNumber(cell)) || /^0\d/.test(String(cell)) ? cell : cellNumber(cell);
      });
      return [model.features[feature].name, values];
    }),
  );
  const rows = Array.from({ length: table.rowCount }, (_, row) => [row, ...[...columns.values()].map((c) => c[row])]);
  return { header: ['row id', ...columns.keys()], rows };
}

describe("in SQLite, the SQL gives the producer's own results", () => {
  test.each(cases)('$folder/$file', async ({ folder, file, rows, expected, tolerance, groups }) => {
    const bytesOf = (path: string) => readFileSync(new URL(`${folder}/${path}`, root));
    const router = new Router((await openDocument(bytesOf(file), { groups })) as ModelDocument);
    const { prediction, scores, raw } = JSON.parse(bytesOf(expected).toString());
    const { model, nodes } = router;
    if (model.cannotPredict || nodes.all().some(({ when }) => when?.op === 'opaque')) {
      expect(() => sqlOf(router)).toThrow(/cannot be written as SQL exactly/);
      return;
    }
    const { sql, warnings } = sqlOf(router);
    const table = await tableFor(router, bytesOf(rows));
    const result = inSqlite(sql, table.header, table.rows);
    const mayGiveUp = warnings.some((warning) => /gives NULL for a row (whose|that any)/.test(warning));

    function compare(column: string, wanted: SqlValue[]): void {
      const agreed = result[column].map((got, row) => {
        if (got === null) return mayGiveUp && table.rows[row].includes(null) ? wanted[row] : null;
        const allowed = typeof wanted[row] === 'number' ? tolerance : 0;
        return wanted[row] !== null && Math.abs(Number(got) - Number(wanted[row])) <= allowed ? wanted[row] : got;
      });
      expect(agreed, column).toEqual(wanted);
    }
    const entries = (lists: (number[] | null)[], at: number) => lists.map((list) => list?.[at] ?? null);
    if (prediction) compare('prediction', prediction);
    if (scores) for (const [at, { name }] of model.classes.entries()) compare(`score_${name}`, entries(scores, at));
    if (raw) for (let at = 0; at < router.outputs.count; at++) compare(`raw_${at}`, entries(raw, at));
    expect(result['row id']).toEqual(table.rows.map(([id]) => id));
  });
});
