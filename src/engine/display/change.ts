import type { Box, Direction, Size } from '../../scene/geometry.ts';
import type { Density, ViewId } from '../../tree/document/view-list.ts';
import { childCount } from '../../tree/flat/flat.ts';
import type { DisplayState } from './display-state.ts';
import { chooseFirstView } from './first-view.ts';
import { foldToFit } from './fold-to-fit.ts';
import type { Folds } from './folds.ts';

/** A change of what is on show. Its parts are applied in this order, and `null` takes a choice back. */
export interface Change {
  /** Reduces the tree to the search's matches and their ancestors, or brings the rest back. */
  onlyMatches?: boolean;
  viewId?: ViewId;
  area?: Size;
  direction?: Direction;
  density?: Density;
  records?: boolean;
  fields?: readonly string[];
  colourBy?: string | null;
  sizeBy?: string | null;
  /** The size of the cards that a host draws. */
  cardSize?: Size | null;
  tree?: number;
  focus?: number | null;
  /** As when the tree is opened, whatever this change leaves open of the view is chosen to suit it. */
  isFirst?: boolean;
  /** Fold whatever cannot be read in an area of this size. */
  fitTo?: Box;
  /** Counted from the roots on show. */
  depth?: number;
  /** As they were earlier. */
  folds?: Folds;
  /** Folds from this depth on, and unfolds nothing. */
  foldFrom?: number;
  toggle?: number;
  unfoldBelow?: number;
  /** Show more of the siblings that this node stands for. */
  widen?: number;
  reveal?: number;
}

/** A record with more rows than this would carry its parent off the screen, so it opens with a part of them. */
const LONG_RECORD = { rows: 60, shown: 25 };

export function applyChange(display: DisplayState, change: Change): void {
  if (change.isFirst) display.forgetView();
  if (change.viewId) display.viewId = change.viewId;
  display.area = change.area ?? change.fitTo ?? display.area;
  if (change.direction) display.direction = change.direction;
  if (change.density) display.density = change.density;
  if (change.records !== undefined) display.records = change.records;
  if (change.fields && change.fields.join('\n') !== display.fields.join('\n')) {
    display.fields = change.fields;
    display.restyle();
  }
  if (change.colourBy !== undefined) {
    display.colourBy = change.colourBy ?? undefined;
    display.restyle();
  }
  if (change.cardSize !== undefined) {
    display.cardSize = change.cardSize ?? undefined;
    display.restyle();
  }
  if (change.sizeBy !== undefined) display.sizeBy = change.sizeBy ?? undefined;
  if (change.tree !== undefined) [display.tree, display.focus] = [change.tree, undefined];
  if (change.focus !== undefined) display.focus = change.focus ?? undefined;
  if (change.depth !== undefined) display.unfoldTo(change.depth);
  if (change.isFirst) chooseFirstView(display, change);
  if (change.fitTo && change.depth === undefined) foldToFit(display, change.fitTo);
  if (change.folds) display.putBack(change.folds);
  if (change.foldFrom !== undefined) display.foldFrom(change.foldFrom);
  if (change.toggle !== undefined) toggle(display, change.toggle);
  if (change.unfoldBelow !== undefined) display.unfoldBelow(change.unfoldBelow);
  if (change.widen !== undefined) {
    const { flat } = display.treeCards.document;
    display.windows.widen(flat, change.widen);
    display.unfoldRows(flat.parent[change.widen]);
  }
  if (change.reveal !== undefined) display.reveal(change.reveal);
}

function toggle(display: DisplayState, node: number): void {
  const isLong = display.showsRecords && childCount(display.treeCards.document.flat, node) > LONG_RECORD.rows;
  if (!display.isFolded(node)) display.setFolded(node, true);
  else if (display.windows.opened.has(node)) display.setFolded(node, false);
  else display.unfold(node, isLong ? LONG_RECORD.shown : undefined);
}
