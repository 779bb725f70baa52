import type { Drawing, Shape } from '../shapes.ts';
import { textWidth } from '../text/measure.ts';
import { cutText } from '../text/wrap.ts';
import { frame } from './parts.ts';

export const CHIP_HEIGHT = 20;
const CHIP = { padX: 8, maxTextWidth: 190 };

/** The opaque label of an edge. */
export function drawChip(label: string, isLit = false): Drawing {
  const text = cutText(label, 'chip', CHIP.maxTextWidth);
  const width = Math.ceil(textWidth(text, 'chip') + 2 * CHIP.padX);
  const y = CHIP_HEIGHT / 2;
  const shapes: Shape[] = [
    frame(width, CHIP_HEIGHT, y, isLit ? 'accent' : 'canvas', isLit ? 'accent' : 'border'),
    { kind: 'text', x: width / 2, y, text, font: 'chip', fill: isLit ? 'onAccent' : 'muted', anchor: 'middle' },
  ];
  return { width, height: CHIP_HEIGHT, shapes };
}
