// What each slot says on its one line, and how much room that takes.

import { type CardContent, type DataColour, fieldsLine } from '../../../tree/document/look.ts';
import { childCount } from '../../../tree/flat/flat.ts';
import { hiddenBelow, slotContent } from '../../cards/identity.ts';
import { compactCount, textWidth } from '../../text/measure.ts';
import type { TreeCards } from '../../tree-cards.ts';
import type { LayoutInput } from '../../view.ts';
import { lineWidth, type Phrase, phraseOf, wordingOf } from '../wording.ts';

export interface Line {
  content: CardContent;
  /** The chip of its edge, its key and its title: those that it has. */
  phrases: Phrase[];
  note?: Phrase;
  /** A parent's fields. They go under its name, since all that it adds to its width pushes its children away. */
  under?: Phrase;
  colour?: DataColour;
  /** The count of what is folded away below it, or nothing. */
  count: string;
  /** Of the phrases, and of the note and the count that follow them. */
  textWidth: number;
  tailWidth: number;
}

/** From one line to the next. */
export const PITCH = 18;
export const TAIL_GAP = 6;

/** Choosing a first view lays out the same nodes dozens of times. */
const knownLines = new WeakMap<TreeCards, Map<number, Line>>();
const MOST_KNOWN = 20_000;

export function lineOf(input: LayoutInput, slot: number): Line {
  const { treeCards, shown } = input;
  if (shown.rests.has(slot)) return writtenLine(input, slot);
  const known = knownLines.get(treeCards) ?? new Map<number, Line>();
  if (known.size > MOST_KNOWN) known.clear();
  const id =
    16 * shown.nodeAt(slot) +
    8 * Number(Boolean(input.records)) +
    4 * Number(isHeavy(input, slot)) +
    2 * Number(slot < shown.flat.rootCount) +
    Number(shown.isEnd(slot));
  const line = known.get(id) ?? writtenLine(input, slot);
  knownLines.set(treeCards, known.set(id, line));
  return line;
}

/** Where nodes have sizes, one that holds this share of the tree stands out, on a line and an edge of its own. */
const HEAVY_SHARE = 0.04;

export function isHeavy({ treeCards, shown }: LayoutInput, slot: number): boolean {
  if (!treeCards.document.look?.weight || shown.flat.rootCount > 1 || shown.rests.has(slot)) return false;
  return treeCards.weight(shown.nodeAt(slot)) > HEAVY_SHARE * treeCards.weight(shown.nodeAt(0));
}

export const countWidth = ({ count }: Pick<Line, 'count'>): number =>
  count ? Math.ceil(textWidth(count, 'small')) + TAIL_GAP : 0;

function writtenLine(input: LayoutInput, slot: number): Line {
  const { treeCards, shown } = input;
  const content = slotContent(treeCards, shown, slot);
  const isOpen = childCount(shown.flat, slot) > 0;
  const [under] = phraseOf(isOpen && !input.records ? fieldsLine(content.fields) : undefined, 'small', 'muted');
  const { phrases, note: plain } = wordingOf(
    input,
    slot,
    isOpen ? 'lineStrong' : 'line',
    under ? { ...content, fields: undefined } : content,
  );
  const note: Phrase | undefined =
    plain && isHeavy(input, slot) ? { ...plain, font: 'lineStrong', paint: 'number' } : plain;
  const hidden = hiddenBelow(treeCards, shown, slot);
  const count = hidden > 0 ? `+${compactCount(hidden)}` : '';
  const tailWidth = (note ? lineWidth([note]) + TAIL_GAP : 0) + countWidth({ count });
  const colour = content.tint ?? content.colour;
  return { content, phrases, note, under, colour, count, textWidth: lineWidth(phrases), tailWidth };
}
