import { depthOf, type FlatTree, levelCount } from '../../../tree/flat/flat.ts';
import { asPart, inSteps, type Job } from '../../../tree/job.ts';
import { type Box, clamp, orientedBox, overlaps } from '../../geometry.ts';
import type { Paint } from '../../palette.ts';
import type { TreeLayout, View } from '../../view.ts';
import { depthSpan, type Viewpoint } from '../frame.ts';
import { type Band, litSample, MarkFinder, type Run, refinedLevels } from '../refine.ts';
import { type Cell, cellLayout } from './cell-layout.ts';
import { weighSlots } from './weights.ts';

/** What zooming in gives a level at least, and the most that it gets however few there are. */
const LEVEL = { down: { least: 56, most: 130 }, right: { least: 140, most: 340 } };
const MOST_BANDS = 40;
const SHADES: Paint[] = ['shade0', 'shade1', 'shade2', 'shade3', 'shade2', 'shade1'];

type Piece = Cell & Run & { band: Band };

/** Where the cells lie: from `start` across the tree at `scale` pixels to a unit of weight, in levels of `along`. */
interface Grid {
  start: number;
  scale: number;
  from: number;
  along: number;
}

/** By slot: the weight that lies before it across the tree. */
function* partition({ size, parent }: FlatTree, weights: Float64Array): Job<Float64Array> {
  const starts = new Float64Array(size);
  yield* inSteps(size, (from, to) => {
    for (let slot = Math.max(1, from); slot < to; slot++)
      starts[slot] = parent[slot] === parent[slot - 1] ? starts[slot - 1] + weights[slot - 1] : starts[parent[slot]];
  });
  return starts;
}

export const icicle: View = {
  showsEverySibling: true,
  *make(options): Job<TreeLayout> {
    const { shown, area, direction } = options;
    const { flat } = shown;
    const { weights, total } = yield* asPart(0, 0.8, weighSlots(options));
    const starts = yield* asPart(0.8, 1, partition(flat, weights));
    const levels = levelCount(flat);
    const isDown = direction === 'down';
    const breadth = isDown ? area.width : area.height;
    const depth = Math.min(isDown ? area.height : area.width, levels * LEVEL[direction].most);
    const size = orientedBox(direction, 0, 0, breadth, depth);
    const needed = levels * LEVEL[direction].least;

    function gridAt({ camera, viewport }: Viewpoint): Grid {
      const { from, length } = depthSpan({ camera, viewport }, direction, size, size, needed);
      const [start, zoom] = isDown ? [camera.x, camera.scaleX] : [camera.y, camera.scaleY];
      return { start, scale: (breadth * zoom) / total, from, along: length / levels };
    }

    function pieceOf({ start, scale, from, along }: Grid, first: number, end: number, band: Band): Piece {
      const across = (starts[end - 1] - starts[first] + weights[end - 1]) * scale;
      const [before, length] = [from + band.first * along, (band.end - band.first) * along];
      const { x, y, width, height } = orientedBox(direction, start + starts[first] * scale, before, across, length);
      const isCrowd = end - first > 1;
      return { x, y, width, height, slot: (first + end) >> 1, isCrowd, first, end, band, claim: isCrowd ? across : 0 };
    }

    function cellOn(grid: Grid, slot: number): Cell {
      const level = depthOf(flat, slot);
      return pieceOf(grid, slot, slot + 1, { first: level, end: level + 1, level });
    }

    function cellsIn(viewpoint: Viewpoint, frame: Box, most: number): Piece[] {
      const grid = gridAt(viewpoint);
      const levelAt = (pixel: number): number => clamp((pixel - grid.from) / grid.along, 0, levels);
      const [near, length] = isDown ? [frame.y, frame.height] : [frame.x, frame.width];
      const [first, end] = [Math.floor(levelAt(near)), Math.ceil(levelAt(near + length))];
      const inSight = (from: number, to: number, band: Band): Piece | undefined => {
        const piece = pieceOf(grid, from, to, band);
        return overlaps(piece, frame) ? piece : undefined;
      };
      return refinedLevels(flat, { first, end, stride: Math.ceil(1 / grid.along) }, inSight, most);
    }

    // Hundreds of thin levels would blur into one grey, so they take their shades in bands.
    const shadeLevels = Math.ceil(levels / MOST_BANDS);
    const finder = new MarkFinder(shown);
    const cells = cellLayout(options, {
      size,
      cellsIn,
      cellOf: (slot, viewpoint) => cellOn(gridAt(viewpoint), slot),
      highlighted(scene, pieces) {
        const grid = gridAt(scene);
        const cellsOf = (slots: number[]): Cell[] => slots.map((slot) => cellOn(grid, slot));
        return { lit: cellsOf(litSample(scene)), marked: cellsOf(finder.among(pieces, scene.marks)) };
      },
      neutralPaint: ({ slot }) => SHADES[Math.floor(depthOf(flat, slot) / shadeLevels) % SHADES.length],
    });
    return {
      ...cells,
      scene: (sceneOptions) => ({ ...cells.scene(sceneOptions), heldLevels: { bounds: size, area: size, needed } }),
      boxOf(slot) {
        const { x, y, width, height } = cellOn(
          { start: 0, scale: breadth / total, from: 0, along: depth / levels },
          slot,
        );
        return { x, y, width, height };
      },
    };
  },
};
