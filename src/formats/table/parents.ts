/** A node for each row, under the row that its parent cell names. */
import { InputError } from '../../errors/input-error.ts';
import { each, itemsIn, type LazyList, mapped, some } from '../../tree/building/lazy-list.ts';
import {
  DuplicateIdError,
  idText,
  linkParents,
  ParentCycleError,
  type ParentLinks,
} from '../../tree/building/parent-links.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import type { Settings } from '../shape/candidate.ts';
import { labelHint, suggestsId, suggestsParent } from '../shape/hints.ts';
import { meanReadability } from '../shape/label-field.ts';
import { likelyId, matchingColumns, namesNoParent, type ParentColumns, unnamedColumns } from './parent-columns.ts';
import { rowLabels } from './row-labels.ts';
import {
  type Column,
  cellsOf,
  chosenColumn,
  columnChoices,
  columnNamed,
  POSITION,
  type Sheet,
  type SheetCandidate,
  type SheetTree,
} from './sheet.ts';

export function parentCandidates(
  sheet: Sheet,
  sample: Column[],
  settings: Settings,
  insists: boolean,
): SheetCandidate[] {
  const { header } = sheet;
  const found = header.length > 1 && findColumns(sheet, sample, settings, insists);
  if (!found) return [];
  return [
    {
      score: found.score,
      title: `parent from ${header[found.parent]}`,
      settings: { id: header[found.id], parent: header[found.parent] },
      read: () => readParents(sheet, sample, found, settings),
    },
  ];
}

function findColumns(
  sheet: Sheet,
  sample: Column[],
  settings: Settings,
  insists: boolean,
): (ParentColumns & { score: number }) | undefined {
  const { header, isRecords } = sheet;
  const all = [...header.keys()];
  const id = chosenColumn(sheet, settings.id || undefined);
  const parent = chosenColumn(sheet, settings.parent || undefined);
  // `pid` is short for "parent id", except beside `ppid`.
  const hasPpid = header.some((name) => /^ppid$/i.test(name));
  const mayBeParent = (name: string): boolean => suggestsParent(name) && !(hasPpid && /^pid$/i.test(name));
  const named = parent === undefined ? all.filter((each) => each !== id && mayBeParent(header[each])) : [parent];
  const mayBeId = (name: string): boolean =>
    !isRecords || name === POSITION || suggestsId(name) || /id$/i.test(name) || labelHint(name) > 0.5;
  const ids = id === undefined ? all.filter((each) => mayBeId(header[each]) && !isFlag(sample[each])) : [id];
  const matching = matchingColumns(sheet, named, ids);
  if (matching) return { ...matching, score: 0.995 };

  if (insists || parent !== undefined) {
    if (named.length === 0)
      return { ...(matchingColumns(sheet, all, ids) ?? { id: id ?? 0, parent: id === 1 ? 0 : 1 }), score: 1 };
    const likely = id ?? likelyId(sheet, named[0]);
    return { id: likely >= 0 ? likely : named[0] === 0 ? 1 : 0, parent: named[0], score: 1 };
  }
  const unnamed = unnamedColumns(sample.map(({ at, cells }) => (isRecords ? cells : cellsOf(sheet, at))));
  if (unnamed && !isFlag(sample[unnamed.id])) return { ...unnamed, score: unnamedScore(sample[unnamed.parent]) };
  // No row names another. The roots of a nested forest look like that, and so does a `manager` that is no id.
  const likely = named.length > 0 ? likelyId(sheet, named[0]) : -1;
  if (likely < 0) return undefined;
  const isPlain = columnNamed(sheet, ['id']) === likely && columnNamed(sheet, ['parentid', 'parent']) === named[0];
  return { id: likely, parent: named[0], score: isRecords ? (isPlain ? 0.64 : 0.45) : isPlain ? 0.9 : 0.75 };
}

function isFlag(column: Column | undefined): boolean {
  return !!column?.cells.some((cell) => cell !== '') && column.cells.every((cell) => /^(true|false|)$/i.test(cell));
}

/** Small numbers are among the ids by chance, as a count or the id of something else is. A gap for the root tells more. */
function unnamedScore({ name, cells }: Column): number {
  if (suggestsParent(name) || cells.some((cell) => /\p{L}/u.test(cell) && !namesNoParent(cell))) return 0.86;
  return cells.includes('') ? 0.7 : suggestsId(name) ? 0.48 : 0.57;
}

function readParents(sheet: Sheet, sample: Column[], { id, parent }: ParentColumns, settings: Settings): SheetTree {
  const { label, otherReadings } = rowLabels(sheet, sample, settings, id, [parent]);
  const parents = cellsOf(sheet, parent);
  let ids = cellsOf(sheet, id);
  let links = linkRows(sheet, ids, parents);
  const areNames = (): boolean =>
    [itemsIn(ids), itemsIn(parents).filter(Boolean)].every((cells) => meanReadability(cells) > 0.6);
  if (links.warnings.length > 0 && !suggestsId(sheet.header[id]) && areNames()) {
    // Whoever is at the top often has no row. Beside other roots, though, it may be a slip.
    const known = new Set(sheet.cells(id));
    const tops = [...new Set(sheet.cells(parent))].filter((name) => !known.has(name) && !namesNoParent(name));
    const warnings = some(parents, namesNoParent) ? links.warnings : [];
    ids = [...sheet.cells(id), ...tops];
    links = { ...linkRows(sheet, ids, parents), warnings };
  }
  const labels = label < 0 ? ids : cellsOf(sheet, label);
  return {
    readAs: `parent from ${sheet.header[parent]}`,
    tree: renumberBreadthFirst(links.parent),
    warnings: links.warnings.map(({ message, row }) => ({ message, item: row })),
    label: (row) => labels.at(row) || ids.at(row) || '(unnamed)',
    details: (row) => (row < sheet.rowCount ? sheet.details(row, [parent, label < 0 ? id : label]) : []),
    choices: columnChoices(sheet, { id, parent, label }),
    otherReadings,
  };
}

function linkRows(sheet: Sheet, ids: LazyList<string>, parents: LazyList<string>): ParentLinks {
  let taken: Set<string> | undefined;
  const isId = (mark: string): boolean => {
    if (!taken) {
      taken = new Set();
      each(ids, (id) => namesNoParent(id) && taken?.add(id));
    }
    return taken.has(mark);
  };
  const realParents = mapped(parents, (cell) =>
    cell && cell !== '0' && namesNoParent(cell) && !isId(cell) ? '' : cell,
  );
  try {
    return linkParents(ids, realParents, sheet);
  } catch (error) {
    if (error instanceof DuplicateIdError) {
      const remedy = 'Give each row an id of its own, or name the right ids in the "id" setting.';
      throw new InputError(error.message, remedy, sheet.placeOf(error.rows[1]));
    }
    if (!(error instanceof ParentCycleError)) throw error;
    const row = itemsIn(ids).findIndex((id) => idText(id) === error.ids[0]);
    throw new InputError(error.message, 'Clear or correct the parent of one of these.', sheet.placeOf(row));
  }
}
