import type { Selection } from '../../../../computed/spatial/service.ts';
import { clamp, type Point } from '../../../../scene/geometry.ts';
import type { PlotCamera, Projection } from './projection.ts';

const MOST_ZOOM = 1e12;
const RADIANS_A_PIXEL = 0.008;
/** In pixels from its middle: a selected cell smaller than the first is zoomed to the second. */
const [TOO_SMALL, COMFORTABLE] = [2, 16];

/** Takes the place at `from` to `to`, and zooms about it. In 3-D a plain drag turns the plot instead. */
export function dragged(
  camera: PlotCamera,
  { plot, size }: Projection,
  from: Point,
  to: Point,
  factor: number,
): PlotCamera {
  if (plot.dimensions === 3 && factor === 1) {
    const pitch = clamp(camera.pitch + (to.y - from.y) * RADIANS_A_PIXEL, -Math.PI / 2, Math.PI / 2);
    return { ...camera, yaw: camera.yaw + (to.x - from.x) * RADIANS_A_PIXEL, pitch };
  }
  const zoom = clamp(camera.zoom * factor, 0.5, MOST_ZOOM);
  const moved = (axis: 'x' | 'y', middle: number): number =>
    to[axis] - middle + ((camera[axis] + middle - from[axis]) * zoom) / camera.zoom;
  return { ...camera, zoom, x: moved('x', size.width / 2), y: moved('y', size.height / 2) };
}

/** The same camera, unless the selected cell is out of sight or too small to see. */
export function showing(camera: PlotCamera, projection: Projection, { cells, level }: Selection): PlotCamera {
  const side = cells.findLastIndex((cell) => cell >= 0);
  const patch = projection.patch(projection.plot.trees[side], cells[side], level);
  const isTiny = patch.halfWidth > 0 && patch.halfWidth < TOO_SMALL;
  if (!isTiny && projection.isInView(patch)) return camera;
  const zoom = Math.min(camera.zoom * (isTiny ? COMFORTABLE / patch.halfWidth : 1), MOST_ZOOM);
  const centred = (axis: 'x' | 'y', middle: number): number =>
    ((camera[axis] + middle - patch[axis]) * zoom) / camera.zoom;
  const { width, height } = projection.size;
  return { ...camera, zoom, x: centred('x', width / 2), y: centred('y', height / 2) };
}
