/** Finds each row's parent, with the allowances that a table typed by people needs. */

import { InputError } from '../../errors/input-error.ts';
import { each, itemsIn, type LazyList, lazyList, mapped, some } from '../../tree/building/lazy-list.ts';
import {
  DuplicateIdError,
  idText,
  linkParents,
  ParentCycleError,
  type ParentLinks,
} from '../../tree/building/parent-links.ts';
import { suggestsId, suggestsPart } from '../shape/hints.ts';
import { meanReadability } from '../shape/label-field.ts';
import { quoted } from '../wording.ts';
import { rowsMeant } from './loose-parents.ts';
import { namesNoParent, type ParentColumns } from './parent-columns.ts';
import { cellsOf, type Sheet } from './sheet.ts';

interface Linked {
  /** With one more for each parent that has no row, where the ids are names. */
  ids: LazyList<string>;
  links: ParentLinks;
}

/** `names` are the columns by which a parent may mean a row that it does not name by its id. */
export function linkedRows(sheet: Sheet, { id, parent }: ParentColumns, names: () => number[]): Linked {
  const name = sheet.header[id];
  const isId = suggestsId(name) || /id$|^column \d+$/i.test(name);
  const [ids, parents] = [cellsOf(sheet, id), cellsOf(sheet, parent)];
  const doubts: ParentLinks['warnings'] = [];
  const link = (own: LazyList<string>, rowMeant?: Map<string, number>): ParentLinks => {
    try {
      return linkParents(own, realParents(own, parents), { nameRow: sheet.nameRow, rowMeant });
    } catch (error) {
      // Two people can share a name, and one part can go into two assemblies.
      const mayRepeat = !sheet.isRecords && (!isId || suggestsPart(name));
      if (!(mayRepeat && error instanceof DuplicateIdError)) throw explained(error, sheet, ids);
      const distinct = withoutRepeatedLeaves(own, parents, error);
      if (!distinct) throw explained(error, sheet, ids);
      const [first, row] = error.rows;
      const places = `${sheet.nameRow(first)} and ${sheet.nameRow(row)}`;
      const message = `Rows of one name are drawn apart, as ${quoted(error.id)} on ${places} are.`;
      if (own === ids && !rowMeant) doubts.push({ row, message });
      return link(distinct, rowMeant);
    }
  };

  const exact = link(ids);
  if (exact.warnings.length === 0) return { ids, links: { ...exact, warnings: doubts } };
  const known = new Set(sheet.cells(id).map(idText));
  const unknown = [...new Set(sheet.cells(parent))].filter((cell) => !known.has(idText(cell)) && !namesNoParent(cell));
  const meant = rowsMeant(sheet, unknown, id, names());
  let links = exact;
  try {
    if (meant.size > 0) links = link(ids, meant);
  } catch (error) {
    // A guess that closes a cycle is wrong.
    if (!(error instanceof InputError)) throw error;
    meant.clear();
  }
  const isMixed = exact.parent.some((row) => row >= 0);
  // If no parent goes by the id, it does not matter that one comes twice.
  if (meant.size > 0 && !isMixed) doubts.length = 0;
  // Where the other parents are exact, a loose one may be a slip.
  if (meant.size > 0 && isMixed) {
    const [[cell, row]] = meant;
    const others = meant.size > 1 ? ` ${meant.size - 1} more are matched as loosely.` : '';
    doubts.push({ row, message: `The parent ${quoted(cell)} is taken to mean ${sheet.nameRow(row)}.${others}` });
  }

  const areNames = (): boolean =>
    [itemsIn(ids), itemsIn(parents).filter(Boolean)].every((cells) => meanReadability(cells) > 0.6);
  if (links.warnings.length === 0 || suggestsId(name) || !areNames())
    return { ids, links: { ...links, warnings: [...links.warnings, ...doubts] } };
  // Whoever is at the top often has no row. Beside other roots, though, it may be a slip.
  const all = [...sheet.cells(id), ...unknown.filter((cell) => !meant.has(cell))];
  const warnings = some(parents, namesNoParent) ? links.warnings : [];
  return { ids: all, links: { ...link(all, meant), warnings: [...warnings, ...doubts] } };
}

/** Without the marks for no parent, unless a row has such an id. */
function realParents(ids: LazyList<string>, parents: LazyList<string>): LazyList<string> {
  let taken: Set<string> | undefined;
  const isId = (mark: string): boolean => {
    if (!taken) {
      taken = new Set();
      each(ids, (id) => namesNoParent(id) && taken?.add(id));
    }
    return taken.has(mark);
  };
  return mapped(parents, (cell) => (cell && cell !== '0' && namesNoParent(cell) && !isId(cell) ? '' : cell));
}

/** A row that is nobody's parent needs no id. Undefined if the repeated one is somebody's. */
function withoutRepeatedLeaves(
  ids: LazyList<string>,
  parents: LazyList<string>,
  { id }: DuplicateIdError,
): LazyList<string> | undefined {
  const named = new Set(itemsIn(parents).map(idText));
  if (named.has(id)) return undefined;
  return lazyList(ids.length, (row) => (named.has(idText(ids.at(row))) ? ids.at(row) : ''));
}

function explained(error: unknown, sheet: Sheet, ids: LazyList<string>): unknown {
  if (error instanceof DuplicateIdError) {
    const remedy = 'Give each row an id of its own, or name the right ids in the "id" setting.';
    return new InputError(error.message, remedy, sheet.placeOf(error.rows[1]));
  }
  if (!(error instanceof ParentCycleError)) return error;
  const row = itemsIn(ids).findIndex((id) => idText(id) === error.ids[0]);
  return new InputError(error.message, 'Clear or correct the parent of one of these.', sheet.placeOf(Math.max(row, 0)));
}
