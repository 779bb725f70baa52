/** A row for each edge. The rest of a row describes the node that its edge leads to. */
import { nameKey } from '../../decision/routing/cells.ts';
import { InputError } from '../../errors/input-error.ts';
import { idText } from '../../tree/building/parent-links.ts';
import { EdgeList, type EdgeOptions, treeOfEdges } from '../building/edge-list.ts';
import { columnChoices, type Sheet, type SheetTree } from './sheet.ts';

const END_NAMES = [
  ['parent', 'child'],
  ['source', 'target'],
  ['from', 'to'],
];

/** The columns where the edges start and end. `parent_id` and `child_id` serve as `parent` and `child` do. */
export function edgeColumns(header: readonly string[]): number[] | undefined {
  const keys = header.map(nameKey);
  return ['', 'id', 'name', 'node']
    .flatMap((suffix) => END_NAMES.map((ends) => ends.map((end) => keys.indexOf(end + suffix))))
    .find((ends) => !ends.includes(-1));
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
  const [tails, heads] = [parent, child].map(sheet.cells);
  const rowOfEdge: number[] = [];
  const rowOfRoot = new Map<number, number>();
  for (let row = 0; row < sheet.rowCount; row++) {
    const ends = [tails[row], heads[row]].filter((cell) => cell !== '').map((cell) => list.node(idText(cell)));
    if (ends.length === 0) {
      throw new InputError('This edge has neither end.', 'Name its two nodes, or remove it.', sheet.placeOf(row));
    }
    // A root is often listed with no parent, or as its own.
    if (ends[0] === ends.at(-1)) rowOfRoot.set(ends[0], row);
    else rowOfEdge[list.edge(ends[0], ends[1])] = row;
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
