/** A row for each edge. The rest of a row describes the node that its edge leads to. */
import { nameKey } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { idText } from '../../tree/building/parent-links.ts';
import { EdgeList, type EdgeOptions, treeOfEdges } from '../building/edge-list.ts';
import type { Settings } from '../shape/candidate.ts';
import { wordsOf } from '../shape/hints.ts';
import { meanReadability } from '../shape/label-field.ts';
import { WIDEST_GUESS } from './parent-columns.ts';
import {
  type Column,
  cellsOf,
  chosenColumn,
  columnChoices,
  columnNamed,
  type Sheet,
  type SheetCandidate,
  type SheetTree,
  shareOf,
} from './sheet.ts';

const END_NAMES = [
  ['parent', 'child'],
  ['source', 'target'],
  ['from', 'to'],
];

/** Unnamed ends are looked for among this many columns. */
const MOST_GUESSED = 8;

/** The columns where the edges start and end. `parent_id` and `child_id` serve as `parent` and `child` do. */
export function edgeColumns(header: readonly string[]): number[] | undefined {
  const spellings = [header.map(nameKey), header.map((name) => nameKey(wordsOf(name)))];
  const pairs = ['', 'id', 'name', 'node'].flatMap((suffix) =>
    END_NAMES.map((ends) => ends.map((end) => end + suffix)),
  );
  return spellings
    .flatMap((keys) => pairs.map((ends) => ends.map((end) => keys.indexOf(end))))
    .find((ends) => !ends.includes(-1));
}

export function edgeCandidates(sheet: Sheet, sample: Column[], settings: Settings, insists: boolean): SheetCandidate[] {
  const { header } = sheet;
  const named = edgeColumns(header);
  const guessed = named ? undefined : likeliestEnds(sample);
  if (header.length < 2 || !(named || guessed || insists)) return [];
  const [start, end] = named ?? guessed?.ends ?? [0, 1];
  const parent = chosenColumn(sheet, settings.parent || undefined) ?? start;
  const child = chosenColumn(sheet, settings.child || undefined) ?? (parent === end ? start : end);
  return [
    {
      score: named ? namedScore(sheet, sample, named) : (guessed?.score ?? 0),
      title: `edges ${header[parent]} → ${header[child]}`,
      settings: named ? {} : { parent: header[parent], child: header[child] },
      isLater: !named,
      read: () => readEdges(sheet, [parent, child], { keepDirection: !!(settings.parent || settings.child) }),
    },
  ];
}

function namedScore(sheet: Sheet, sample: readonly Column[], [start, end]: readonly number[]): number {
  if (/parent/i.test(sheet.header[start])) return sheet.isRecords ? 0.89 : 1;
  // Beside an id and a parent, `from` and `to` are only details, such as dates.
  if (columnNamed(sheet, ['id']) >= 0 && columnNamed(sheet, ['parentid', 'parent']) >= 0) return 0;
  if (!sheet.isRecords) return 1;
  // Letters, flights and date ranges go from and to as well.
  const [from, to] = [sample[start], sample[end]];
  return from && to && Math.max(linkedShare(from, to), linkedShare(to, from)) > 0 ? 0.8 : 0.5;
}

/** How many of the parents are children too. None, unless the edges branch and few lead to the same child. */
function linkedShare({ cells: tails }: Column, { cells: heads }: Column): number {
  const rows = [...tails.keys()].filter((row) => tails[row] && heads[row] && tails[row] !== heads[row]);
  const [parents, children] = [tails, heads].map((cells) => new Set(rows.map((row) => cells[row])));
  const isTreeLike =
    children.size >= rows.length * 0.7 && parents.size < children.size && rows.length * 2 > tails.length;
  return isTreeLike ? shareOf([...parents], (name) => children.has(name)) : 0;
}

/** Measurements meet by chance, so numbers are taken for children only if they are whole and none comes twice. */
function areIds({ cells }: Column): boolean {
  const filled = cells.filter(Boolean);
  return filled.every((cell) => /^\d+(\.0)?$/.test(cell)) && new Set(filled).size === filled.length;
}

/** Two columns of which the second's names come again in the first. */
function likeliestEnds(sample: readonly Column[]): { ends: number[]; score: number } | undefined {
  const columns = sample.slice(0, MOST_GUESSED);
  const pairs = columns.flatMap((from) => {
    const isWorded = from.cells.some((cell) => /\p{L}/u.test(cell)) && meanReadability(from.cells) > 0.1;
    const isScore = new Set(from.cells).size * WIDEST_GUESS < from.cells.length;
    return (isWorded || (sample.length === 2 && !isScore) ? columns : []).map((to) => {
      const share = from !== to && (isWorded || areIds(to)) ? linkedShare(from, to) : 0;
      return { ends: [from.at, to.at], score: share < 1 / 3 ? 0 : isWorded ? 0.6 + 0.2 * share : 0.45 };
    });
  });
  return pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

/** `list` may already hold nodes, for which `describe` gives the labels and details. */
export function readEdges(
  sheet: Sheet,
  [parent, child]: readonly number[],
  options: EdgeOptions,
  list = new EdgeList(),
  describe?: Required<Pick<SheetTree, 'label' | 'details'>>,
): SheetTree {
  const declared = list.ids.length;
  const [tails, heads] = [parent, child].map((column) => cellsOf(sheet, column));
  const rowOfEdge: number[] = [];
  const rowOfRoot = new Map<number, number>();
  for (let row = 0; row < sheet.rowCount; row++) {
    const [tail, head] = [tails.at(row), heads.at(row)];
    if (!tail && !head) {
      throw new InputError('This edge has neither end.', 'Name its two nodes, or remove it.', sheet.placeOf(row));
    }
    const start = list.node(idText(tail || head));
    const end = tail && head ? list.node(idText(head)) : start;
    // A root is often listed with no parent, or as its own.
    if (start === end) rowOfRoot.set(start, row);
    else rowOfEdge[list.edge(start, end)] = row;
  }
  const found = treeOfEdges(list, { ...options, placeOfEdge: (edge) => sheet.placeOf(rowOfEdge[edge]) });
  const { tree, warnings, referenceTo, nodeOf, edgeOf, reversed } = found;
  const [from, to] = reversed ? [child, parent] : [parent, child];
  const about = (item: number): typeof describe => (nodeOf(item) < declared ? describe : undefined);
  return {
    readAs: `edges ${sheet.header[parent]} → ${sheet.header[child]}${reversed ? ', reversed' : ''}`,
    tree,
    warnings,
    referenceTo,
    label: (item) => about(item)?.label(nodeOf(item)) || list.ids[nodeOf(item)],
    details: (item) => {
      const row = rowOfEdge[edgeOf(item)] ?? rowOfRoot.get(item);
      const own = about(item)?.details(nodeOf(item)) ?? [];
      return row === undefined ? own : [...own, ...sheet.details(row, [parent, child])];
    },
    choices: columnChoices(sheet, { parent: from, child: to }),
  };
}
