import { childCount, siblingPosition } from '../tree/flat.ts';
import { boxToScreen } from './camera.ts';
import { type Drawing, drawChip } from './card.ts';
import { type Box, type Direction, grown, overlaps, type Point } from './geometry.ts';
import type { Highlights } from './highlights.ts';
import { CHIP_GAP, cardBox, type Placement } from './placement.ts';
import type { Projection } from './projection.ts';
import type { Shape } from './shapes.ts';
import { compactCount, displayable, textWidth } from './text.ts';

/** A legible node. `x` and `y` are its corner on the screen; its size and shapes are before `scale`. */
export interface SceneCard extends Box {
  node: number;
  /** -1 for a root. */
  parent: number;
  scale: number;
  label: string;
  depth: number;
  index: number;
  siblingCount: number;
  isLit: boolean;
  /** It is a match of a search, or has some other thing that the user asked to see. */
  isMarked: boolean;
  /** The first is the card's outline. */
  shapes: Shape[];
  chip: Shape[];
  /** Where the node has children: the control that folds them, or counts them while they are folded. */
  fold?: { isFolded: boolean; shapes: Shape[]; target: Box };
  opacity?: number;
  /** It is only still drawn because it is fading out. */
  isLeaving?: boolean;
}

export interface Spot {
  slot: number;
  level: number;
}

/** Chips and badges stand this far out from their card at most. */
const OVERHANG = 190;

/** The slots whose cards touch the frame, or `undefined` if they are more than `limit`. */
export function spotsInView(projection: Projection, limit: number): Spot[] | undefined {
  const { placement, camera } = projection;
  const overhang = OVERHANG * camera.scaleX;
  const frame =
    placement.direction === 'down' ? grown(projection.frame, overhang / 3) : grown(projection.frame, overhang, 0);
  const spots: Spot[] = [];
  const levels = projection.levels();
  for (let level = levels.first; level < levels.end; level++) {
    const { first, end } = projection.slots(level, placement.broadest / 2);
    for (let slot = first; slot < end; slot++) {
      if (overlaps(frame, boxToScreen(camera, cardBox(placement, slot, level)))) spots.push({ slot, level });
    }
    if (spots.length > limit) return undefined;
  }
  return spots;
}

export function sceneCard(
  placement: Placement,
  { slot, level }: Spot,
  at: Point,
  scale: number,
  { trail, marks }: Highlights,
): SceneCard {
  const { subject, shown, direction } = placement;
  const { document } = subject;
  const node = shown.nodeAt(slot);
  const isLit = trail?.[level] === slot;
  const drawing = subject.card(node);
  const chip = level > 0 ? document.look?.edge?.(node).chip : undefined;
  const key = document.key?.(node);
  const { index, count } = siblingPosition(shown.flat, slot);
  const hidden = childCount(shown.flat, slot) === 0 ? subject.descendants[node] : 0;
  return {
    ...drawing,
    node,
    parent: document.flat.parent[node],
    x: at.x,
    y: at.y,
    scale,
    label: `${key === undefined ? '' : `${displayable(String(key))}: `}${displayable(document.label(node))}`,
    depth: level,
    index,
    siblingCount: count,
    isLit,
    isMarked: marks?.has(node) ?? false,
    chip: chip ? chipBefore(drawing, drawChip(chip, isLit), direction) : [],
    fold:
      subject.descendants[node] > 0
        ? foldControl(drawing, hidden, direction, marks?.hasBelow(node) ?? false)
        : undefined,
  };
}

function chipBefore(card: Drawing, chip: Drawing, direction: Direction): Shape[] {
  const x = direction === 'down' ? (card.width - chip.width) / 2 : -chip.width - CHIP_GAP;
  const y = direction === 'down' ? -chip.height - CHIP_GAP : (card.height - chip.height) / 2;
  return chip.shapes.map((shape) => (shape.kind === 'path' ? shape : { ...shape, x: shape.x + x, y: shape.y + y }));
}

const BADGE = { height: 17, padX: 6, gap: 4 };
const KNOB_RADIUS = 7;

function foldControl(card: Drawing, hidden: number, direction: Direction, hidesMarks: boolean): SceneCard['fold'] {
  const isDown = direction === 'down';
  const exit = isDown ? { x: card.width / 2, y: card.height } : { x: card.width, y: card.height / 2 };
  if (hidden === 0) {
    const knob = grown({ ...exit, width: 0, height: 0 }, KNOB_RADIUS);
    const shapes: Shape[] = [
      { kind: 'rect', ...knob, radius: KNOB_RADIUS, fill: 'card', stroke: 'muted' },
      { kind: 'path', d: `M${exit.x - 3} ${exit.y}h6`, stroke: 'muted', strokeWidth: 1.4 },
    ];
    return { isFolded: false, shapes, target: grown(knob, 3) };
  }
  const text = `+${compactCount(hidden)}`;
  const width = Math.ceil(textWidth(text, 'small') + 2 * BADGE.padX);
  const corner = isDown
    ? { x: exit.x - width / 2, y: exit.y + BADGE.gap }
    : { x: exit.x + BADGE.gap, y: exit.y - BADGE.height / 2 };
  const badge = { ...corner, width, height: BADGE.height };
  const middle = { x: badge.x + width / 2, y: badge.y + BADGE.height / 2 };
  const shapes: Shape[] = [
    { kind: 'rect', ...badge, radius: BADGE.height / 2, fill: hidesMarks ? 'mark' : 'accentSoft' },
    { kind: 'text', ...middle, text, font: 'small', fill: hidesMarks ? 'onMark' : 'accent', anchor: 'middle' },
  ];
  return { isFolded: true, shapes, target: grown(badge, BADGE.gap) };
}
