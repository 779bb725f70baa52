import type { Box, Direction, Size } from '../../scene/geometry.ts';
import type { Arrangement, ViewId } from './arrangement.ts';
import { foldToFit } from './fold-to-fit.ts';

/** A change of arrangement. Its parts are applied in this order, and `null` takes a choice back. */
export interface Change {
  viewId?: ViewId;
  area?: Size;
  direction?: Direction;
  colourBy?: string | null;
  sizeBy?: string | null;
  tree?: number;
  focus?: number | null;
  /** Fold whatever cannot be read in an area of this size. */
  fitTo?: Box;
  /** Counted from the roots on show. */
  depth?: number;
  /** Folds from this depth on, and unfolds nothing. */
  foldFrom?: number;
  toggle?: number;
  unfoldBelow?: number;
  /** Show more of the siblings that this node stands for. */
  widen?: number;
  reveal?: number;
}

export function applyChange(arrangement: Arrangement, change: Change): void {
  if (change.viewId) arrangement.viewId = change.viewId;
  if (change.area) arrangement.area = change.area;
  if (change.direction) arrangement.direction = change.direction;
  if (change.colourBy !== undefined) {
    arrangement.colourBy = change.colourBy ?? undefined;
    arrangement.restyle();
  }
  if (change.sizeBy !== undefined) arrangement.sizeBy = change.sizeBy ?? undefined;
  if (change.tree !== undefined) [arrangement.tree, arrangement.focus] = [change.tree, undefined];
  if (change.focus !== undefined) arrangement.focus = change.focus ?? undefined;
  if (change.fitTo) foldToFit(arrangement, change.fitTo);
  if (change.depth !== undefined) arrangement.unfoldTo(change.depth);
  if (change.foldFrom !== undefined) arrangement.foldFrom(change.foldFrom);
  if (change.toggle !== undefined) arrangement.setFolded(change.toggle, !arrangement.isFolded(change.toggle));
  if (change.unfoldBelow !== undefined) arrangement.unfoldBelow(change.unfoldBelow);
  if (change.widen !== undefined) arrangement.windows.widen(arrangement.subject.document.flat, change.widen);
  if (change.reveal !== undefined) arrangement.reveal(change.reveal);
}
