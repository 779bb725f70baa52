import { type RowReport, rowReport } from '../../decision/data/routed-table.ts';
import { listRows, type RowFilter } from '../../decision/data/row-list.ts';
import type { NodeRows } from '../../decision/data/tree-rows.ts';
import { type ColumnChoices, matchColumns } from '../../decision/routing/columns.ts';
import { mayBeRows } from '../../formats/read.ts';
import { contentOf, type Source } from '../source.ts';
import type { Task } from '../task.ts';
import { Dataset, type RowsFile, readRows } from './dataset.ts';
import { isPastedHeader, showWithRows } from './naming.ts';
import type { OpenModel } from './open-model.ts';

/** Some of the rows that reach a node. */
export interface RowList extends RowFilter {
  node: number;
}

export type Verdict = 'rows' | 'tree' | 'unclear';

export interface RowsService {
  /** Is this content rows for the model, or a tree of its own? */
  judge(source: Source): Task<Verdict>;
  loadRows(file: RowsFile): Task<void>;
  /** Adds to what was chosen before. */
  chooseColumns(choices: ColumnChoices): Task<void>;
  removeRows(): Task<void>;
  /** `listed` counts the rows that pass the filter. */
  rowsAt(list: RowList, limit: number): (NodeRows & { listed: number; rows: RowReport[] }) | undefined;
  /** Where a row is in a list, from 0, and the rows beside it. */
  placeIn(list: RowList, row: number): { place: number; listed: number; before?: number; after?: number } | undefined;
}

export function rowsService(open: OpenModel): RowsService {
  /** The latest list is kept, since it is asked for page by page and row by row. */
  const latest = new WeakMap<Dataset, { key: string; rows: Int32Array }>();
  function rowsOf(data: Dataset, list: RowList): Int32Array {
    const key = JSON.stringify(list);
    const known = latest.get(data);
    if (known?.key === key) return known.rows;
    const rows = listRows(data.routed, data.rowsIn(open.document.treeOf(list.node)).rowsAt(list.node), list);
    latest.set(data, { key, rows });
    return rows;
  }
  return {
    judge: (content) => async (control) => {
      if (!(await mayBeRows(await contentOf(content)))) return 'tree';
      const table = await readRows({ content }, open.document.model, control).catch(() => undefined);
      control?.signal?.throwIfAborted();
      if (!table) return 'unclear';
      return isPastedHeader(open, table.header) || matchColumns(open.router, table).confidence === 'sure'
        ? 'rows'
        : 'unclear';
    },
    loadRows: (file) =>
      open.inTurn(async (control) =>
        showWithRows(open, open.document, await Dataset.of({ file }, open.router, control), control),
      ),
    chooseColumns: (added) =>
      open.inTurn(async (control) => {
        const before = open.data?.given.choices;
        const columns = open.document.model.features.map((_, at) => added.columns?.[at] ?? before?.columns?.[at]);
        const choices = { ...before, ...added, columns };
        await showWithRows(open, open.document, await open.data?.rerouted(open.router, control, choices), control);
      }),
    removeRows: () => open.inTurn(() => open.show(open.document, undefined)),
    rowsAt(list, limit) {
      const { data } = open;
      if (!data) return undefined;
      const listed = rowsOf(data, list);
      const rows = Array.from(listed.subarray(0, limit), (row) => rowReport(data.routed, row));
      return { ...data.rowsIn(open.document.treeOf(list.node)).at(list.node), listed: listed.length, rows };
    },
    placeIn(list, row) {
      const rows = open.data ? rowsOf(open.data, list) : new Int32Array();
      const place = rows.indexOf(row);
      return place < 0 ? undefined : { place, listed: rows.length, before: rows[place - 1], after: rows[place + 1] };
    },
  };
}
