// What one card looks like, in its own coordinates: the top left corner is at 0, 0.

import type { CardContent, DataColour } from '../../tree/look.ts';
import { Spelling } from '../../tree/spelling.ts';
import { grown, type Size } from '../geometry.ts';
import { dataPaint, type Paint } from '../palette.ts';
import type { Shape } from '../shapes.ts';
import { type Font, textWidth } from '../text/measure.ts';
import { type Block, BlockSizer, cutText, wrapText } from '../text/wrap.ts';
import { CHART_SIZE, drawChart } from './chart.ts';
import { drawIcon, ICON_ROOM } from './icons.ts';

export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

/** Where a node stands in its tree. It changes a card's colours, never its size. */
export type Standing = 'root' | 'branch' | 'leaf';

const LINE_HEIGHT = 17;
const MAX_TEXT_WIDTH = 220;
const MAX_LINES = 3;
const KEY_GAP = 7;
const PLAIN = { padX: 10, padY: 4.5, minWidth: 30 };
const RICH = { padX: 14, padY: 9, minWidth: 64 };
const CAPTION_HEIGHT = 16;
const BAR = { gap: 6, height: 5, minWidth: 72 };
const RING_GAP = 2.5;
const SWATCH = { size: 9, gap: 7 };

export const ONE_LINE_HEIGHT = LINE_HEIGHT + 2 * PLAIN.padY;
export const CHIP_HEIGHT = 20;

/** The key goes beside a title of one line if both fit, and otherwise above it. */
function plainSize(keyWidth: number | undefined, title: Block): Size & { isOneLine: boolean } {
  const sideBySide = title.width + (keyWidth === undefined ? 0 : keyWidth + KEY_GAP);
  const isOneLine = title.lines === 1 && sideBySide <= MAX_TEXT_WIDTH;
  const content = isOneLine ? sideBySide : Math.min(MAX_TEXT_WIDTH, Math.max(keyWidth ?? 0, title.width));
  const lines = title.lines + (keyWidth === undefined || isOneLine ? 0 : 1);
  return {
    width: Math.max(PLAIN.minWidth, Math.ceil(content + 2 * PLAIN.padX)),
    height: lines * LINE_HEIGHT + 2 * PLAIN.padY,
    isOneLine,
  };
}

const asideRoom = (aside: string | undefined): number => (aside ? Math.ceil(textWidth(aside, 'small')) + KEY_GAP : 0);

const isRich = ({ role, caption, bar, colour }: CardContent): boolean => Boolean(role || caption || bar || colour);

/** Gives the sizes of cards without drawing them. */
export class CardSizer {
  readonly spelling = new Spelling();
  private readonly blocks = new BlockSizer(this.spelling.units, 'body');

  of(content: CardContent): Size {
    if (isRich(content)) return drawRichCard(content, true);
    const { spelling } = this;
    spelling.clear();
    if (content.key !== undefined) {
      spelling.add(content.key);
      spelling.endKey();
    }
    spelling.add(content.title);
    const size = this.ofSpelling();
    if (!size) return drawPlainCard(content, 'leaf');
    return { width: size.width + (content.icon ? ICON_ROOM : 0) + asideRoom(content.aside), height: size.height };
  }

  /** Of a card with nothing but what `spelling` holds. `undefined` where only drawing it can tell. */
  ofSpelling(): Size | undefined {
    const { keyEnd, length } = this.spelling;
    const key = keyEnd < 0 ? undefined : this.blocks.size(0, keyEnd, MAX_TEXT_WIDTH, 1);
    const title = this.blocks.size(Math.max(keyEnd, 0), length, MAX_TEXT_WIDTH, MAX_LINES);
    return title && (key || keyEnd < 0) ? plainSize(key?.width, title) : undefined;
  }
}

export function drawCard(content: CardContent, standing: Standing): Drawing {
  const card = isRich(content) ? drawRichCard(content, false) : drawPlainCard(content, standing);
  const [outline] = card.shapes;
  if (content.isRinged && outline.kind === 'rect') {
    const stroke = outline.fill === 'root' ? 'onRoot' : outline.stroke?.startsWith('hue') ? outline.stroke : 'text';
    const inner = { ...grown(outline, -RING_GAP), radius: outline.radius - RING_GAP };
    card.shapes.splice(0, 1, { ...outline, stroke }, { kind: 'rect', ...inner, stroke });
  }
  return card;
}

function frame(width: number, height: number, radius: number, fill: Paint, stroke: Paint): Shape {
  return { kind: 'rect', x: 0, y: 0, width, height, radius, fill, stroke };
}

function widest(lines: string[], font: Font): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line, font)), 0);
}

/** A key and a title: side by side if they fit, else the key above. An icon goes before them, and an aside after. */
function drawPlainCard({ key, title, tone, icon, aside, tint }: CardContent, standing: Standing): Drawing {
  const keyText = key === undefined ? undefined : cutText(key, 'body', MAX_TEXT_WIDTH);
  const lines = wrapText(title, 'body', MAX_TEXT_WIDTH, MAX_LINES);
  const keyWidth = keyText === undefined ? undefined : textWidth(keyText, 'body');
  const { isOneLine, height, ...text } = plainSize(keyWidth, { width: widest(lines, 'body'), lines: lines.length });
  const keyLines = keyText === undefined || isOneLine ? 0 : 1;
  const left = PLAIN.padX + (icon ? ICON_ROOM : 0);
  const right = left + text.width - 2 * PLAIN.padX;
  const width = right + PLAIN.padX + asideRoom(aside);

  const isRoot = standing === 'root' && !tint;
  const [fill, stroke]: Paint[] =
    tone === 'action' ? ['accentSoft', 'accentSoft'] : plainPaints(standing, tint, icon === 'reference');
  const shapes: Shape[] = [{ ...frame(width, height, 7, fill, stroke), dashed: icon === 'reference' }];
  const middleOf = (line: number): number => PLAIN.padY + (line + 0.5) * LINE_HEIGHT;
  const write = (text: string, x: number, line: number, paint: Paint): Extract<Shape, { kind: 'text' }> => {
    return { kind: 'text', x, y: middleOf(line), text, font: 'body', fill: isRoot ? 'onRoot' : paint };
  };
  const titlePaint = tone === 'container' ? 'muted' : tone === 'action' ? 'accent' : (tone ?? 'text');
  if (icon) shapes.push(drawIcon(icon, PLAIN.padX, middleOf(0), isRoot ? 'onRoot' : 'muted'));
  if (keyText !== undefined) shapes.push(write(keyText, left, 0, 'text'));
  if (!isOneLine) shapes.push(...lines.map((line, index) => write(line, left, keyLines + index, titlePaint)));
  else if (keyText === undefined)
    shapes.push({ ...write(lines[0], (left + right) / 2, 0, titlePaint), anchor: 'middle' });
  else shapes.push({ ...write(lines[0], right, 0, titlePaint), anchor: 'end' });
  if (aside) shapes.push({ ...write(aside, width - PLAIN.padX, 0, 'muted'), font: 'small', anchor: 'end' });
  return { width, height, shapes };
}

function plainPaints(
  standing: Standing,
  tint: DataColour | undefined,
  isReference: boolean,
): [fill: Paint, stroke: Paint] {
  if (tint) return [`${dataPaint(tint)}Tint`, dataPaint(tint)];
  if (isReference) return ['canvas', 'muted'];
  return standing === 'branch' ? ['card', 'border'] : [standing, standing];
}

/** A centred title over a caption, a chart and a bar. */
function drawRichCard({ title, role, caption, bar, colour, tint, chart }: CardContent, forSizeOnly: boolean): Drawing {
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
    : frame(width, height, radius, role === 'stub' ? 'canvas' : role === 'outcome' ? 'leaf' : 'card', 'border');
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
