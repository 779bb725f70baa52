import type { Box, Point } from '../geometry.ts';
import { rounded, type Shape } from '../shapes.ts';

type Style = Omit<Extract<Shape, { kind: 'path' }>, 'kind' | 'd'>;

/** Gathers many small figures into one path for each key, in the order in which the keys first come. */
export class Paths {
  private readonly byKey = new Map<string, Extract<Shape, { kind: 'path' }>>();

  add(key: string, style: Style, d: string): void {
    const path = this.byKey.get(key);
    if (path) path.d += d;
    else if (d) this.byKey.set(key, { kind: 'path', d, ...style });
  }

  get shapes(): Shape[] {
    return [...this.byKey.values()];
  }
}

export function pointData({ x, y }: Point): string {
  return `${rounded(x)} ${rounded(y)}`;
}

/** Edges are rounded, and not sizes, so that slivers still add up to what they fill. */
export function boxData(box: Box): string {
  const [left, top] = [rounded(box.x), rounded(box.y)];
  const [right, bottom] = [rounded(box.x + box.width), rounded(box.y + box.height)];
  return right > left && bottom > top ? `M${left} ${top}H${right}V${bottom}H${left}z` : '';
}

export function dotData({ x, y }: Point, radius: number): string {
  const half = `a${radius} ${radius} 0 0 0 `;
  return `M${pointData({ x: x - radius, y })}${half}${2 * radius} 0${half}${-2 * radius} 0`;
}
