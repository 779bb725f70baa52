/*
 * The rules of id/parent lists, on bare columns so that a million rows need no object each.
 *
 * Ids compare as text, except that `7.0` is `7`: pandas writes whole numbers that way once a column has a gap.
 * Exporters also disagree on what a root's parent is, so all the usual placeholders are accepted.
 */

import { type LazyList, lazyList } from './lazy-list.ts';
import { NameIndex } from './name-index.ts';

/** A cell of the id or parent column. */
export type RowId = string | number | bigint | null | undefined;

/** Something doubtful about a row. */
interface RowWarning {
  message: string;
  row: number;
}

export interface ParentLinks {
  /** For each row, its parent's row, or -1 for a root. */
  parent: Int32Array;
  warnings: RowWarning[];
}

interface LinkOptions {
  /** How messages refer to a row. By default the first is "row 1". */
  nameRow?(row: number): string;
  /** The rows of parents that are no row's id. */
  rowMeant?: ReadonlyMap<string, number>;
}

export class DuplicateIdError extends Error {
  override readonly name = 'DuplicateIdError';
  readonly id: string;
  readonly rows: readonly [number, number];

  constructor(id: string, rows: readonly [number, number], nameRow: (row: number) => string) {
    super(`Duplicate id "${id}": it is on both ${nameRow(rows[0])} and ${nameRow(rows[1])}.`);
    this.id = id;
    this.rows = rows;
  }
}

export class ParentCycleError extends Error {
  override readonly name = 'ParentCycleError';
  /** Each id is followed by its parent's, and the last by the first. */
  readonly ids: readonly string[];

  constructor(ids: readonly string[]) {
    super(`The parents form a cycle: ${cycleText(ids, (id) => `"${id}"`)}.`);
    this.ids = ids;
  }
}

/** A wrong choice of column can make every row faulty, and nobody reads a million complaints. */
const MOST_LISTED = 20;
const WHOLE_FLOAT = /^(-?\d+)\.0+$/;
const NO_PARENT = /^(?:|0|-1|null|nan)$/i;

/** `"a" → "b" → "a"`, with the end of a long cycle left out. */
export function cycleText(ids: readonly string[], quote: (id: string) => string): string {
  const shown = ids.slice(0, MOST_LISTED).map(quote);
  if (ids.length > MOST_LISTED) shown.push(`(${ids.length - MOST_LISTED} more)`);
  return [...shown, shown[0]].join(' → ');
}

/** The text by which an id is compared; empty if there is none. */
export function idText(id: RowId): string {
  if (typeof id !== 'string') return String(id ?? '');
  return id.length > 2 && id[id.length - 1] === '0' && id.includes('.') ? id.replace(WHOLE_FLOAT, '$1') : id;
}

/** Finds each row's parent. The rows may be in any order. Throws `DuplicateIdError` or `ParentCycleError`. */
export function linkParents(
  ids: LazyList<RowId>,
  parentIds: LazyList<RowId>,
  { nameRow = (row: number): string => `row ${row + 1}`, rowMeant }: LinkOptions = {},
): ParentLinks {
  const rowOf = new NameIndex((row, id) => idText(ids.at(row)) === id, ids.length);
  // A row without an id is still a node, but nothing can name it as a parent.
  const twice = rowOf.claimAll(lazyList(ids.length, (row) => idText(ids.at(row))));
  if (twice) throw new DuplicateIdError(idText(ids.at(twice[0])), twice, nameRow);
  const parent = rowOf.findAll(lazyList(ids.length, (row) => idText(parentIds.at(row))));
  const firstOrphanOf = new Map<string, number>();
  let looksAhead = false;
  for (let row = 0; row < parent.length; row++) {
    if (rowMeant && parent[row] < 0) parent[row] = rowMeant.get(idText(parentIds.at(row))) ?? -1;
    if (parent[row] > row) looksAhead = true;
    else if (parent[row] === row) parent[row] = -1;
    else if (parent[row] < 0) {
      const parentId = idText(parentIds.at(row));
      if (!NO_PARENT.test(parentId) && !firstOrphanOf.has(parentId)) firstOrphanOf.set(parentId, row);
    }
  }
  const cycle = looksAhead && findCycle(parent);
  if (cycle) throw new ParentCycleError(cycle.map((row) => idText(ids.at(row))));
  return { parent, warnings: warnOfOrphans(firstOrphanOf, nameRow) };
}

/** Climbs from each row, marking the way. Meeting an older mark proves the way sound; meeting its own is a cycle. */
function findCycle(parent: Int32Array): number[] | undefined {
  const markedFrom = new Int32Array(parent.length).fill(-1);
  for (let start = 0; start < parent.length; start++) {
    let row = start;
    for (; row >= 0 && markedFrom[row] < 0; row = parent[row]) markedFrom[row] = start;
    if (row < 0 || markedFrom[row] !== start) continue;
    const cycle = [row];
    for (let next = parent[row]; next !== row; next = parent[next]) cycle.push(next);
    return cycle;
  }
  return undefined;
}

function warnOfOrphans(firstOrphanOf: Map<string, number>, nameRow: (row: number) => string): RowWarning[] {
  const warnings: RowWarning[] = [];
  for (const [id, row] of firstOrphanOf) {
    if (warnings.length === MOST_LISTED) {
      warnings.push({ message: `Unknown parents not listed here: ${firstOrphanOf.size - MOST_LISTED}.`, row });
      break;
    }
    warnings.push({ message: `Unknown parent "${id}" on ${nameRow(row)}: the rows under it become roots.`, row });
  }
  return warnings;
}
