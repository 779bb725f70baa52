import type { Point } from '../../../../scene/geometry.ts';
import { cellsOn, type Projection } from './projection.ts';

/** A cell or a point can be hit from this many pixels away, however small it is. */
const REACH = 6;

/** The cell under the pointer: one on `level`, or without that a leaf. In 1-D, every level has a row to click. */
export function cellAt(projection: Projection, at: Point, level?: number): { side: number; cell: number } | undefined {
  const { trees, dimensions, choices } = projection.plot;
  let best: { side: number; cell: number } | undefined;
  let least = 1;
  for (const [side, tree] of trees.entries()) {
    const { firstChild } = tree.flat;
    for (const each of level === undefined ? tree.levels.map((summary) => summary.level) : [level]) {
      const { first, end } = cellsOn(tree, each);
      for (let cell = first; cell < end; cell++) {
        if (level === undefined && dimensions > 1 && firstChild[cell] < firstChild[cell + 1]) continue;
        const { x, y, halfWidth, halfHeight } = projection.patch(tree, cell, each);
        const [dx, dy] = [(at.x - x) / Math.max(halfWidth, REACH), (at.y - y) / Math.max(halfHeight, REACH)];
        const isSquare = dimensions === 1 || (dimensions === 2 && choices.shape === 'box');
        let distance = isSquare ? Math.max(Math.abs(dx), Math.abs(dy)) : Math.hypot(dx, dy);
        // Where cells overlap on screen, a point under the pointer tells which is meant.
        if (distance <= 1 && dimensions > 1 && (!isSquare || trees.length > 1)) {
          for (let point = tree.start[cell]; point < tree.end[cell]; point++) {
            const [px, py] = [projection.x(tree.coordinates, point), projection.y(tree.coordinates, point)];
            const gap = Math.hypot(px - at.x, py - at.y);
            if (gap < REACH) distance = Math.min(distance, gap - REACH);
          }
        }
        if (distance > least) continue;
        least = distance;
        best = { side, cell };
      }
    }
  }
  return best;
}
