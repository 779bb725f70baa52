// What the icicle and the treemap have in common: every slot is a rectangle.

import { depthOf } from '../../../tree/flat/flat.ts';
import { groupedCount } from '../../../tree/grouped-count.ts';
import type { Camera } from '../../camera.ts';
import { type Box, contains, grown, overlaps, type Size } from '../../geometry.ts';
import { isLitAt } from '../../highlights.ts';
import { dataPaint, type Paint } from '../../palette.ts';
import type { Scene, SceneOptions } from '../../scene.ts';
import { type Shape, write } from '../../shapes.ts';
import { textWidth } from '../../text/measure.ts';
import type { LayoutInput, TreeLayout } from '../../view.ts';
import { boxAbout, CARD_LIMIT, clipped, frameOf, type Viewpoint } from '../frame.ts';
import { boxData, Paths } from '../paths.ts';
import { mostPieces } from '../refine.ts';
import { colourOf } from '../wording.ts';
import { cellCard, takesLabel } from './cell-card.ts';

/** A slot's place on the screen. */
export interface Cell extends Box {
  slot: number;
  /** Where its children lie on top of it: the height of the strip that they leave above them, which may be 0. */
  header?: number;
  /** How many cells it lies on. */
  layer?: number;
  /** It stands for other slots too, which are too small to tell apart. */
  isCrowd?: boolean;
  /** Set where a crowd is a block of its own, which says how many it holds. */
  members?: number;
}

interface CellLayout<Piece extends Cell> {
  size: Size;
  /** Those that reach into `frame`, each after those that it lies on. */
  cellsIn(viewpoint: Viewpoint, frame: Box, most: number): Piece[];
  cellOf(slot: number, viewpoint: Viewpoint): Cell;
  /** The cells to point out, given those in sight. */
  highlighted(scene: SceneOptions, cells: Piece[]): Record<'lit' | 'marked', Cell[]>;
  /** For a cell without a colour of its own. */
  neutralPaint(cell: Cell): Paint;
}

const MOST_CELLS = { scene: 16_000, sketch: 2000 };
const READABLE = { width: 96, height: 20 };
const LEAST_HIGHLIGHT = 4;

export function zoomedBy(zoom: number): Camera {
  return { x: 0, y: 0, scaleX: zoom, scaleY: zoom };
}

export function cellLayout<Piece extends Cell>(
  options: LayoutInput,
  { size, cellsIn, cellOf, highlighted, neutralPaint }: CellLayout<Piece>,
): Omit<TreeLayout, 'boxOf'> {
  const { shown, direction, area } = options;
  // Enough to read any node of a row or of a chain.
  const mostZoom = Math.max(2 ** 16, 16 * shown.flat.size);
  const paintOf = (cell: Cell): Paint => {
    const colour = colourOf(options, cell.slot);
    return colour ? `${dataPaint(colour)}${cell.header === undefined ? 'Wash' : 'Tint'}` : neutralPaint(cell);
  };

  // A click is on the latest scene, whose cells may depend on the size of its view.
  let latestViewport = area;

  function fillShapes(cells: Cell[], limit: Box): Shape[] {
    const fills = new Paths();
    for (const cell of cells.filter(isShowing).sort((a, b) => (a.layer ?? 0) - (b.layer ?? 0))) {
      const fill = paintOf(cell);
      fills.add(`${cell.layer} ${fill}`, { fill }, boxData(clipped(spaced(cell), limit)));
    }
    return fills.shapes;
  }

  function scene(sceneOptions: SceneOptions): Scene {
    const { camera, viewport, trail, cardLimit = CARD_LIMIT } = sceneOptions;
    if (!sceneOptions.cardLimit) latestViewport = viewport;
    const frame = frameOf(sceneOptions);
    const limit = grown(frame, 8);
    const cells = cellsIn(sceneOptions, frame, mostPieces(sceneOptions, MOST_CELLS.scene));
    const labelBox = (cell: Cell): Box => clipped(labelRoom(cell), limit);
    const screen = frameOf({ viewport });
    const claim = (cell: Cell): number => cell.width * cell.height * (overlaps(cell, screen) ? 1e6 : 1);
    const labelled = cells
      .filter((cell) => !cell.isCrowd && takesLabel(labelBox(cell)))
      .sort((a, b) => claim(b) - claim(a))
      .slice(0, cardLimit)
      .sort((a, b) => a.slot - b.slot);
    const withCard = new Set(labelled.map(({ slot }) => slot));
    const isBare = (cell: Cell): boolean => cell.isCrowd || !withCard.has(cell.slot);

    const highlights = new Paths();
    const outline = (cell: Cell): string =>
      overlaps(cell, frame) ? boxData(noticeable(clipped(spaced(cell), limit))) : '';
    const { lit, marked } = highlighted(sceneOptions, cells);
    const litCells = cells.filter(({ slot }) => trail && isLitAt(sceneOptions, depthOf(shown.flat, slot), slot));
    for (const cell of new Map([...litCells, ...lit].map((each) => [each.slot, each])).values())
      if (isBare(cell) ? isShowing(cell) || cell.slot === trail?.at(-1) : cell.header !== undefined)
        highlights.add('lit', { stroke: 'accent', strokeWidth: 1.5 }, outline(cell));
    for (const cell of marked.filter(isBare)) {
      const style = cell.header === undefined ? { fill: 'mark' as const } : { stroke: 'mark' as const, strokeWidth: 2 };
      highlights.add(style.fill ?? 'ring', style, outline(cell));
    }
    const uncovered = cells.filter((cell) => isBare(cell) || cell.header !== undefined);
    const backdrop = [...fillShapes(uncovered, limit), ...highlights.shapes, ...cells.flatMap(countOn)];
    const cards = labelled.map((cell) => cellCard(options, sceneOptions, cell.slot, labelBox(cell), paintOf(cell)));
    return { camera, frame, direction, backdrop, edges: [], cards };
  }

  return {
    bounds: { ...size, x: 0, y: 0 },
    evenZoom: { most: mostZoom },
    scene,
    sketch(camera) {
      const frame = frameOf({ viewport: area });
      return fillShapes(cellsIn({ camera, viewport: area }, frame, MOST_CELLS.sketch), frame);
    },
    slotNear(camera, point) {
      const cells = cellsIn({ camera, viewport: latestViewport }, boxAbout(point, 0.5), MOST_CELLS.scene);
      return cells.findLast((cell) => contains(cell, boxAbout(point)))?.slot;
    },
    readableZoom(slot) {
      let [low, high] = [0.25, mostZoom];
      while (high > low * 1.1) {
        const zoom = Math.sqrt(low * high);
        const { width, height } = labelRoom(cellOf(slot, { camera: zoomedBy(zoom), viewport: area }));
        if (width >= READABLE.width && height >= READABLE.height) high = zoom;
        else low = zoom;
      }
      return high;
    },
  };
}

function countOn({ x, y, width, height, members }: Cell): Shape[] {
  if (!members || height < READABLE.height) return [];
  const text = `${groupedCount(members)} items`;
  return textWidth(text, 'small') + 8 > width
    ? []
    : [write(text, x + width / 2, y + height / 2, 'small', 'muted', 'middle')];
}

/** A parent without even a rim is wholly covered by its children. */
function isShowing(cell: Cell): boolean {
  return cell.header !== 0;
}

/** Leaves a hairline between neighbours, unless they are so thin that it would be most of them. */
function spaced(cell: Cell): Box {
  return cell.isCrowd && !cell.members ? cell : grown(cell, cell.width < 3 ? 0 : -0.5, cell.height < 3 ? 0 : -0.5);
}

export function labelRoom({ x, y, width, height, header, slot }: Cell): Box {
  return spaced({ x, y, width, height: header ?? height, slot });
}

function noticeable(box: Box): Box {
  return grown(box, Math.max(0, LEAST_HIGHLIGHT - box.width) / 2, Math.max(0, LEAST_HIGHLIGHT - box.height) / 2);
}
