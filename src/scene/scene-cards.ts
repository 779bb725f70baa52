import { boxToScreen } from './camera.ts';
import { type Drawing, drawCard, drawChip } from './card.ts';
import { type CardIdentity, cardIdentity, hiddenBelow, type Spot, slotContent } from './card-identity.ts';
import { type Box, type Direction, grown, overlaps, type Point, type Size } from './geometry.ts';
import type { Highlights } from './highlights.ts';
import { CHIP_GAP, cardBox, type Placement } from './placement.ts';
import type { Projection } from './projection.ts';
import type { Shape } from './shapes.ts';
import { compactCount, textWidth } from './text.ts';

/** A legible node. `x` and `y` are its corner on the screen; its size and shapes are before `scale`. */
export interface SceneCard extends Box, CardIdentity {
  scale: number;
  /** Degrees, about its corner. */
  rotation?: number;
  /** The first is the card's outline. */
  shapes: Shape[];
  chip: Shape[];
  /** Where the node has children: the control that folds them, or counts them while they are folded. */
  fold?: { isFolded: boolean; shapes: Shape[]; target: Box };
  opacity?: number;
  /** It is only still drawn because it is fading out. */
  isLeaving?: boolean;
}

/** Chips and badges stand this far out from their card at most. */
const OVERHANG = 220;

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
  spot: Spot,
  at: Point,
  scale: number,
  highlights: Highlights,
): SceneCard {
  const { subject, shown, direction } = placement;
  const identity = cardIdentity(subject, shown, spot, highlights);
  const { node, isLit, isRest } = identity;
  const drawing = isRest ? drawCard(slotContent(subject, shown, spot.slot), 'leaf') : subject.card(node);
  const chip = spot.level > 0 && !isRest ? subject.document.look?.edge?.(node).chip : undefined;
  const hidesMarks = highlights.marks?.hasBelow(node) ?? false;
  const canFold = subject.descendants[node] > 0 && !isRest;
  return {
    ...drawing,
    ...identity,
    x: at.x,
    y: at.y,
    scale,
    chip: chip ? chipBefore(drawing, drawChip(chip, isLit), direction) : [],
    fold: canFold ? foldControl(drawing, hiddenBelow(subject, shown, spot.slot), direction, hidesMarks) : undefined,
  };
}

function chipBefore(card: Drawing, chip: Drawing, direction: Direction): Shape[] {
  const x = direction === 'down' ? (card.width - chip.width) / 2 : -chip.width - CHIP_GAP;
  const y = direction === 'down' ? -chip.height - CHIP_GAP : (card.height - chip.height) / 2;
  return chip.shapes.map((shape) => (shape.kind === 'path' ? shape : { ...shape, x: shape.x + x, y: shape.y + y }));
}

const BADGE = { height: 17, padX: 6, gap: 4 };
const KNOB_RADIUS = 7;

/** A knob on the edge of an open card, or after a folded one the count of what it hides. */
export function foldControl(card: Size, hidden: number, direction: Direction, hidesMarks: boolean): SceneCard['fold'] {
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
