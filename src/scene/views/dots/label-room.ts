import type { Point, Size } from '../../geometry.ts';

/** A rectangle about its centre, whose width runs along the unit vector `along`. */
export interface Footprint extends Point, Size {
  along: Point;
}

const GRID = 64;

/** Half the extent of a footprint in the direction of a unit vector. */
export function reach({ width, height, along }: Footprint, x: number, y: number): number {
  return (width * Math.abs(along.x * x + along.y * y) + height * Math.abs(along.x * y - along.y * x)) / 2;
}

/** Two rectangles are apart if they are so along a side of either. */
function collide(a: Footprint, b: Footprint): boolean {
  const meet = (x: number, y: number): boolean =>
    Math.abs((a.x - b.x) * x + (a.y - b.y) * y) < reach(a, x, y) + reach(b, x, y);
  return (
    meet(-a.along.y, a.along.x) &&
    meet(a.along.x, a.along.y) &&
    meet(-b.along.y, b.along.x) &&
    meet(b.along.x, b.along.y)
  );
}

/** Hands out room on the screen to whichever label asks first. */
export class LabelRoom {
  private readonly squares = new Map<number, Footprint[]>();

  /** Whether the room was free. */
  claim(footprint: Footprint): boolean {
    const { x, y } = footprint;
    const [across, down] = [reach(footprint, 1, 0), reach(footprint, 0, 1)];
    const keys: number[] = [];
    for (let column = Math.floor((x - across) / GRID); column * GRID <= x + across; column++) {
      for (let row = Math.floor((y - down) / GRID); row * GRID <= y + down; row++) {
        // Squares that share a key cost only a few more comparisons. The latest label is the likeliest to be met.
        const key = (column * 32749 + row) | 0;
        if (this.squares.get(key)?.findLast((other) => collide(footprint, other))) return false;
        keys.push(key);
      }
    }
    for (const key of keys) this.squares.set(key, [...(this.squares.get(key) ?? []), footprint]);
    return true;
  }
}
