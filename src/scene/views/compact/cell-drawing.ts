import { knobBeside } from '../../cards/fold-control.ts';
import { drawIcon } from '../../cards/icons.ts';
import type { CardIdentity } from '../../cards/identity.ts';
import { type Direction, grown } from '../../geometry.ts';
import { dataPaint, type Paint } from '../../palette.ts';
import type { SceneCard } from '../../scene.ts';
import { pill, type Shape } from '../../shapes.ts';
import { lineWidth, writeLine } from '../wording.ts';
import type { Cell } from './blocks.ts';
import { leadOf, PARENT, TIP_PAD } from './line-blocks.ts';
import { countWidth, TAIL_GAP } from './lines.ts';
import { CELL_PAD } from './table.ts';

const PADS = { tip: TIP_PAD, parent: PARENT.padX, head: CELL_PAD, row: CELL_PAD };
const DOT = { plain: 2, coloured: 3.5 };
const COUNT_HEIGHT = 14;

export interface CellState extends Pick<CardIdentity, 'isMarked' | 'depth'> {
  isOpen: boolean;
  hidesMarks: boolean;
  direction: Direction;
}

function outlineOf({ style, line, width, height }: Cell, { isMarked, depth }: CellState): Shape {
  const colour = line.colour && dataPaint(line.colour);
  const box = { x: 0, y: 0, width, height };
  if (style !== 'parent') {
    const tint = style === 'row' && colour ? (`${colour}Tint` as const) : undefined;
    return { kind: 'rect', ...grown(box, -1), radius: 4, fill: isMarked ? 'mark' : tint };
  }
  const [fill, stroke]: Paint[] = colour
    ? [`${colour}Tint`, colour]
    : depth === 0
      ? ['root', 'root']
      : ['card', 'border'];
  return { kind: 'rect', ...box, radius: 6, fill: isMarked ? 'mark' : fill, stroke };
}

function leadShapes({ style, line: { content, colour } }: Cell, x: number, y: number, ink?: Paint): Shape[] {
  const fill = colour ? dataPaint(colour) : (ink ?? 'twig');
  if (content.icon === 'folder' || content.icon === 'file') return [drawIcon(content.icon, x, y, fill)];
  if ((style !== 'tip' && !colour) || content.tone === 'action') return [];
  const radius = colour ? DOT.coloured : DOT.plain;
  return [{ kind: 'rect', ...grown({ x: x + 2.5, y, width: 0, height: 0 }, radius), radius, fill }];
}

export function drawCell(cell: Cell, state: CellState): Pick<SceneCard, 'shapes' | 'fold'> {
  const { style, line, width, height, valueAt } = cell;
  const isInverse = state.depth === 0 && !line.colour && (style === 'parent' || style === 'head');
  const ink = state.isMarked ? 'onMark' : isInverse ? 'onRoot' : undefined;
  const [pad, y] = [PADS[style], line.under ? PARENT.height / 2 : height / 2];
  const isLine = style === 'tip' || style === 'parent';
  const shapes = [outlineOf(cell, state)];
  if (isLine) shapes.push(...leadShapes(cell, pad, y, ink));

  const end = width - pad - line.tailWidth;
  let x = pad + (isLine ? leadOf(line, style === 'tip') : 0);
  if (line.under) shapes.push(...writeLine([line.under], x, y + PARENT.under, width - x, ink));
  let { phrases } = line;
  if (valueAt !== undefined) {
    shapes.push(...writeLine(phrases.slice(0, 1), x, y, valueAt - x - TAIL_GAP, ink));
    [x, phrases] = [valueAt, phrases.slice(1)];
  }
  if (cell.endsFlush) x = Math.max(x, end - lineWidth(phrases));
  shapes.push(...writeLine(phrases, x, y, end - x + 0.01, ink));
  x = Math.min(end, x + lineWidth(phrases));
  if (line.note) {
    shapes.push(...writeLine([line.note], x + TAIL_GAP, y, line.tailWidth, ink));
    x += lineWidth([line.note]) + TAIL_GAP;
  }
  if (!line.count) return { shapes, fold: state.isOpen ? knobBeside(cell, state.direction) : undefined };
  const badge = { x: x + TAIL_GAP / 2, y: y - COUNT_HEIGHT / 2, width: countWidth(line), height: COUNT_HEIGHT };
  const count = pill(badge, line.count, 'small', state.hidesMarks ? ['onMark', 'mark'] : ['accent', 'accentSoft']);
  return { shapes, fold: { isFolded: true, shapes: count, target: grown(badge, 2) } };
}
