import type { CardContent } from '../../tree/document/look.ts';
import { dataPaint, type Paint } from '../palette.ts';
import type { Drawing, Shape } from '../shapes.ts';
import { type Font, textWidth } from '../text/measure.ts';
import { cutText, wrapText } from '../text/wrap.ts';
import { CHART_SIZE, drawChart } from './chart.ts';
import { frame, LINE_HEIGHT, MAX_LINES, MAX_TEXT_WIDTH, widest } from './parts.ts';

const RICH = { padX: 14, padY: 9, minWidth: 64 };
const CAPTION_HEIGHT = 16;
const BAR = { gap: 6, height: 5, minWidth: 72 };
const SWATCH = { size: 9, gap: 7 };
const ROLE_FILLS: Record<string, Paint> = { stub: 'canvas', outcome: 'leaf' };

/** A centred title over a caption, a chart and a bar. */
export function drawRichCard(
  { title, role, caption, bar, colour, tint, chart }: CardContent,
  forSizeOnly: boolean,
): Drawing {
  const font = role === 'stub' ? 'body' : 'strong';
  const lines = wrapText(title, font, MAX_TEXT_WIDTH, MAX_LINES);
  const captionText = caption ? cutText(caption, 'small', MAX_TEXT_WIDTH) : '';
  const swatchRoom = colour ? SWATCH.size + SWATCH.gap : 0;
  const titleWidth = widest(lines, font) + swatchRoom;
  const inner = Math.max(
    titleWidth,
    textWidth(captionText, 'small'),
    bar ? BAR.minWidth : 0,
    chart ? CHART_SIZE.width : 0,
  );
  const width = Math.max(RICH.minWidth, Math.ceil(inner + 2 * RICH.padX));

  const shapes: Shape[] = [];
  let y = RICH.padY;
  const paint = colour && dataPaint(colour);
  if (paint) {
    const { size } = SWATCH;
    const corner = { x: (width - titleWidth) / 2, y: y + (LINE_HEIGHT - size) / 2 };
    shapes.push({ kind: 'rect', ...corner, width: size, height: size, radius: size / 2, fill: paint });
  }
  const writeLine = (text: string, x: number, lineFont: Font, fill: Paint, lineHeight: number): void => {
    shapes.push({ kind: 'text', x, y: y + lineHeight / 2, text, font: lineFont, fill, anchor: 'middle' });
    y += lineHeight;
  };
  for (const line of lines)
    writeLine(line, (width + swatchRoom) / 2, font, role === 'stub' ? 'muted' : 'text', LINE_HEIGHT);
  if (captionText) writeLine(captionText, width / 2, 'small', 'muted', CAPTION_HEIGHT);
  if (chart) {
    if (!forSizeOnly) shapes.push(...drawChart(chart(), RICH.padX, y, width - 2 * RICH.padX));
    y += CHART_SIZE.height;
  }
  if (bar) {
    shapes.push(...drawBar(bar, RICH.padX, y + BAR.gap, width - 2 * RICH.padX));
    y += BAR.gap + BAR.height + 2;
  }

  const height = y + RICH.padY;
  const radius = role === 'outcome' ? 17.5 : 8;
  const outlinePaint = tint ? dataPaint(tint) : paint;
  const outline = outlinePaint
    ? frame(width, height, radius, `${outlinePaint}Tint`, outlinePaint)
    : frame(width, height, radius, (role && ROLE_FILLS[role]) ?? 'card', 'border');
  return { width, height, shapes: [{ ...outline, dashed: role === 'stub' }, ...shapes] };
}

function drawBar(parts: NonNullable<CardContent['bar']>, left: number, y: number, width: number): Shape[] {
  const segment = { kind: 'rect', y, height: BAR.height, radius: 1 } as const;
  const shapes: Shape[] = [{ ...segment, x: left, width, fill: 'border' }];
  let x = left;
  for (const { share, colour } of parts) {
    if (share * width >= 0.3) shapes.push({ ...segment, x, width: share * width, fill: dataPaint(colour) });
    x += share * width;
  }
  return shapes;
}
