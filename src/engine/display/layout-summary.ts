import type { Box, Direction } from '../../scene/geometry.ts';
import type { TreeLayout } from '../../scene/view.ts';
import type { Legend } from '../../tree/document/look.ts';
import type { Density, ViewId } from '../../tree/document/view-list.ts';
import { levelCount } from '../../tree/flat/flat.ts';
import type { DisplayState, LaidOut } from './display-state.ts';
import { type Crumb, crumbsTo } from './report.ts';

/** What the page needs to know of a layout, to aim its camera and set its controls. */
export interface LayoutSummary extends Pick<TreeLayout, 'bounds' | 'evenZoom' | 'fillsArea' | 'legibleZoom'> {
  /** Goes up with each change, so that a scene is never asked of one layout and cut from another. */
  version: number;
  viewId: ViewId;
  direction: Direction;
  density: Density;
  records: boolean;
  fields: readonly string[];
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
  /** A stand-in on show whose children could not be fetched. */
  failure?: { node: number; message: string };
}

export function layoutSummary(
  display: DisplayState,
  { treeCards, shown, layout }: LaidOut,
  version: number,
): LayoutSummary {
  const { viewId, direction, density, records, fields, colourBy, sizeBy, roots } = display;
  const focus = display.focus === undefined ? undefined : crumbsTo(treeCards.document, display.focus);
  const count = shown.flat.size - shown.rests.size;
  const failed = treeCards.document.late?.find(({ node, failure }) => failure && shown.slotOf(node) >= 0);
  return {
    version,
    viewId,
    direction,
    density,
    records,
    fields,
    colourBy,
    sizeBy,
    focus,
    bounds: layout.bounds,
    evenZoom: layout.evenZoom,
    fillsArea: layout.fillsArea,
    legibleZoom: layout.legibleZoom,
    legend: treeCards.document.look?.legend,
    tree: focus?.[0].node ?? roots.first,
    top: shown.nodeAt(0),
    root: layout.boxOf(0),
    shown: count,
    height: levelCount(shown.flat) - 1,
    hasFolds: count < display.nodeCount,
    isFiltered: display.isFiltered,
    failure: failed?.failure ? { node: failed.node, message: failed.failure } : undefined,
  };
}
