import type { UnfoldedTree } from '../../layout/unfolded.ts';
import type { CardContent } from '../../tree/document/look.ts';
import { siblingPosition } from '../../tree/flat/flat.ts';
import { groupedCount } from '../../tree/grouped-count.ts';
import { type Highlights, isLitAt } from '../highlights.ts';
import { displayable } from '../text/measure.ts';
import type { TreeCards } from '../tree-cards.ts';

export interface Spot {
  slot: number;
  level: number;
}

/** What the page knows of a legible node besides its drawing, whatever the view. */
export interface CardIdentity {
  node: number;
  /** -1 for a root. */
  parent: number;
  label: string;
  depth: number;
  index: number;
  siblingCount: number;
  /** It lies on the path from the root to the selected node. */
  isLit: boolean;
  /** It is a match of a search, or has some other thing that the user asked to see. */
  isMarked: boolean;
  /** It stands for siblings that are left out, and a click shows more of them. */
  isRest: boolean;
  /** Its place in a walk, from 1. The page draws it on the card's corner. */
  order?: number;
}

export function restContent(count: number): CardContent {
  return { title: `${groupedCount(count)} more…`, tone: 'action' };
}

/** What a slot's card says. */
export function slotContent(treeCards: TreeCards, shown: UnfoldedTree, slot: number): CardContent {
  const rest = shown.rests.get(slot);
  return rest ? restContent(rest) : treeCards.content(shown.nodeAt(slot));
}

/** How many nodes are folded away below a slot. Infinity where that is not known. */
export function hiddenBelow(treeCards: TreeCards, shown: UnfoldedTree, slot: number): number {
  const node = shown.nodeAt(slot);
  if (!shown.isEnd(slot)) return 0;
  return treeCards.document.isPartial?.(node) ? Number.POSITIVE_INFINITY : treeCards.descendants[node];
}

export function cardIdentity(
  treeCards: TreeCards,
  shown: UnfoldedTree,
  { slot, level }: Spot,
  highlights: Highlights,
): CardIdentity {
  const { document } = treeCards;
  const { marks, orders } = highlights;
  const node = shown.nodeAt(slot);
  const rest = shown.rests.get(slot);
  const parts = rest ? [restContent(rest).title] : [document.key?.(node), document.label(node), document.value?.(node)];
  // The other trees of an ensemble, and the siblings of a node in focus, are no part of the picture.
  const { index, count } =
    level === 0 && shown.flat.rootCount === 1 ? { index: 0, count: 1 } : siblingPosition(document.flat, node);
  return {
    node,
    parent: document.flat.parent[node],
    label: parts.flatMap((part) => (part === undefined ? [] : displayable(String(part)))).join(': '),
    depth: level,
    index,
    siblingCount: count,
    isLit: isLitAt(highlights, level, slot),
    isMarked: !rest && (marks?.has(node) ?? false),
    isRest: rest !== undefined || (document.isStandIn?.(node) ?? false),
    order: rest ? undefined : orders?.get(node),
  };
}
