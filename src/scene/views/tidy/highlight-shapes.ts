import { lowerBound } from '../../../tree/flat/flat.ts';
import { clamp } from '../../geometry.ts';
import type { Highlights, Marks } from '../../highlights.ts';
import { Pen } from '../../pen.ts';
import type { Shape } from '../../shapes.ts';
import type { Band } from './bands.ts';
import type { Projection } from './projection.ts';

const DOT_SPACING = 5;

/** The highlights as they lie on an overview. */
export function highlightShapes(projection: Projection, bands: Band[], { trail, marks }: Highlights): Shape[] {
  return [marks && markShape(projection, bands, marks), trail && trailShape(projection, bands, trail)].filter(
    (shape) => !!shape,
  );
}

function markShape(projection: Projection, bands: Band[], marks: Marks): Shape {
  const { placement } = projection;
  const slots = marks.slotsIn(placement.shown);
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
