/** A node for each row, under the row that its parent cell names. */
import { nameKey } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import {
  DuplicateIdError,
  idText,
  linkParents,
  ParentCycleError,
  type ParentLinks,
} from '../../tree/building/parent-links.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { isParentName, NO_PARENT, type ParentColumns } from './parent-columns.ts';
import { chosenColumn, columnChoices, columnNamed, type Settings, type Sheet, type SheetTree } from './sheet.ts';

export const NAME_COLUMNS = ['name', 'label', 'title', 'text'];

export function readParents(sheet: Sheet, { id, parent }: ParentColumns, settings: Settings): SheetTree {
  const ids = sheet.cells(id);
  const links = linkRows(sheet, ids, sheet.cells(parent));
  const label = chosenColumn(sheet, settings.label) ?? labelColumn(sheet, id);
  const labels = label < 0 ? ids : sheet.cells(label);
  return {
    readAs: `parent from ${sheet.header[parent]}`,
    tree: renumberBreadthFirst(links.parent),
    warnings: links.warnings.map(({ message, row }) => ({ message, item: row })),
    label: (row) => labels[row] || ids[row] || '(unnamed)',
    details: (row) => sheet.details(row, [parent, label < 0 ? id : label]),
    choices: columnChoices(sheet, { id, parent, label }),
  };
}

/** A number says little about a node, so in its place a column such as `Full name` will do. */
function labelColumn(sheet: Sheet, id: number): number {
  const named = columnNamed(sheet, NAME_COLUMNS);
  if (named >= 0) return named;
  const vague = sheet.header.findIndex((name) => nameKey(name).endsWith('name') && !isParentName(name));
  if (vague >= 0 && /\d/.test(sheet.cells(id)[0])) return vague;
  const last = columnNamed(sheet, ['id', 'value']);
  return last >= 0 ? last : id;
}

function linkRows(sheet: Sheet, ids: readonly string[], parents: readonly string[]): ParentLinks {
  const taken = new Set(ids.filter((id) => NO_PARENT.test(id)));
  const realParents = parents.map((cell) => (NO_PARENT.test(cell) && !taken.has(cell) && cell !== '0' ? '' : cell));
  try {
    return linkParents(ids, realParents, sheet);
  } catch (error) {
    if (error instanceof DuplicateIdError) {
      const remedy = 'Give each row an id of its own, or name the right ids in the "id" setting.';
      throw new InputError(error.message, remedy, sheet.placeOf(error.rows[1]));
    }
    if (!(error instanceof ParentCycleError)) throw error;
    const row = ids.findIndex((id) => idText(id) === error.ids[0]);
    throw new InputError(error.message, 'Clear or correct the parent of one of these.', sheet.placeOf(row));
  }
}
