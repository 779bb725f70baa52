import { range } from 'd3-array';
import {
  type RoutedTable,
  routeTable,
  type TableSummary,
  tableSummary,
  withTarget,
} from '../../decision/data/routed-table.ts';
import { identifyingColumns } from '../../decision/data/row-list.ts';
import { guessTarget } from '../../decision/data/target.ts';
import { type TreeRows, treeRows } from '../../decision/data/tree-rows.ts';
import type { Model } from '../../decision/model.ts';
import { type ColumnChoices, type ColumnMatch, matchColumns } from '../../decision/routing/columns.ts';
import type { Router } from '../../decision/routing/router.ts';
import { readTable, type Table } from '../../formats/table/table.ts';
import { finish } from '../../tree/job.ts';
import { contentOf, type NamedSource } from '../source.ts';
import { inSlices, type TaskControl } from '../task.ts';

export interface DataState extends TableSummary {
  name: string;
  columns: string[];
  hasHeader: boolean;
  /** By feature; -1 where it has none. */
  columnOf: number[];
  target?: number;
  /** The columns, such as an id or a name, that tell which row is which. */
  identifying: number[];
  /** The features that the model needs and that have no column. */
  missing: number[];
  /** Where a match by position starts, if it could start elsewhere. */
  first?: number;
  /** Columns go by position, and some are left over. */
  isInDoubt: boolean;
  notes: string[];
}

export interface RowsFile extends NamedSource {
  encoding?: string;
}

/** All that the user has given and chosen. The rest follows from this and the model, in whatever order they came. */
export interface GivenRows {
  file: RowsFile;
  choices?: ColumnChoices;
}

/** Those that a header is likeliest to hold. */
const headerNames = ({ features }: Model): string[] =>
  features.map(({ name, former }) => (former && !former.placeholder ? former.name : name));

export async function readRows(
  { content, encoding }: Omit<RowsFile, 'name'>,
  model: Model,
  { signal, report }: TaskControl = {},
): Promise<Table> {
  const control: TaskControl = { signal, report: (progress) => report?.({ ...progress, doing: 'Reading the rows' }) };
  return readTable(await contentOf(content), { names: headerNames(model), encoding }, (job) => inSlices(job, control));
}

export function columnsFor(
  router: Router,
  table: Table,
  choices: ColumnChoices = {},
): Pick<DataState, 'columnOf' | 'target' | 'missing' | 'first' | 'isInDoubt' | 'notes'> {
  const inTable = (column?: number): number | undefined => ((column ?? 0) < table.columns.length ? column : undefined);
  const chosen = {
    columns: choices.columns?.map(inTable),
    target: inTable(choices.target),
    first: inTable(choices.first),
    namesFollow: choices.namesFollow,
  };
  const ids = identifyingColumns(table, [...table.columns.keys()].slice(0, 2));
  const match = (target?: number): ColumnMatch => matchColumns(router, table, { ...chosen, target }, ids);
  const tried = match(chosen.target);
  const evident = chosen.target ?? guessTarget(router, table, tried.columnOf, false);
  const target = evident ?? guessTarget(router, table, tried.columnOf);
  // A column that is plainly the answers is not left over.
  const { columnOf, missing, first, leftOver, warnings } = tried.leftOver.includes(evident ?? -1)
    ? match(evident)
    : tried;
  return {
    columnOf: [...columnOf],
    target: target === -1 ? undefined : target,
    missing,
    first,
    isInDoubt: leftOver.length > 0,
    notes: [...table.warnings, ...warnings],
  };
}

/** A table of rows, routed through the open model. Changing anything about either makes a new one. */
export class Dataset {
  readonly given: GivenRows;
  readonly state: DataState;
  readonly routed: RoutedTable;
  readonly table: Table;
  private latest: TreeRows | undefined;

  private constructor(given: GivenRows, state: DataState, routed: RoutedTable, table: Table) {
    this.given = given;
    this.state = state;
    this.routed = routed;
    this.table = table;
  }

  /** `known` is the file's table, if that has been read under these names. */
  static async of(given: GivenRows, router: Router, control?: TaskControl, known?: Table): Promise<Dataset> {
    const table = known ?? (await readRows(given.file, router.model, control));
    const match = columnsFor(router, table, given.choices);
    const routed = withTarget(await inSlices(routeTable(router, table, match.columnOf), control), match.target);
    const used = new Set([match.target, ...match.columnOf]);
    const spare = [...table.columns.keys()].filter((column) => !used.has(column));
    const state = {
      ...tableSummary(routed),
      ...match,
      name: given.file.name,
      identifying: identifyingColumns(table, spare),
      columns: table.columns.map((_, column) => table.header?.[column] || `Column ${column + 1}`),
      hasHeader: table.header !== undefined,
    };
    return new Dataset(given, state, routed, table);
  }

  rerouted(router: Router, control?: TaskControl, choices = this.given.choices): Promise<Dataset> {
    const before = headerNames(this.routed.router.model);
    // Names tell a header from a title or a row.
    const isReadAlike = headerNames(router.model).every((name, feature) => name === before[feature]);
    return Dataset.of({ ...this.given, choices }, router, control, isReadAlike ? this.table : undefined);
  }

  /** Up to `most` of the rows that have a prediction, evenly spread. */
  someRows(most: number): number[] {
    const predicted = range(this.state.rowCount).filter((row) => !this.routed.routed.obstacles[row]);
    const count = Math.min(most, predicted.length);
    return range(count).map((index) => predicted[Math.floor((index * predicted.length) / count)]);
  }

  /** Only the tree on show is kept, since each takes memory for every row. */
  rowsIn(tree: number): TreeRows {
    if (this.latest?.tree !== tree) this.latest = finish(treeRows(this.routed, tree));
    return this.latest;
  }
}
