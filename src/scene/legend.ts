import type { Legend } from '../tree/document/look.ts';
import { clamp } from './geometry.ts';
import { dataPaint, scalePaints } from './palette.ts';
import type { Drawing, Shape } from './shapes.ts';
import { textWidth } from './text/measure.ts';
import { cutText } from './text/wrap.ts';

const ROW = 22;
const SWATCH = 10;
const STEP_WIDTH = 9;

/** The legend of an exported picture, in rows no wider than `maxWidth`. */
export function drawLegend(legend: Legend, maxWidth: number): Drawing {
  const shapes: Shape[] = [];
  let x = 0;
  let y = ROW / 2;
  let width = 0;
  const write = (text: string, after: number): void => {
    shapes.push({ kind: 'text', x, y, text, font: 'body', fill: 'muted' });
    width = Math.max(width, x + textWidth(text, 'body'));
    x += textWidth(text, 'body') + after;
  };
  const swatch = { kind: 'rect', height: SWATCH } as const;
  if (legend.title) write(`${cutText(legend.title, 'body', 220)}:`, 10);
  if (legend.scale) {
    write(cutText(legend.scale.low, 'body', 120), 8);
    const paints = scalePaints(legend.scale);
    const [first, last] = (legend.span ?? [0, 1]).map((end) => Math.round(clamp(end, 0, 1) * (paints.length - 1)));
    for (const fill of paints.slice(first, last + 1)) {
      shapes.push({ ...swatch, x, y: y - SWATCH / 2, width: STEP_WIDTH + 0.5, radius: 0, fill });
      x += STEP_WIDTH;
    }
    x += 8;
    write(cutText(legend.scale.high, 'body', 120), 24);
  }
  for (const { label, hue } of legend.entries ?? []) {
    const text = cutText(label, 'body', 220);
    if (x > 0 && x + 16 + textWidth(text, 'body') > maxWidth) [x, y] = [0, y + ROW];
    shapes.push({ ...swatch, x, y: y - SWATCH / 2, width: SWATCH, radius: SWATCH / 2, fill: dataPaint({ hue }) });
    x += SWATCH + 6;
    write(text, 18);
  }
  return { width, height: y + ROW / 2, shapes };
}
