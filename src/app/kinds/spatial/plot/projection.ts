import type { Plot, PlottedTree } from '../../../../computed/spatial/service.ts';
import type { Point, Size } from '../../../../scene/geometry.ts';

/** The pan is from the middle of the plot, in pixels. The angles are in radians, and matter only in 3-D. */
export interface PlotCamera extends Point {
  zoom: number;
  yaw: number;
  pitch: number;
}

/** Where a cell is on screen: its middle, and how far it reaches each way. */
export interface Patch extends Point {
  halfWidth: number;
  halfHeight: number;
}

export const FIRST_CAMERA: PlotCamera = { x: 0, y: 0, zoom: 1, yaw: 0.55, pitch: 0.4 };

/** Room for the ticks. */
const MARGIN = 26;
/** In 1-D, the levels are rows above a strip of the points. */
const STRIP = 64;
const TALLEST_ROW = 56;

/** From the points' space to CSS pixels. In 3-D it is a parallel projection, with z upright. */
export class Projection {
  readonly plot: Plot;
  readonly size: Size;
  /** Pixels to a unit. */
  readonly scale: number;
  /** The place in space that is drawn at `origin`. */
  readonly middle: number[];
  readonly origin: Point;
  /** By axis: how far a unit along it moves a point to the right, and down. */
  readonly across: number[];
  readonly down: number[];
  private readonly firstLevel: number;
  private readonly rowHeight: number;

  constructor(plot: Plot, size: Size, { x, y, zoom, yaw, pitch }: PlotCamera) {
    const { dimensions, trees } = plot;
    this.plot = plot;
    this.size = size;
    const extents = Array.from({ length: dimensions }, (_, axis) => {
      const low = Math.min(...trees.map(({ centres, sizes }) => centres[axis] - sizes[0]));
      const high = Math.max(...trees.map(({ centres, sizes }) => centres[axis] + sizes[0]));
      return { middle: low / 2 + high / 2, half: high / 2 - low / 2 || 1 };
    });
    const halves = extents.map(({ half }) => half);
    // A cube needs more room than its side as it turns.
    const turning = Math.max(...halves) * (plot.choices.shape === 'box' ? 1.45 : 1);
    const [wide, high = 0] = dimensions === 3 ? [turning, turning] : halves;
    const room = (length: number, half: number): number => Math.max(1, length / 2 - MARGIN) / half;
    this.scale = zoom * Math.min(room(size.width, wide), room(size.height, high));
    this.middle = extents.map(({ middle }) => middle);
    this.origin = { x: size.width / 2 + x, y: dimensions === 1 ? size.height - STRIP * 0.65 : size.height / 2 + y };

    const [sin, cos] = [Math.sin(yaw), Math.cos(yaw)];
    const turned = [-sin * Math.sin(pitch), -cos * Math.sin(pitch), -Math.cos(pitch)];
    this.across = (dimensions === 3 ? [cos, -sin, 0] : [1, 0]).map((share) => share * this.scale);
    this.down = (dimensions === 3 ? turned : [0, -1]).map((share) => share * this.scale);

    this.firstLevel = Math.min(...trees.map(({ rootLevel }) => rootLevel));
    const rows = Math.max(...trees.map(({ rootLevel, levels }) => rootLevel + levels.length)) - this.firstLevel;
    this.rowHeight = Math.min(TALLEST_ROW, (size.height - STRIP - 12) / rows);
  }

  /** Of item `index` in a list of points or of centres. */
  x(coordinates: Float64Array, index: number): number {
    return this.origin.x + this.along(this.across, coordinates, index);
  }

  y(coordinates: Float64Array, index: number): number {
    return this.origin.y + this.along(this.down, coordinates, index);
  }

  patch(tree: PlottedTree, cell: number, level: number): Patch {
    const { dimensions, trees, choices } = this.plot;
    const x = this.x(tree.centres, cell);
    const reach = tree.sizes[cell] * this.scale * (dimensions === 3 && choices.shape === 'box' ? Math.sqrt(3) : 1);
    if (dimensions > 1) return { x, y: this.y(tree.centres, cell), halfWidth: reach, halfHeight: reach };
    const row = level - this.firstLevel + (trees.indexOf(tree) + 0.5) / trees.length;
    return { x, y: 12 + row * this.rowHeight, halfWidth: reach, halfHeight: (this.rowHeight * 0.38) / trees.length };
  }

  isInView({ x, y, halfWidth, halfHeight }: Patch): boolean {
    const { width, height } = this.size;
    return x + halfWidth >= 0 && x - halfWidth <= width && y + halfHeight >= 0 && y - halfHeight <= height;
  }

  private along(steps: number[], coordinates: Float64Array, index: number): number {
    const { middle } = this;
    let sum = 0;
    for (let axis = 0; axis < middle.length; axis++) {
      sum += (coordinates[index * middle.length + axis] - middle[axis]) * steps[axis];
    }
    return sum;
  }
}

/** The run of a tree's cells on a level. */
export function cellsOn({ flat, rootLevel }: PlottedTree, level: number): { first: number; end: number } {
  const [first, end] = [flat.levelStart[level - rootLevel], flat.levelStart[level - rootLevel + 1]];
  return first < end ? { first, end } : { first: 0, end: 0 };
}
