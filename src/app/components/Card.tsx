import type { ReactNode } from 'react';
import { grown } from '../../scene/geometry.ts';
import type { SceneCard } from '../../scene/scene-cards.ts';
import { cardTransform } from '../../scene/svg-text.ts';
import { Shapes } from './Shapes.tsx';

const RING_GAP = 3;

export function Card({ card, id, isSelected }: { card: SceneCard; id: string; isSelected: boolean }): ReactNode {
  const { fold, shapes, width, height } = card;
  const placing = { transform: cardTransform(card), opacity: card.opacity };
  if (card.isLeaving) {
    return (
      <g {...placing} className="esp-leaving">
        <Shapes shapes={card.chip} />
        <Shapes shapes={shapes} />
      </g>
    );
  }
  const radius = shapes[0].kind === 'rect' ? shapes[0].radius : 0;
  const written = shapes.flatMap((shape) => (shape.kind === 'text' ? [shape.text] : [])).join(': ');
  return (
    <g {...placing} data-node={card.node} className="esp-node">
      <Shapes shapes={card.chip} />
      {card.isMarked && (
        <rect className="esp-mark" {...grown({ x: 0, y: 0, width, height }, RING_GAP)} rx={radius + RING_GAP} />
      )}
      {isSelected && (
        <rect className="esp-ring" {...grown({ x: 0, y: 0, width, height }, RING_GAP)} rx={radius + RING_GAP} />
      )}
      <g
        id={id}
        role="treeitem"
        className={card.isLit ? 'esp-card esp-lit' : 'esp-card'}
        aria-label={card.label}
        aria-level={card.depth + 1}
        aria-posinset={card.index + 1}
        aria-setsize={card.siblingCount}
        aria-expanded={fold && !fold.isFolded}
        aria-selected={isSelected}
      >
        <Shapes shapes={shapes} />
        {written !== card.label && <title>{card.label}</title>}
      </g>
      {fold && (
        <g data-fold className={fold.isFolded ? 'esp-badge' : 'esp-knob'}>
          <rect {...fold.target} fill="transparent" />
          <Shapes shapes={fold.shapes} />
        </g>
      )}
    </g>
  );
}
