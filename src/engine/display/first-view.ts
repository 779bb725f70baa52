import { isCompact } from '../../scene/views/compact/compact.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { childCount } from '../../tree/flat/flat.ts';
import type { DisplayState } from './display-state.ts';
import { zoomIn } from './fold-to-fit.ts';

type Asked = Partial<Pick<DisplayState, 'viewId' | 'direction' | 'density' | 'records' | 'depth'>>;

/** Cards are kept where their smaller lines are 10 px high with the whole tree in view. */
const CARDS_ZOOM = 0.88;
/** A tree that has a view of its own, with full-sized type, keeps its cards only at their full size. */
const RIVALLED_CARDS_ZOOM = 1;
/** More cards than this fit no screen, so they are not even laid out. */
const MOST_CARDS = 200;
/** A phone has no room for columns, and a card is easier to tap than a line. */
const LEAST_WIDTH_FOR_LINES = 480;
/** A list that holds this share of the weight must be seen whole, and lines have room for so many members. */
const HEAVY_LIST = { share: 0.1, mostMembers: 120 };

function cardsFit(display: DisplayState, depth: number | undefined): boolean {
  if (depth === undefined && display.nodeCount > MOST_CARDS) return false;
  if (display.unfolded().flat.size > MOST_CARDS) return false;
  const leastZoom = display.treeCards.document.look?.opensAs ? RIVALLED_CARDS_ZOOM : CARDS_ZOOM;
  return zoomIn(display, { x: 0, y: 0, ...display.area }) >= leastZoom;
}

function hasLongHeavyList({ treeCards, roots }: DisplayState): boolean {
  const { flat } = treeCards.document;
  if (roots.end - roots.first > HEAVY_LIST.mostMembers) return true;
  const heavy = Array.from({ length: roots.end - roots.first }, (_, index) => roots.first + index);
  const least = HEAVY_LIST.share * heavy.reduce((sum, root) => sum + treeCards.weight(root), 0);
  for (const node of heavy) {
    if (childCount(flat, node) > HEAVY_LIST.mostMembers) return true;
    for (let child = flat.firstChild[node]; child < flat.firstChild[node + 1]; child++)
      if (treeCards.weight(child) > least) heavy.push(child);
  }
  return false;
}

/** Settles whatever `asked` leaves open of the view, the density and the records, by what will tell the most. */
export function chooseFirstView(display: DisplayState, asked: Asked): void {
  const { document } = display.treeCards;
  const { look } = document;
  display.records = asked.records ?? Boolean(look?.isData);
  display.sizeBy ??= look?.weight?.name;
  const { viewId } = display;
  display.viewId = 'tidy';
  const isCrowded = display.records || Boolean(look?.weight) || !cardsFit(display, asked.depth);
  display.viewId = viewId;

  // Only the tidy view has a direction and records, so to ask for those is to ask for it.
  if (!asked.viewId && !asked.direction && !asked.records) {
    // A view that writes its own labels has no place for fields.
    const isOwnWanted = display.fields.length === 0 && (asked.density ? asked.density === 'compact' : isCrowded);
    if (look?.opensAs && isOwnWanted) display.viewId = look.opensAs;
    else if (document.branchLength && !asked.density) display.viewId = 'dendrogram';
    else if (look?.weight && !asked.density && hasLongHeavyList(display)) display.viewId = 'treemap';
  }
  // The cards of models and formulas say more than a line can.
  const hasRichCards = look?.isComputed || display.treeCards.content(0).role !== undefined;
  display.density =
    asked.density ?? (isCrowded && !hasRichCards && display.area.width >= LEAST_WIDTH_FOR_LINES ? 'compact' : 'cards');
  if (!asked.direction && isCompact(display)) display.direction = 'right';
}

/** So few new nodes find room in any view. */
const FEW_NEW_NODES = 20;

/**
 * Whether the view of one document will do for the next, whose nodes are `numbers`. With `mayRefit` the user has not
 * touched it, and one that was chosen for a placeholder is not worth keeping.
 */
export function suitsView(next: TreeDocument, shown: TreeDocument, numbers: Int32Array, mayRefit: boolean): boolean {
  const traits = ['isData', 'isComputed', 'opensAs', 'oneTreeAtATime'] as const;
  if (traits.some((trait) => (next.look?.[trait] || undefined) !== (shown.look?.[trait] || undefined))) return false;
  const kept = numbers.reduce((count, number) => count + Number(number >= 0), 0);
  return kept > 0 && !(mayRefit && next.flat.size - kept > Math.max(kept, FEW_NEW_NODES));
}
