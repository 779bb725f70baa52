// A card is a heading and the rows under it, in a frame. Its top left corner is at 0, 0.

import type { CardContent } from '../../tree/document/look.ts';
import { Spelling } from '../../tree/document/spelling.ts';
import { grown, type Size } from '../geometry.ts';
import { dataPaint, type Paint } from '../palette.ts';
import { type Drawing, type Shape, write } from '../shapes.ts';
import { BlockSizer, wrapText } from '../text/wrap.ts';
import {
  keyedSize,
  LINE_HEIGHT,
  MAX_LINES,
  MAX_TEXT_WIDTH,
  plainHeading,
  richHeading,
  roomBeside,
  type SizedRow,
  sizedRow,
} from './rows.ts';

/** Where a node stands in its tree. It changes a card's colours, never its size. */
export type Standing = 'root' | 'branch' | 'leaf';

const PLAIN = { padX: 10, padY: 4.5, minWidth: 30, radius: 7 };
const RICH = { padX: 14, padY: 9, minWidth: 64, radius: 8 };
export const ONE_LINE_HEIGHT = LINE_HEIGHT + 2 * PLAIN.padY;
const OUTCOME_RADIUS = 17.5;
const RING_GAP = 2.5;

const isRich = ({ role, colour }: CardContent): boolean => Boolean(role || colour);

function padded({ padX, padY, minWidth }: typeof PLAIN, width: number, height: number): Size {
  return { width: Math.max(minWidth, Math.ceil(width + 2 * padX)), height: height + 2 * padY };
}

function stacked(content: CardContent, ink?: Paint): Size & { rows: SizedRow[] } {
  const heading = isRich(content) ? richHeading(content) : plainHeading(content, ink);
  const rows = [heading, ...[...(content.rows ?? []), ...(content.fields ?? [])].map(sizedRow)];
  const height = rows.reduce((sum, row) => sum + row.height, 0);
  return { ...padded(isRich(content) ? RICH : PLAIN, Math.max(...rows.map(({ width }) => width)), height), rows };
}

/** Gives the sizes of cards without drawing them. */
export class CardSizer {
  readonly spelling = new Spelling();
  private readonly blocks = new BlockSizer(this.spelling.units, 'body');

  of(content: CardContent): Size {
    if (isRich(content) || content.rows?.length) return stacked(content);
    const { spelling } = this;
    spelling.clear();
    if (content.key !== undefined) {
      spelling.add(content.key);
      spelling.endKey();
    }
    spelling.add(content.title);
    return this.ofSpelling(roomBeside(content), content.fields?.map(sizedRow)) ?? stacked(content);
  }

  /** As `ofSpelling` for the commonest card, one line with no key, and with no object made. 0 for any other. */
  widthOfLine(): number {
    const { keyEnd, length } = this.spelling;
    const text = keyEnd < 0 ? this.blocks.lineWidth(length, MAX_TEXT_WIDTH) : 0;
    return text && Math.max(PLAIN.minWidth, text + 2 * PLAIN.padX);
  }

  /** Of a card with nothing but what `spelling` holds, and `rows`. `undefined` where only wrapping its text can tell. */
  ofSpelling(beside = 0, rows?: Size[]): Size | undefined {
    const { keyEnd, length } = this.spelling;
    const key = keyEnd < 0 ? undefined : this.blocks.size(0, keyEnd, MAX_TEXT_WIDTH, 1);
    const title = this.blocks.size(Math.max(keyEnd, 0), length, MAX_TEXT_WIDTH, MAX_LINES);
    if (!title || (!key && keyEnd >= 0)) return undefined;
    let { width, height } = keyedSize(key?.width, title);
    width += beside;
    if (rows) for (const row of rows) [width, height] = [Math.max(width, row.width), height + row.height];
    return padded(PLAIN, width, height);
  }
}

export function drawCard(content: CardContent, standing: Standing): Drawing {
  const { role, icon, ring } = content;
  const { padX, padY, radius: corner } = isRich(content) ? RICH : PLAIN;
  const radius = role === 'outcome' ? OUTCOME_RADIUS : corner;
  const [fill, border] = framePaints(content, standing);
  const { width, height, rows } = stacked(content, fill === 'root' ? 'onRoot' : undefined);
  const stroke = ring && !border.startsWith('hue') ? (fill === 'root' ? 'onRoot' : 'text') : border;
  const outline = { kind: 'rect', x: 0, y: 0, width, height, radius, fill, stroke } as const;
  const shapes: Shape[] = [{ ...outline, dashed: role === 'stub' || icon === 'reference' }];
  if (ring) shapes.push({ kind: 'rect', ...grown(outline, -RING_GAP), radius: radius - RING_GAP, stroke });
  let top = padY;
  for (const row of rows) {
    shapes.push(...row.draw(padX, top, width - 2 * padX));
    top += row.height;
  }
  return { width, height, shapes };
}

/** A label in a frame of a given size. Pictures have this in place of a host's own card. */
export function drawCardAt({ width, height }: Size, label: string): Drawing {
  const mostLines = Math.max(1, Math.floor((height - PLAIN.padY) / LINE_HEIGHT));
  const lines = wrapText(label, 'body', Math.max(PLAIN.minWidth, width - 2 * PLAIN.padX), mostLines);
  const top = (height - (lines.length - 1) * LINE_HEIGHT) / 2;
  const shapes: Shape[] = [
    { kind: 'rect', x: 0, y: 0, width, height, radius: RICH.radius, fill: 'card', stroke: 'border' },
    ...lines.map((line, at) => write(line, width / 2, top + at * LINE_HEIGHT, 'body', 'text', 'middle')),
  ];
  return { width, height, shapes };
}

function framePaints(content: CardContent, standing: Standing): [fill: Paint, stroke: Paint] {
  const { role, tone, icon } = content;
  const colour = content.tint ?? content.colour;
  if (tone === 'action') return ['accentSoft', 'accentSoft'];
  if (colour) return [`${dataPaint(colour)}Tint`, dataPaint(colour)];
  if (role) return [({ question: 'card', outcome: 'leaf', stub: 'canvas' } as const)[role], 'border'];
  if (icon === 'reference') return ['canvas', 'muted'];
  return standing === 'branch' || content.rows?.length || content.fields ? ['card', 'border'] : [standing, standing];
}
