import { lowerBound } from '../../../tree/flat/flat.ts';
import type { Camera } from '../../camera.ts';
import { grown, type Point } from '../../geometry.ts';
import type { Placement } from './placement.ts';
import { Projection } from './projection.ts';

/** The slot nearest to a point of the screen, if one is within `reach` pixels. */
export function slotNear(placement: Placement, camera: Camera, point: Point, reach: number): number | undefined {
  const projection = new Projection(placement, camera, grown({ ...point, width: 0, height: 0 }, reach));
  const [breadth, depth] = placement.direction === 'down' ? [point.x, point.y] : [point.y, point.x];
  const { levelStart } = placement.shown.flat;
  const levels = projection.levels();
  let nearest: number | undefined;
  let leastDistance = reach;
  for (let level = levels.first; level < levels.end; level++) {
    const before = projection.depth.toScreen(placement.levelFrom[level]) - depth;
    const along = Math.max(0, before, depth - projection.depth.toScreen(placement.levelTo[level]));
    const after = lowerBound(
      placement.centre,
      projection.breadth.toTree(breadth),
      levelStart[level],
      levelStart[level + 1],
    );
    for (let slot = Math.max(after - 1, levelStart[level]); slot <= after && slot < levelStart[level + 1]; slot++) {
      const distance = Math.hypot(along, projection.centreAt(slot) - breadth);
      if (distance < leastDistance) {
        nearest = slot;
        leastDistance = distance;
      }
    }
  }
  return nearest;
}
