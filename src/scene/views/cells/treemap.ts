import { childCount, depthOf, lineage } from '../../../tree/flat/flat.ts';
import type { Job } from '../../../tree/job.ts';
import { boxToScreen, type Camera } from '../../camera.ts';
import { type Box, contains, grown, overlaps } from '../../geometry.ts';
import type { Marks } from '../../highlights.ts';
import type { Paint } from '../../palette.ts';
import type { TreeLayout, View } from '../../view.ts';
import { frameOf, type Viewpoint } from '../frame.ts';
import { type Run, refined } from '../refine.ts';
import { HEADER_HEIGHT } from './cell-card.ts';
import { type Cell, cellLayout, labelRoom, zoomedBy } from './cell-layout.ts';
import { type Tile, Tiling } from './tiling.ts';
import { weighSlots } from './weights.ts';

const PADDING = 3;
/** A smaller parent is only a rim around its children, and a tiny one leaves them all its room. */
const LEAST_WITH_HEADER = { width: 56, height: 52 };
const LEAST_WITH_RIM = 14;
const PARENT_SHADES: Paint[] = ['shade3', 'shade1', 'shade2', 'shade0'];
/** Down a chain of parents without rims the cells never shrink, so their claim must. */
const RIMLESS_CLAIM = 0.8;
/** The margin is only seen in passing. */
const MARGIN_CLAIM = 1 / 16;
/** A smaller crowd, in square pixels, would split into blocks with no room for their counts. */
const LEAST_FOR_BLOCKS = 100_000;

interface Piece extends Cell, Run {
  tile: Tile;
  layer: number;
  /** What is left of its claim after the parents without rims that it lies on. */
  share: number;
}

function headerOf({ width, height }: Box): number {
  if (width >= LEAST_WITH_HEADER.width && height >= LEAST_WITH_HEADER.height) return HEADER_HEIGHT;
  return Number(Math.min(width, height) >= LEAST_WITH_RIM);
}

/**
 * Headers keep their size at any zoom, so the tiles leave no room for them. Each family is instead fitted into what its
 * parent's header leaves on the screen, which keeps siblings in proportion.
 */
function cameraWithin(cell: Box, tile: Tile, header: number): Camera {
  const padding = Math.min(header, PADDING);
  const scaleX = (cell.width - 2 * padding) / tile.width;
  const scaleY = (cell.height - header - padding) / tile.height;
  return { scaleX, scaleY, x: cell.x + padding - tile.x * scaleX, y: cell.y + header - tile.y * scaleY };
}

export const treemap: View = {
  showsEverySibling: true,
  *make(options): Job<TreeLayout> {
    const { area, shown } = options;
    const { flat } = shown;
    const tiling = new Tiling(flat, (yield* weighSlots(options)).weights, area);

    function pieceOf(tile: Tile, { x, y, scaleX, scaleY }: Camera, layer = 0, share = 1): Piece {
      const { first, end } = tile;
      // Written out with all its fields, since `boxToScreen` spreads and is many times slower.
      return {
        x: tile.x * scaleX + x,
        y: tile.y * scaleY + y,
        width: tile.width * scaleX,
        height: tile.height * scaleY,
        slot: tiling.slotAt(first),
        header: undefined,
        isCrowd: end - first > 1,
        members: end - first > 1 ? end - first : undefined,
        first,
        end,
        claim: 0,
        tile,
        layer,
        share,
      };
    }

    /** The cell as it is with its parts on top. */
    function open(piece: Piece): Piece {
      return { ...piece, claim: 0, header: headerOf(piece) };
    }

    function cellsIn({ camera, viewport }: Viewpoint, frame: Box, most: number): Piece[] {
      const [screen, limit] = [frameOf({ viewport }), grown(frame, 8)];
      const claiming = (piece: Piece): Piece => {
        const room = piece.width * piece.height;
        const count = (room < LEAST_FOR_BLOCKS && piece.members) || tiling.partCount(piece.tile);
        const share = piece.share * (overlaps(piece, screen) ? 1 : MARGIN_CLAIM);
        piece.claim = count && (share * room) / count;
        return piece;
      };
      const split = (piece: Piece): Piece[] => {
        const { tile, layer, share, isCrowd } = piece;
        const header = isCrowd ? 0 : headerOf(piece);
        const inside = cameraWithin(piece, tile, header);
        const parts: Piece[] = [];
        for (const each of tiling.partsOf(tile)) {
          const part = pieceOf(each, inside, layer + Math.sign(header), header ? share : share * RIMLESS_CLAIM);
          // A part that fills the frame hides all that it lies on.
          if (contains(part, limit)) return [claiming(part)];
          if (overlaps(part, frame)) parts.push(claiming(part));
        }
        return isCrowd ? parts : [open(piece), ...parts];
      };
      return refined([claiming(pieceOf(tiling.whole, camera))], split, most);
    }

    /** The tiles from the whole down to a slot. Those of the latest are kept, since it is asked for at many zooms. */
    let way = { slot: -1, tiles: [tiling.whole] };
    function tilesTo(slot: number): Tile[] {
      if (way.slot === slot) return way.tiles;
      const tiles = [tiling.whole];
      for (const step of lineage(flat, slot)) {
        for (let tile = tiles[tiles.length - 1]; tile.end - tile.first > 1 || tiling.slotAt(tile.first) !== step; ) {
          const parts = tiling.partsOf(tile);
          const place = tiling.placeOf(step);
          tile = parts.find(({ end }) => place < end) ?? parts[0];
          tiles.push(tile);
        }
      }
      way = { slot, tiles };
      return tiles;
    }

    function cellOf(slot: number, { camera }: Viewpoint): Cell {
      const tiles = tilesTo(slot);
      let piece = pieceOf(tiles[0], camera);
      for (let index = 1; index < tiles.length; index++)
        piece = pieceOf(tiles[index], cameraWithin(piece, piece.tile, piece.isCrowd ? 0 : headerOf(piece)));
      return childCount(flat, slot) > 0 ? open(piece) : piece;
    }

    function holdsMark({ first, end, slot, header }: Piece, marks: Marks): boolean {
      if (header !== undefined) return marks.showAt(shown, slot);
      for (let place = first; place < end; place++) if (marks.flags[shown.nodeAt(tiling.slotAt(place))]) return true;
      return false;
    }

    const layout = cellLayout(options, {
      size: area,
      cellsIn,
      cellOf,
      highlighted: ({ trail, route, marks, ...viewpoint }, pieces) => ({
        lit: trail && !route ? [cellOf(trail[trail.length - 1], viewpoint)] : [],
        marked: marks ? pieces.filter((piece) => holdsMark(piece, marks)) : [],
      }),
      neutralPaint({ slot, header, isCrowd }) {
        if (header !== undefined) return PARENT_SHADES[depthOf(flat, slot) % PARENT_SHADES.length];
        return isCrowd || childCount(flat, slot) > 0 ? 'fan' : 'tile';
      },
    });
    return {
      ...layout,
      // Where its label lies at the zoom to which the page goes to show it. A whole parent may not fit the screen.
      boxOf(slot) {
        const zoom = slot < flat.rootCount ? 1 : Math.max(1, layout.readableZoom(slot));
        return boxToScreen(zoomedBy(1 / zoom), labelRoom(cellOf(slot, { camera: zoomedBy(zoom), viewport: area })));
      },
    };
  },
};
