import type { Camera } from '../camera.ts';
import { type Box, clamp, type Direction, grown, type Point, type Size } from '../geometry.ts';
import type { SceneOptions } from '../scene.ts';

export const CARD_LIMIT = 900;
/** Between the edge of the screen and a drawing that is held in view. */
export const INSET = 24;

export function frameOf({ view, margin = 0 }: Pick<SceneOptions, 'view' | 'margin'>): Box {
  return grown({ x: 0, y: 0, ...view }, Math.round(view.width * margin), Math.round(view.height * margin));
}

/** The part of `box` within `limit`. Where there is none, a side is negative. */
export function clipped(box: Box, limit: Box): Box {
  const [x, y] = [Math.max(box.x, limit.x), Math.max(box.y, limit.y)];
  const width = Math.min(box.x + box.width, limit.x + limit.width) - x;
  return { x, y, width, height: Math.min(box.y + box.height, limit.y + limit.height) - y };
}

/**
 * Where on the screen the levels lie, for bounds that start at 0. Zoomed in far enough to read a thousand leaves, one
 * level would be wider than the screen. So the levels stop growing once they fill it and have the length that they
 * need, and from then on they slide within the bounds to stay in view.
 */
export function depthSpan(
  camera: Camera,
  direction: Direction,
  bounds: Size,
  area: Size,
  needed: number,
): { from: number; length: number } {
  const [start, whole, room] =
    direction === 'down'
      ? [camera.y, bounds.height * camera.scaleY, area.height]
      : [camera.x, bounds.width * camera.scaleX, area.width];
  const length = Math.min(whole, Math.max(room, needed));
  const passed = whole > room ? clamp((INSET - start) / (whole - room), 0, 1) : 0;
  return { from: start + passed * (whole - length), length };
}

export function boxAround(points: Point[]): Box {
  let { x: left, y: top, x: right, y: bottom } = points[0];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
