// What one card looks like, in its own coordinates: the top left corner is at 0, 0.

import type { CardContent } from '../../tree/document/look.ts';
import { Spelling } from '../../tree/document/spelling.ts';
import { grown, type Size } from '../geometry.ts';
import type { Paint } from '../palette.ts';
import type { Drawing, Shape } from '../shapes.ts';
import { BlockSizer } from '../text/wrap.ts';
import { ICON_ROOM } from './icons.ts';
import { MAX_LINES, MAX_TEXT_WIDTH } from './parts.ts';
import { asideRoom, drawPlainCard, plainSize, type Standing } from './plain-card.ts';
import { drawRichCard } from './rich-card.ts';

const RING_GAP = 2.5;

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
  if (content.ring && outline.kind === 'rect') {
    const stroke = ringPaint(outline);
    const inner = { ...grown(outline, -RING_GAP), radius: outline.radius - RING_GAP };
    card.shapes.splice(0, 1, { ...outline, stroke }, { kind: 'rect', ...inner, stroke });
  }
  return card;
}

function ringPaint({ fill, stroke }: Shape): Paint {
  if (fill === 'root') return 'onRoot';
  return stroke?.startsWith('hue') ? stroke : 'text';
}
