import type { CardContent } from '../../tree/document/look.ts';
import type { Paint } from '../palette.ts';
import type { Shape } from '../shapes.ts';
import { type Font, textWidth } from '../text/measure.ts';

export const LINE_HEIGHT = 17;
export const MAX_TEXT_WIDTH = 220;
export const MAX_LINES = 3;

export function frame(width: number, height: number, radius: number, fill: Paint, stroke: Paint): Shape {
  return { kind: 'rect', x: 0, y: 0, width, height, radius, fill, stroke };
}

export function widest(lines: string[], font: Font): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line, font)), 0);
}

export function titlePaint(tone: CardContent['tone']): Paint {
  if (tone === 'container') return 'muted';
  return tone === 'action' ? 'accent' : (tone ?? 'text');
}
