import type { Box, Direction } from '../../scene/geometry.ts';
import type { View } from '../../scene/view.ts';
import type { Legend } from '../../tree/document/look.ts';
import { levelCount } from '../../tree/flat/flat.ts';
import type { Arrangement, Placed, ViewId } from './arrangement.ts';
import { type Crumb, crumbsTo } from './report.ts';

/** What the page needs to know of a laid-out arrangement, to aim its camera and set its controls. */
export interface Layout extends Pick<View, 'bounds' | 'evenZoom'>, Pick<Placed, 'foldedToFit'> {
  /** Goes up with each change, so that a scene is never asked of one layout and cut from another. */
  version: number;
  viewId: ViewId;
  direction: Direction;
  colourBy?: string;
  sizeBy?: string;
  legend?: Legend;
  /** The first tree on show. */
  tree: number;
  /** The first root on show, and its box. */
  top: number;
  root: Box;
  /** From the tree's root down to the node in focus. */
  focus?: Crumb[];
  shown: number;
  height: number;
  hasFolds: boolean;
  isFiltered: boolean;
}

export function layoutOf(
  arrangement: Arrangement,
  { subject, shown, view, foldedToFit }: Placed,
  version: number,
): Layout {
  const { viewId, direction, colourBy, sizeBy, roots } = arrangement;
  const total = subject.descendants.subarray(roots.first, roots.end).reduce((sum, count) => sum + count + 1, 0);
  const focus = arrangement.focus === undefined ? undefined : crumbsTo(subject.document, arrangement.focus);
  const count = shown.flat.size - shown.rests.size;
  return {
    version,
    viewId,
    direction,
    colourBy,
    sizeBy,
    foldedToFit,
    focus,
    bounds: view.bounds,
    evenZoom: view.evenZoom,
    legend: subject.document.look?.legend,
    tree: focus?.[0].node ?? roots.first,
    top: shown.nodeAt(0),
    root: view.boxOf(0),
    shown: count,
    height: levelCount(shown.flat) - 1,
    hasFolds: count < total,
    isFiltered: arrangement.isFiltered,
  };
}
