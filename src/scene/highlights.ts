import { type FlatTree, lowerBound } from '../tree/flat.ts';
import { clamp } from './geometry.ts';
import type { Band } from './overview.ts';
import { Pen } from './pen.ts';
import type { Placement } from './placement.ts';
import type { Projection } from './projection.ts';
import type { Shape } from './shapes.ts';

export interface Highlights {
  /** The slots from a root down to the node whose path is lit. */
  trail?: Int32Array;
  marks?: Marks;
  /** By node: its place in a walk. */
  orders?: ReadonlyMap<number, number>;
}

const MARKED = 1;
const MARKED_BELOW = 2;
const DOT_SPACING = 5;

/** A set of nodes to point out, such as the matches of a search. */
export class Marks {
  private readonly nodes: Int32Array;
  /** By node: not 0 if it is marked, or lies above one that is. */
  readonly flags: Uint8Array;
  private latest: { placement: Placement; slots: Int32Array } | undefined;

  /** `nodes` must ascend. */
  constructor({ size, parent }: FlatTree, nodes: Int32Array) {
    this.nodes = nodes;
    this.flags = new Uint8Array(size);
    for (const node of nodes) {
      this.flags[node] |= MARKED;
      for (let above = parent[node]; above >= 0 && !this.hasBelow(above); above = parent[above]) {
        this.flags[above] |= MARKED_BELOW;
      }
    }
  }

  has(node: number): boolean {
    return (this.flags[node] & MARKED) !== 0;
  }

  hasBelow(node: number): boolean {
    return (this.flags[node] & MARKED_BELOW) !== 0;
  }

  /** The slots of those that are shown, ascending. */
  slotsIn(placement: Placement): Int32Array {
    if (this.latest?.placement !== placement) {
      this.latest = {
        placement,
        slots: this.nodes.map((node) => placement.shown.slotOf(node)).filter((slot) => slot >= 0),
      };
    }
    return this.latest.slots;
  }
}

/** The highlights as they lie on an overview. */
export function highlightShapes(projection: Projection, bands: Band[], { trail, marks }: Highlights): Shape[] {
  return [marks && markShape(projection, bands, marks), trail && trailShape(projection, bands, trail)].filter(
    (shape) => !!shape,
  );
}

function markShape(projection: Projection, bands: Band[], marks: Marks): Shape {
  const { placement } = projection;
  const slots = marks.slotsIn(placement);
  const { levelStart } = placement.shown.flat;
  const pen = new Pen(placement.direction);
  const paintLevel = (level: number, band: Band): void => {
    const { first, end } = projection.slots(level, 0);
    for (let index = lowerBound(slots, first); slots[index] < end; ) {
      const centre = projection.centreAt(slots[index]);
      pen.rectangle(centre - 2, band.from - 1, 4, Math.max(4, band.length + 2));
      index = lowerBound(slots, projection.slotFrom(centre + DOT_SPACING, slots[index], end), index);
    }
  };
  for (const band of bands) {
    // Of levels that merge, the first with a mark speaks for all.
    const slot = slots[lowerBound(slots, levelStart[band.levels.first])];
    if (slot < levelStart[band.levels.end]) paintLevel(lowerBound(levelStart, slot + 1) - 1, band);
  }
  return { kind: 'path', d: pen.d, fill: 'mark', stroke: 'onMark', strokeWidth: 0.6 };
}

/** The lit path, by way of one node in each band. */
function trailShape(projection: Projection, bands: Band[], trail: Int32Array): Shape {
  const { breadth, placement } = projection;
  const pen = new Pen(placement.direction);
  // Far enough out that the cut does not bend what is in view.
  const near = (pixel: number): number => clamp(pixel, breadth.from - 1e5, breadth.to + 1e5);
  for (const { level, from, length } of bands.filter((band) => band.level < trail.length)) {
    const centre = near(projection.centreAt(trail[level]));
    pen.draw(pen.d ? 'L' : 'M', centre, from).draw('L', centre, from + length);
  }
  return { kind: 'path', d: pen.d, stroke: 'accent', strokeWidth: 2 };
}
