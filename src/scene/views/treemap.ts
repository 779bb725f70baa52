import { type HierarchyRectangularNode, treemap as treemapLayout, treemapSquarify } from 'd3-hierarchy';
import { childCount } from '../../tree/flat.ts';
import type { Job } from '../../tree/job.ts';
import { boxToScreen, type Camera } from '../camera.ts';
import type { Box } from '../geometry.ts';
import type { Paint } from '../palette.ts';
import type { View, ViewKind } from '../view.ts';
import { HEADER_HEIGHT } from './cell-card.ts';
import { type Cell, cellView, zoomedBy } from './cell-view.ts';
import { MOST_NODES, weighedHierarchy } from './hierarchy.ts';

const PADDING = 3;
/** A smaller parent leaves all its room to its children. */
const LEAST_WITH_HEADER = { width: 56, height: 52 };
const PARENT_SHADES: Paint[] = ['shade3', 'shade1', 'shade2', 'shade0'];

export const treemap: ViewKind = {
  mostNodes: MOST_NODES,
  *make(options): Job<View> {
    const { area, shown } = options;
    const { flat } = shown;
    const { top, bySlot } = weighedHierarchy(options);
    yield;
    top.sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
    treemapLayout<number>().tile(treemapSquarify.ratio(1.4)).size([area.width, area.height])(top);
    const tiles = (bySlot as HierarchyRectangularNode<number>[]).map(
      ({ x0, y0, x1, y1 }): Box => ({ x: x0, y: y0, width: x1 - x0, height: y1 - y0 }),
    );

    // Headers keep their size at any zoom, so the tiles leave no room for them. Each family is instead fitted into
    // what its parent's header leaves on the screen, which keeps siblings in proportion.
    const cellsAt = (camera: Camera): Cell[] => {
      const inside: Camera[] = [];
      return tiles.map((tile, slot) => {
        const cell: Cell = boxToScreen(slot < flat.rootCount ? camera : inside[flat.parent[slot]], tile);
        if (childCount(flat, slot) === 0) return cell;
        const hasHeader = cell.width >= LEAST_WITH_HEADER.width && cell.height >= LEAST_WITH_HEADER.height;
        const padding = hasHeader ? PADDING : 0;
        cell.header = hasHeader ? HEADER_HEIGHT : 0;
        const scaleX = (cell.width - 2 * padding) / tile.width;
        const scaleY = (cell.height - cell.header - padding) / tile.height;
        inside[slot] = {
          scaleX,
          scaleY,
          x: cell.x + padding - tile.x * scaleX,
          y: cell.y + cell.header - tile.y * scaleY,
        };
        return cell;
      });
    };
    const neutralPaint = (slot: number, level: number): Paint =>
      childCount(flat, slot) === 0 ? 'tile' : PARENT_SHADES[level % PARENT_SHADES.length];
    const view = cellView(options, { size: area, cellsAt, neutralPaint });
    return {
      ...view,
      // As it lies at the zoom to which the page goes to show it.
      boxOf(slot) {
        const zoom = slot < flat.rootCount ? 1 : Math.max(1, view.readableZoom(slot));
        return boxToScreen(zoomedBy(1 / zoom), cellsAt(zoomedBy(zoom))[slot]);
      },
    };
  },
};
