/** Finds the id and parent columns: by the parent's name where it has a known one, and otherwise by their values. */
import { nameKey } from '../../decision/routing/cells.ts';
import { each, itemsIn, type LazyList, mapped, some } from '../../tree/building/lazy-list.ts';
import { NameIndex } from '../../tree/building/name-index.ts';
import { idText, linkParents } from '../../tree/building/parent-links.ts';
import { cellsOf, columnNamed, isUnique, type Sheet } from './sheet.ts';

export interface ParentColumns {
  id: number;
  parent: number;
}

/** What exporters write for the parent of a root, where no row has that id. */
export const namesNoParent = (cell: string): boolean =>
  cell.length <= 4 && /^(|0|-1|-|#|\\N|null|none|nan?|#?n\/a|<na>)$/i.test(cell);
const SAMPLE_SIZE = 1000;
/** Pairs are tried among this many columns. */
const MOST_COLUMNS = 50;
/** Numbers that repeat more often than this are scores or classes, though each may happen to be some row's number. */
export const WIDEST_GUESS = 20;

/** The id of a parent is in the column that holds the most of its values, and each of them once. */
export function matchingColumns(sheet: Sheet, parents: number[], ids: number[]): ParentColumns | undefined {
  let best: ParentColumns | undefined;
  let bestScore = 0;
  for (const parent of parents.slice(0, MOST_COLUMNS)) {
    const wanted = new Set(sampledParents(sheet, parent).map(idText));
    const others = ids.slice(0, MOST_COLUMNS).filter((id) => id !== parent);
    const isWanted = (cell: string): boolean => wanted.has(idText(cell));
    if (parents.length === 1 && others.length === 1)
      return some(cellsOf(sheet, others[0]), isWanted) ? { id: others[0], parent } : undefined;
    for (const id of others) {
      const tieBreak = /id$/.test(nameKey(sheet.header[id])) ? 0.5 : 0;
      // No column does better than to hold each of them once.
      if (bestScore >= wanted.size + tieBreak) continue;
      const hits: string[] = [];
      each(cellsOf(sheet, id), (cell) => isWanted(cell) && hits.push(cell));
      const score = hits.length > 0 ? new Set(hits).size ** 2 / hits.length + tieBreak : 0;
      if (score > bestScore) [best, bestScore] = [{ id, parent }, score];
    }
  }
  return best;
}

/** All the parents that a column names if they are few, and else some from all over it. */
function sampledParents(sheet: Sheet, column: number): string[] {
  const step = Math.ceil(sheet.rowCount / SAMPLE_SIZE);
  const [first, spread]: string[][] = [[], []];
  let count = 0;
  each(cellsOf(sheet, column), (cell) => {
    if (namesNoParent(cell)) return;
    if (count < SAMPLE_SIZE) first.push(cell);
    if (count++ % step === 0) spread.push(cell);
  });
  return count < SAMPLE_SIZE ? first : spread;
}

/** For a parent column whose values are on no row: the column that looks like the ids, or -1. */
export function likelyId(sheet: Sheet, parent: number): number {
  const id = columnNamed(sheet, ['id']);
  return id >= 0 && id !== parent ? id : parent > 0 && isUnique(sheet.cells(0)) ? 0 : -1;
}

/** A column of unique values, and another whose cells all occur in it and make a believable tree. */
export function unnamedColumns(columns: readonly LazyList<string>[]): ParentColumns | undefined {
  for (const [id, ids] of columns.entries()) {
    if (!isUnique(itemsIn(ids, SAMPLE_SIZE)) || some(ids, (cell) => cell === '')) continue;
    const names = mapped(ids, idText);
    const known = new NameIndex((row, name) => names.at(row) === name, ids.length);
    if (known.claimAll(names)) continue;
    const areKnown = (cells: LazyList<string>): boolean =>
      known.findAll(mapped(cells, idText)).every((found, row) => found >= 0 || namesNoParent(cells.at(row) ?? ''));
    const parent = columns.findIndex(
      (cells) => cells !== ids && areKnown(itemsIn(cells, SAMPLE_SIZE)) && areKnown(cells) && isBelievable(ids, cells),
    );
    if (parent >= 0) return { id, parent };
  }
  return undefined;
}

function isBelievable(ids: LazyList<string>, parents: LazyList<string>): boolean {
  const isNumbered = !some(parents, (cell) => cell === '' || Number.isNaN(Number(cell)));
  if (isNumbered && new Set(itemsIn(parents)).size * WIDEST_GUESS < ids.length) return false;
  try {
    return linkParents(ids, parents).parent.filter((row) => row >= 0).length * 2 >= ids.length;
  } catch {
    // A cycle between columns that were only guessed shows the guess to be wrong.
    return false;
  }
}
