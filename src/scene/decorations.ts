import { grown } from './geometry.ts';
import type { SceneCard } from './scene.ts';
import type { Shape } from './shapes.ts';

const RING_GAP = 3;
const ORDER = { height: 16, digit: 7, padX: 4.5 };

/** The rings behind a card that is marked or selected, and the number on one that a walk has reached. */
export function decorations(card: SceneCard, isSelected = false): { under: Shape[]; over: Shape[] } {
  const { width, height, order, shapes } = card;
  const radius = RING_GAP + (shapes[0].kind === 'rect' ? shapes[0].radius : 0);
  const ring = { kind: 'rect', ...grown({ x: 0, y: 0, width, height }, RING_GAP), radius } as const;
  const under: Shape[] = [];
  if (card.isMarked) under.push({ ...ring, fill: 'mark' });
  if (isSelected) under.push({ ...ring, fill: 'accent', opacity: 0.28 });
  if (order === undefined) return { under, over: [] };

  const text = String(order);
  const badge = { y: -7, width: text.length * ORDER.digit + 2 * ORDER.padX, height: ORDER.height };
  const x = 8 - badge.width;
  const over: Shape[] = [
    { kind: 'rect', ...badge, x, radius: ORDER.height / 2, fill: 'accent' },
    {
      kind: 'text',
      x: x + badge.width / 2,
      y: badge.y + ORDER.height / 2,
      text,
      font: 'small',
      fill: 'onAccent',
      anchor: 'middle',
    },
  ];
  return { under, over };
}
