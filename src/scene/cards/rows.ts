// Each kind of row says how much room it needs, and draws itself in the width that its card then gives it.

import type { BarPart, CardContent, CardRow } from '../../tree/document/look.ts';
import type { Size } from '../geometry.ts';
import { dataPaint, type Paint } from '../palette.ts';
import { type Shape, write } from '../shapes.ts';
import { type Font, textWidth } from '../text/measure.ts';
import { type Block, cutText, wrapText } from '../text/wrap.ts';
import { CHART_SIZE, drawChart } from './chart.ts';
import { drawIcon, ICON_ROOM } from './icons.ts';

export interface SizedRow extends Size {
  draw(left: number, top: number, width: number): Shape[];
}

export const MAX_TEXT_WIDTH = 220;
export const MAX_LINES = 3;
export const LINE_HEIGHT = 17;
const KEY_GAP = 7;
const SMALL_LINE = 16;
const BAR = { width: 72, height: 13, gap: 6, thickness: 5 };
const SWATCH = { size: 9, gap: 7 };

const widest = (lines: string[], font: Font): number => Math.max(...lines.map((line) => textWidth(line, font)));

export function titlePaint(tone: CardContent['tone']): Paint {
  if (tone === 'container') return 'muted';
  return tone === 'action' ? 'accent' : (tone ?? 'text');
}

/** The key goes beside a title of one line if both fit, and otherwise above it. */
export function keyedSize(keyWidth: number | undefined, title: Block): Size {
  const sideBySide = title.width + (keyWidth === undefined ? 0 : keyWidth + KEY_GAP);
  if (title.lines === 1 && sideBySide <= MAX_TEXT_WIDTH) return { width: sideBySide, height: LINE_HEIGHT };
  const width = Math.min(MAX_TEXT_WIDTH, Math.max(keyWidth ?? 0, title.width));
  return { width, height: (title.lines + Number(keyWidth !== undefined)) * LINE_HEIGHT };
}

export const roomBeside = ({ icon, aside }: CardContent): number =>
  (icon ? ICON_ROOM : 0) + (aside ? Math.ceil(textWidth(aside, 'small')) + KEY_GAP : 0);

/** An icon, a key, a title and an aside. `ink` replaces their own paints. */
export function plainHeading(content: CardContent, ink?: Paint): SizedRow {
  const { title, tone, icon, aside } = content;
  const key = content.key === undefined ? undefined : cutText(content.key, 'body', MAX_TEXT_WIDTH);
  const lines = wrapText(title, 'body', MAX_TEXT_WIDTH, MAX_LINES);
  const keyWidth = key === undefined ? undefined : textWidth(key, 'body');
  const { width, height } = keyedSize(keyWidth, { width: widest(lines, 'body'), lines: lines.length });
  const draw: SizedRow['draw'] = (left, top, room) => {
    const [from, y, paint] = [left + (icon ? ICON_ROOM : 0), top + LINE_HEIGHT / 2, ink ?? titlePaint(tone)];
    const to = from + room - roomBeside(content);
    const shapes = icon ? [drawIcon(icon, left, y, ink ?? 'muted')] : [];
    if (key !== undefined) shapes.push(write(key, from, y, 'body', ink ?? 'text'));
    if (height > LINE_HEIGHT)
      shapes.push(
        ...lines.map((line, at) => write(line, from, y + height - (lines.length - at) * LINE_HEIGHT, 'body', paint)),
      );
    else if (key === undefined) shapes.push(write(lines[0], (from + to) / 2, y, 'body', paint, 'middle'));
    else shapes.push(write(lines[0], to, y, 'body', paint, 'end'));
    return aside ? [...shapes, write(aside, left + room, y, 'small', ink ?? 'muted', 'end')] : shapes;
  };
  return { width: width + roomBeside(content), height, draw };
}

/** A centred title, after a dot of the card's colour. */
export function richHeading({ title, role, colour }: CardContent): SizedRow {
  const [font, paint]: [Font, Paint] = role === 'stub' ? ['body', 'muted'] : ['strong', 'text'];
  const lines = wrapText(title, font, MAX_TEXT_WIDTH, MAX_LINES);
  const swatchRoom = colour ? SWATCH.size + SWATCH.gap : 0;
  const width = widest(lines, font) + swatchRoom;
  const draw: SizedRow['draw'] = (left, top, room) => {
    const x = left + (room + swatchRoom) / 2;
    const text = lines.map((line, at) => write(line, x, top + (at + 0.5) * LINE_HEIGHT, font, paint, 'middle'));
    const { size } = SWATCH;
    const dot = { x: left + (room - width) / 2, y: top + (LINE_HEIGHT - size) / 2, width: size, height: size };
    return colour ? [{ kind: 'rect', ...dot, radius: size / 2, fill: dataPaint(colour) }, ...text] : text;
  };
  return { width, height: lines.length * LINE_HEIGHT, draw };
}

/** A million cards may be measured, and few of their rows need the work of cutting. */
function smallText(text: string, room: number): string {
  return text.length < 80 && /^[!-~]+( [!-~]+)*$/.test(text) && textWidth(text, 'small') <= room
    ? text
    : cutText(text, 'small', room);
}

export function sizedRow(row: CardRow): SizedRow {
  if (row.kind === 'chart') return { ...CHART_SIZE, draw: (...room) => drawChart(row.chart(), ...room) };
  if (row.kind === 'bar') return { ...BAR, draw: (x, top, room) => drawBar(row.parts, x, top + BAR.gap, room) };
  const text = smallText(row.text, MAX_TEXT_WIDTH);
  const key = row.kind === 'field' ? smallText(row.key, MAX_TEXT_WIDTH / 2) : '';
  const draw: SizedRow['draw'] = (left, top, room) => {
    const y = top + SMALL_LINE / 2;
    if (row.kind === 'text') return [write(text, left + room / 2, y, 'small', 'muted', 'middle')];
    return [write(key, left, y, 'small', 'muted'), write(text, left + room, y, 'small', 'text', 'end')];
  };
  return { width: textWidth(text, 'small') + (key ? textWidth(key, 'small') + KEY_GAP : 0), height: SMALL_LINE, draw };
}

export function drawBar(parts: BarPart[], left: number, y: number, width: number): Shape[] {
  const segment = { kind: 'rect', y, height: BAR.thickness, radius: 1 } as const;
  const shapes: Shape[] = [{ ...segment, x: left, width, fill: 'border' }];
  let x = left;
  for (const { share, colour } of parts) {
    if (share * width >= 0.3) shapes.push({ ...segment, x, width: share * width, fill: dataPaint(colour) });
    x += share * width;
  }
  return shapes;
}
