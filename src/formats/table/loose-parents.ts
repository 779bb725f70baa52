/** Parents as people and HR systems write them: "lee, ann", "Ann Lee (1001)" or "1001 - Ann Lee" for one row. */

import { idText } from '../../tree/building/parent-links.ts';
import { suggestsFirstName, suggestsLastName } from '../shape/hints.ts';
import { namesNoParent } from './parent-columns.ts';
import type { Sheet } from './sheet.ts';

/** Beyond this, a table is a program's, and its references are exact. */
const MOST_ROWS = 200_000;
const AMBIGUOUS = -1;

/** Its words, whatever their case, accents and punctuation. Their order counts only in a code such as A-1-2. */
function keyOf(text: string): string {
  // A directory writes a manager as CN=Ann Lee,OU=Staff.
  const name = /^CN=((?:\\.|[^,])+)/i.exec(text)?.[1] ?? text;
  const words =
    name
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase()
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return (words.filter((word) => /\d/.test(word)).length > 1 ? words : words.toSorted()).join(' ');
}

/**
 * The row that each of these parents means, where there is just one. A row goes by its `id`, by one or all of its
 * `names`, by its first and last name together, or by the id with either of those.
 */
export function rowsMeant(sheet: Sheet, parents: Iterable<string>, id: number, names: number[]): Map<string, number> {
  const worded = [...parents].filter((cell) => /\p{L}/u.test(cell) && !namesNoParent(cell));
  if (worded.length === 0 || sheet.isLiteral || sheet.isRecords || sheet.rowCount > MOST_ROWS) return new Map();
  const fullName = [suggestsFirstName, suggestsLastName].map((suggests) => sheet.header.findIndex(suggests));
  const spellings = names.map((column) => [column]);
  if (names.length > 1) spellings.push(names);
  if (!fullName.includes(-1)) spellings.push(fullName);
  if (id >= 0) spellings.push([id], ...spellings.map((columns) => [id, ...columns]));

  const rowOf = new Map<string, number | undefined>(worded.map((cell) => [keyOf(cell), undefined]));
  for (const spelling of spellings) {
    const columns = spelling.map((column) => sheet.cells(column));
    for (let row = 0; row < sheet.rowCount; row++) {
      const key = keyOf(columns.map((cells) => idText(cells[row])).join(' '));
      if (rowOf.has(key)) rowOf.set(key, (rowOf.get(key) ?? row) === row ? row : AMBIGUOUS);
    }
  }
  const found = worded.map((cell): [string, number] => [cell, rowOf.get(keyOf(cell)) ?? AMBIGUOUS]);
  return new Map(found.filter(([, row]) => row !== AMBIGUOUS));
}
