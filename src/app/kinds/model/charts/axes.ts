import { type Shape, write } from '../../../../scene/shapes.ts';
import { displayable, textWidth } from '../../../../scene/text/measure.ts';
import { cutText } from '../../../../scene/text/wrap.ts';
import type { Scale } from '../../../scale.ts';

type TickText = (value: number) => string;

/** The room that the labels of a bottom axis take. */
export const AXIS_HEIGHT = 20;
const TICK_SPACING = { across: 70, down: 36 };

/** A user's text on one line of at most this width. */
export function fitted(text: string, width: number): string {
  return cutText(displayable(text).replaceAll('\n', ' '), 'small', width);
}

export function rule(x1: number, y1: number, x2: number, y2: number, opacity = 1): Shape {
  return { kind: 'path', d: `M${x1} ${y1}L${x2} ${y2}`, stroke: 'border', crisp: true, opacity };
}

/** A line at `y`, with labels below it. */
export function bottomAxis(scale: Scale, y: number, text: TickText): Shape[] {
  const [from, to] = scale.range();
  const ticks = scale.ticks(Math.max(2, (to - from) / TICK_SPACING.across)).flatMap((value) => {
    const half = textWidth(text(value), 'small') / 2;
    const x = scale(value);
    return [rule(x, y, x, y + 4), write(text(value), Math.min(x, to - half + 4), y + 12, 'small', 'muted', 'middle')];
  });
  return [rule(from, y, to, y), ...ticks];
}

/** Labels at the left edge, and a faint line from each to `right`. The plot starts at `left`. */
export function leftAxis(scale: Scale, right: number, text: TickText): { left: number; shapes: Shape[] } {
  const [bottom, top] = scale.range();
  const ticks = scale.ticks((bottom - top) / TICK_SPACING.down);
  const left = Math.ceil(Math.max(0, ...ticks.map((value) => textWidth(text(value), 'small')))) + 8;
  const shapes = ticks.flatMap((value) => [
    rule(left, scale(value), right, scale(value), 0.45),
    write(text(value), left - 6, scale(value), 'small', 'muted', 'end'),
  ]);
  return { left, shapes };
}

/** A circle, as part of a path. */
export function dot(x: number, y: number, radius: number): string {
  const half = (sign: number): string => `a${radius} ${radius} 0 0 0 ${sign * 2 * radius} 0`;
  return `M${(x - radius).toFixed(1)} ${y.toFixed(1)}${half(1)}${half(-1)}`;
}
