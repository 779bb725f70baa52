import type { CardContent, DataColour } from '../../tree/document/look.ts';
import type { Size } from '../geometry.ts';
import { dataPaint, type Paint } from '../palette.ts';
import type { Drawing, Shape } from '../shapes.ts';
import { textWidth } from '../text/measure.ts';
import { type Block, cutText, wrapText } from '../text/wrap.ts';
import { drawIcon, ICON_ROOM } from './icons.ts';
import { frame, LINE_HEIGHT, MAX_LINES, MAX_TEXT_WIDTH, titlePaint, widest } from './parts.ts';

/** Where a node stands in its tree. It changes a card's colours, never its size. */
export type Standing = 'root' | 'branch' | 'leaf';

const KEY_GAP = 7;
const PLAIN = { padX: 10, padY: 4.5, minWidth: 30 };

/** The key goes beside a title of one line if both fit, and otherwise above it. */
export function plainSize(keyWidth: number | undefined, title: Block): Size & { isOneLine: boolean } {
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

export const asideRoom = (aside: string | undefined): number =>
  aside ? Math.ceil(textWidth(aside, 'small')) + KEY_GAP : 0;

/** A key and a title: side by side if they fit, else the key above. An icon goes before them, and an aside after. */
export function drawPlainCard({ key, title, tone, icon, aside, tint }: CardContent, standing: Standing): Drawing {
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
  const ink = titlePaint(tone);
  if (icon) shapes.push(drawIcon(icon, PLAIN.padX, middleOf(0), isRoot ? 'onRoot' : 'muted'));
  if (keyText !== undefined) shapes.push(write(keyText, left, 0, 'text'));
  if (!isOneLine) shapes.push(...lines.map((line, index) => write(line, left, keyLines + index, ink)));
  else if (keyText === undefined) shapes.push({ ...write(lines[0], (left + right) / 2, 0, ink), anchor: 'middle' });
  else shapes.push({ ...write(lines[0], right, 0, ink), anchor: 'end' });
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
