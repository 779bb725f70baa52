import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import type { Settings } from '../shape/candidate.ts';
import { labelHint, suggestsId, suggestsParent, suggestsPart, wordsOf } from '../shape/hints.ts';
import { edgeCandidates } from './edges.ts';
import { linkedRows } from './linked-rows.ts';
import { rowsMeant } from './loose-parents.ts';
import { likelyId, matchingColumns, namesNoParent, type ParentColumns, unnamedColumns } from './parent-columns.ts';
import { rowLabels } from './row-labels.ts';
import {
  type Column,
  cellsOf,
  chosenColumn,
  columnChoices,
  columnNamed,
  isUnique,
  labelColumns,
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
  if (!insists && sharesParts(sample, found)) {
    const ends = { reading: 'edges', parent: header[found.parent], child: header[found.id] };
    return edgeCandidates(sheet, sample, ends, true).map((each) => ({ ...each, score: found.score, settings: ends }));
  }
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
  const loose = named.length > 0 && id === undefined && looseColumns(sheet, sample, named[0]);
  if (loose) return { ...loose, score: 0.99 };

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

/** Where most parents mean a row, though none is written as that row's own cell. */
function looseColumns(sheet: Sheet, sample: Column[], parent: number): ParentColumns | undefined {
  const parents = new Set(sample[parent]?.cells.filter((cell) => !namesNoParent(cell)));
  const names = namingColumns(sample, parent);
  const id = sheet.header.findIndex((name, column) => column !== parent && suggestsId(name) && !suggestsParent(name));
  const isMet = rowsMeant(sheet, parents, id, names).size * 2 > parents.size;
  return isMet ? { id: id >= 0 ? id : (names[0] ?? 0), parent } : undefined;
}

/** The best label, and an address. Another column of names may hold mentors or approvers. */
function namingColumns(sample: readonly Column[], parent: number): number[] {
  const label = labelColumns(sample, -1, [parent]).find(({ name }) => !suggestsParent(name));
  const address = sample.find(({ name }) => /^(work )?e ?mail( address)?$/.test(wordsOf(name)));
  return [label, address].flatMap((column) => column?.at ?? []);
}

/** A part with parts of its own goes into several assemblies, so each row is an edge. */
function sharesParts(sample: readonly Column[], { id, parent }: ParentColumns): boolean {
  if (!sample[id] || !sample[parent] || !suggestsPart(sample[id].name)) return false;
  const parents = new Set(sample[parent].cells);
  return !isUnique(sample[id].cells.filter((cell) => cell !== '' && parents.has(cell)));
}

function isFlag(column: Column | undefined): boolean {
  return !!column?.cells.some((cell) => cell !== '') && column.cells.every((cell) => /^(true|false|)$/i.test(cell));
}

/** Small numbers are among the ids by chance, as a count or the id of something else is. A gap for the root tells more. */
function unnamedScore({ name, cells }: Column): number {
  if (suggestsParent(name) || cells.some((cell) => /\p{L}/u.test(cell) && !namesNoParent(cell))) return 0.86;
  return cells.includes('') ? 0.7 : suggestsId(name) ? 0.48 : 0.57;
}

function readParents(sheet: Sheet, sample: Column[], columns: ParentColumns, settings: Settings): SheetTree {
  const { id, parent } = columns;
  const { label, otherReadings } = rowLabels(sheet, sample, settings, id, [parent]);
  const { ids, links } = linkedRows(sheet, columns, () => namingColumns(sample, parent));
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
