import { checkCount, type Limit } from '../../errors/limits.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { isDue } from '../../tree/progress.ts';
import { EXACT_NAME, exactName } from '../table/exact-names.ts';
import { csvLine } from '../table/write.ts';
import { checkLength, lengthWithDetails } from './length.ts';
import { fieldsOf } from './node-text.ts';
import { type Selection, visits } from './selection.ts';

const RESERVED = /^(id|parent.?id|name|exact_name)$/i;
const MOST_COLUMNS = 500;
const NAMES: Limit = { most: 16e6, of: 'different names of details', remedy: 'Export it as JSON.' };

function cellsOf(document: TreeDocument, node: number): Detail[] {
  const exact = exactName(document.label(node));
  return [...(exact ? [{ name: EXACT_NAME, value: exact }] : []), ...fieldsOf(document, node, RESERVED)];
}

/** A row for each node, in pre-order: `id`, `parent_id`, `name`, and a column for each detail. */
export function* writeCsv(
  document: TreeDocument,
  selection: Selection,
  warn: (message: string) => void,
): Generator<string> {
  checkLength(document, selection, (node) => lengthWithDetails(document, node));
  const names = new Set<string>();
  let count = 0;
  for (const { node, isLeaving } of visits(document, selection)) {
    if (!isLeaving) for (const { name } of cellsOf(document, node)) names.add(name);
    checkCount(names.size, NAMES);
    // No line can be written yet, but the caller may want to pause.
    if (isDue(++count)) yield '';
  }
  if (names.size > MOST_COLUMNS)
    warn(`Only ${MOST_COLUMNS} of the ${names.size} details have a column. JSON keeps them all.`);
  const columns = [...names].slice(0, MOST_COLUMNS);
  yield csvLine(['id', 'parent_id', 'name', ...columns]);
  for (const { node, parent, isLeaving } of visits(document, selection)) {
    if (isLeaving) continue;
    const values = new Map(cellsOf(document, node).map(({ name, value }) => [name, value]));
    yield csvLine([
      node + 1,
      parent < 0 ? '' : parent + 1,
      document.label(node),
      ...columns.map((name) => values.get(name)),
    ]);
  }
}
