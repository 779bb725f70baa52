import { type Box, contains, overlaps, type Point, type Size } from '../../scene/geometry.ts';

const GAP = 6;

/** The shortest move that takes a box from under the covers and keeps it on the screen. None if no place is clear. */
export function shiftClear(box: Box, covers: readonly Box[], viewport: Size): Point | undefined {
  if (!covers.some((cover) => overlaps(cover, box))) return undefined;
  const screen = { x: 0, y: 0, ...viewport };
  // The nearest clear place touches a cover or an edge along each axis on which it has moved.
  const shifts = (axis: 'x' | 'y', side: 'width' | 'height'): number[] =>
    [
      box[axis],
      GAP,
      screen[side] - GAP - box[side],
      ...covers.flatMap((cover) => [cover[axis] - GAP - box[side], cover[axis] + cover[side] + GAP]),
    ].map((start) => start - box[axis]);
  const isClear = ({ x, y }: Point): boolean => {
    const there = { ...box, x: box.x + x, y: box.y + y };
    return contains(screen, there) && !covers.some((cover) => overlaps(cover, there));
  };
  return shifts('x', 'width')
    .flatMap((x) => shifts('y', 'height').map((y) => ({ x, y })))
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .find(isClear);
}
