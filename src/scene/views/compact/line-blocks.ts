import { range } from 'd3-array';
import { clamp } from '../../geometry.ts';
import type { LayoutInput } from '../../view.ts';
import { lineWidth } from '../wording.ts';
import { type Block, type Cell, inColumns } from './blocks.ts';
import { type Line, lineOf, PITCH } from './lines.ts';

export const PARENT = { height: 20, under: 14, padX: 7, text: { least: 200, most: 380 } };
/** A tip's text may run on as far as the screen has room, within these. */
const TIP_TEXT = { least: 180, most: 560 };
export const TIP_PAD = 4;
const TRAY = { padX: 5, padY: 1, margin: 1.5, gap: { x: 8, y: 0 } };
const RECORD_TRAY = { padX: 6, padY: 6, margin: 4, gap: { x: 8, y: 8 } };

/** The room before the text, for an icon or a dot. */
export function leadOf({ content, colour }: Line, isTip: boolean): number {
  if (content.icon === 'folder' || content.icon === 'file') return 17;
  return colour || isTip ? 11 : 0;
}

export function childSlots({ shown: { flat } }: LayoutInput, slot: number): number[] {
  return range(flat.firstChild[slot], flat.firstChild[slot + 1]);
}

/** A slot on a line of its own, with its children hanging from it. */
export function lineBlock(input: LayoutInput, slot: number, room: number): Block {
  const line = lineOf(input, slot);
  const slots = childSlots(input, slot);
  const isTip = slots.length === 0 && input.shown.flat.size > 1;
  const around = leadOf(line, isTip) + line.tailWidth + 2 * (isTip ? TIP_PAD : PARENT.padX);
  const most = isTip
    ? Math.min(TIP_TEXT.most, Math.max(TIP_TEXT.least, room - around))
    : clamp(input.area.width / input.shown.flat.levelStart.length, PARENT.text.least, PARENT.text.most);
  const underWidth = line.under ? lineWidth([line.under]) - line.tailWidth : 0;
  const width = around + Math.max(Math.min(line.textWidth, most), underWidth);
  const height = isTip ? PITCH : PARENT.height + (line.under ? PARENT.under : 0);
  // No spreads here: they took a third of the time in which a first view is chosen.
  return {
    width,
    height,
    cells: [{ slot, line, style: isTip ? 'tip' : 'parent', x: 0, y: 0, width, height }],
    margin: isTip ? 0 : 1.5,
    hangers: slots.length > 0 ? [{ parent: slot, slots, y: height / 2 }] : [],
  };
}

/** Siblings from which nothing hangs, in columns. It takes over their cells. `undefined` if one column is all that they would make. */
export function trayOf(members: Block[], tallest: number, room: number, leastColumns: number): Block | undefined {
  const isOfLines = members[0].cells[0].style === 'tip';
  const { padX, padY, margin, gap } = isOfLines ? TRAY : RECORD_TRAY;
  const { places, count, width, height } = inColumns(members, tallest, room - 2 * padX, gap);
  if (count < leastColumns) return undefined;
  const cells: Cell[] = [];
  for (const [index, place] of places.entries()) {
    for (const cell of (members[index].widened?.(place.width) ?? members[index]).cells) {
      cell.x += padX + place.x;
      cell.y += padY + place.y;
      cells.push(cell);
    }
  }
  return { width: width + 2 * padX, height: height + 2 * padY, cells, margin, isTray: true, hangers: [] };
}
