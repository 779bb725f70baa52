/** Rows that list their children: by id, as `[2, 3]` or `2; 3`, or in a column for each side. */
import { InputError } from '../../errors/input-error.ts';
import { idText } from '../../tree/building/parent-links.ts';
import { EdgeList, treeOfEdges } from '../building/edge-list.ts';
import type { Settings } from '../shape/candidate.ts';
import {
  labelHint,
  SIDES,
  suggestsChildren,
  suggestsDetails,
  suggestsId,
  suggestsNext,
  suggestsParent,
  wordsOf,
} from '../shape/hints.ts';
import { meanReadability } from '../shape/label-field.ts';
import { quoted } from '../wording.ts';
import { namesNoParent } from './parent-columns.ts';
import { rowLabels } from './row-labels.ts';
import {
  type Column,
  chosenColumn,
  columnChoices,
  isUnique,
  POSITION,
  type Sheet,
  type SheetCandidate,
  type SheetTree,
  shareOf,
} from './sheet.ts';

const ITEM = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s,;|[\]()][^,;|[\]()]*/g;
const MOST_IDS = 4;

function listIn(cell: string): string[] {
  const items = /^[[(]/.test(cell) ? (cell.match(ITEM) ?? []).map(unquoted) : cell.split(/[,;|]/);
  return items.map((item) => idText(item.trim())).filter((item) => item === '0' || !namesNoParent(item));
}

function unquoted(item: string): string {
  if (!/^["']/.test(item)) return item;
  return item
    .slice(1, -1)
    .replace(/\\u([\da-f]{4})|\\(.)/gi, (_, code, mark) => mark ?? String.fromCharCode(Number.parseInt(code, 16)));
}

export function childListCandidates(
  sheet: Sheet,
  sample: Column[],
  settings: Settings,
  insists: boolean,
): SheetCandidate[] {
  const { header } = sheet;
  const columnAt = (at: number): Column => sample[at] ?? { at, name: header[at], cells: sheet.cells(at) };
  const names =
    !settings.children || (!insists && !sheet.isRecords)
      ? []
      : header.includes(settings.children)
        ? [settings.children]
        : settings.children.split(',');
  const chosen = names.map((name) => columnAt(chosenColumn(sheet, name.trim() || ' ') ?? 0));
  const chosenId = chosenColumn(sheet, settings.id || undefined);
  const holders = chosen.length > 0 ? [chosen] : likelyHolders(sample);
  const unique = holders.length > 0 ? sample.filter(({ cells }) => isUnique(cells)) : [];
  const ids =
    chosenId === undefined
      ? unique.sort((a, b) => Number(suggestsId(b.name)) - Number(suggestsId(a.name)))
      : [columnAt(chosenId)];
  const [best] = holders
    .flatMap((lists) =>
      ids
        .slice(0, MOST_IDS)
        .flatMap((id) => (lists.includes(id) ? [] : [{ id, lists, score: scoreOf(sheet, id, lists) }])),
    )
    .sort((a, b) => b.score - a.score);
  if (!best || (best.score === 0 && !insists)) return [];
  const children = best.lists.map(({ name }) => name).join(',');
  const read = (): SheetTree => readChildLists(sheet, sample, best.id.at, best.lists, settings);
  return [
    {
      score: best.score,
      title: `children from ${children}`,
      settings: { id: best.id.name, children },
      read,
      isLater: true,
    },
  ];
}

const isAnswers = (name: string): boolean => name.includes('.') && suggestsNext(name);

function likelyHolders(sample: readonly Column[]): Column[][] {
  const isList = ({ name, cells }: Column): boolean =>
    suggestsChildren(name) ||
    (!suggestsParent(name) && !suggestsDetails(name) && cells.some((cell) => /^[[(]|[;|]/.test(cell)));
  const sides = SIDES.map((pair) =>
    sample.filter(({ name }) => pair.includes(wordsOf(name).replace(/ ?(id|child|node)$/, ''))),
  );
  return [...sides.filter(({ length }) => length === 2), ...sample.filter(isList).map((column) => [column])];
}

/** In a tree, most rows are listed by another, and by only one. */
function scoreOf(sheet: Sheet, id: Column, lists: readonly Column[]): number {
  const listed = lists.flatMap(({ cells }) => cells.flatMap(listIn));
  const areCounts = id.name === POSITION && lists.length === 1 && !lists[0].cells.some((cell) => cell.startsWith('['));
  if (listed.length === 0 || areCounts) return 0;
  const isHinted = lists.length === 1 && (suggestsChildren(lists[0].name) || isAnswers(lists[0].name));
  // The children of the sampled rows may lie far below them.
  const isPartial = id.cells.length < sheet.rowCount;
  const distinct = new Set(listed);
  const found = new Set(
    (isHinted && isPartial ? sheet.cells(id.at) : id.cells).map(idText).filter((each) => distinct.has(each)),
  );
  const reached = Math.min(found.size / Math.max(id.cells.length - 1, 1), 1);
  const known = shareOf(listed, (each) => found.has(each));
  // Leaves need no row where they have names, or where there is nothing else to say of them.
  const needsRows = sheet.header.length > 2 && meanReadability(listed) < 0.6;
  if (reached < (isHinted ? 0.2 : 0.5) || (needsRows && known < (isPartial ? 0.3 : 0.8))) return 0;
  const once = distinct.size / listed.length;
  return isHinted
    ? 0.7 + 0.19 * once
    : (0.35 + 0.25 * once + 0.25 * reached) * (known < 0.8 && meanReadability(listed) < 0.2 ? 0.8 : 1);
}

/** Beside `options.next`, the list that says what each option is. */
function answerColumn(sample: readonly Column[], { name: list }: Column): Column | undefined {
  const outer = list.slice(0, list.lastIndexOf('.') + 1);
  const isAnswer = ({ name, cells }: Column): boolean =>
    name.startsWith(outer) && labelHint(name) >= 0.7 && cells.every((cell) => cell.startsWith('['));
  return isAnswers(list) ? sample.find(isAnswer) : undefined;
}

function readChildLists(
  sheet: Sheet,
  sample: Column[],
  id: number,
  lists: readonly Column[],
  settings: Settings,
): SheetTree {
  const { rowCount } = sheet;
  const list = new EdgeList();
  for (const [row, cell] of sheet.cells(id).entries()) {
    const earlier = list.node(idText(cell));
    if (earlier === row) continue;
    const reason = `Duplicate id ${quoted(cell)}: it is on both ${sheet.nameRow(earlier)} and ${sheet.nameRow(row)}.`;
    throw new InputError(reason, 'Give each row an id of its own.', sheet.placeOf(row));
  }
  const used = lists.map(({ at }) => at);
  const columns = used.map((column) => sheet.cells(column));
  const hasZero = list.ids.includes('0');
  const captions: (string | undefined)[] = [];
  const answers = sheet.isRecords ? answerColumn(sample, lists[0]) : undefined;
  for (let row = 0; row < rowCount; row++)
    for (const [at, cells] of columns.entries()) {
      const children = listIn(cells[row]);
      const texts: string[] = answers ? (sheet.cells(answers.at)[row].match(ITEM) ?? []).map(unquoted) : [];
      for (const [place, child] of children.entries()) {
        if (child === '0' && !hasZero && lists.length > 1) continue;
        const caption = lists.length > 1 ? lists[at].name : texts.length === children.length ? texts[place] : undefined;
        // Answers that lead to the same place share an edge.
        const first = answers ? children.indexOf(child) : place;
        if (first < place) continue;
        const edge = list.edge(row, list.node(child));
        captions[edge] = answers && caption ? texts.filter((_, each) => children[each] === child).join(' / ') : caption;
      }
    }

  const { tree, warnings, referenceTo, nodeOf, edgeOf } = treeOfEdges(list, {
    keepDirection: true,
    placeOfEdge: (edge) => sheet.placeOf(list.from[edge]),
  });
  const { label, otherReadings } = rowLabels(
    sheet,
    sample.filter(({ cells }) => !answers || !cells[0].startsWith('[')),
    settings,
    id,
    used,
  );
  const rowless = list.ids.length - rowCount;
  if (rowless > 0 && label >= 0 && label !== id)
    warnings.push({
      message: `Children that have no row are shown by their ids: ${rowless}, such as ${quoted(list.ids[rowCount])}.`,
      item: rowCount,
    });
  const children = lists.map(({ name }) => name).join(',');
  const labelOf = (item: number): string => (label >= 0 && sheet.cells(label)[nodeOf(item)]) || list.ids[nodeOf(item)];
  const others = columnChoices(sheet, { id, label });
  return {
    readAs: `children from ${children}`,
    tree,
    warnings,
    referenceTo,
    ...(captions.some(Boolean) && {
      key: (item) => captions[edgeOf(item)],
      edge: (item) => ({ chip: captions[edgeOf(item)] }),
      card: (item) => ({ title: labelOf(item), icon: referenceTo(item) === undefined ? undefined : 'reference' }),
    }),
    label: labelOf,
    details: (item) => (nodeOf(item) < rowCount ? sheet.details(nodeOf(item), [...used, label]) : []),
    choices: () => [
      { setting: 'children', label: 'Children', value: children, options: [...new Set([children, ...sheet.header])] },
      ...others(),
    ],
    otherReadings,
  };
}
