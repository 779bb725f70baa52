import type { Direction } from '../../scene/geometry.ts';
import { cardContent } from '../../tree/document/card-content.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { leafCount } from '../../tree/flat/flat.ts';

const SAMPLED_LABELS = 64;
const LONG_LABEL = 9;
const ICON_CHARACTERS = 3;
const MANY_SIBLINGS = 4;

/** Text is wide and low, so long labels and many siblings stack better down the page than across it. */
export function suitableDirection(document: TreeDocument): Direction {
  const { flat } = document;
  const samples = Math.min(flat.size, SAMPLED_LABELS);
  let characters = 0;
  for (let sample = 0; sample < samples; sample++) {
    const node = Math.floor((sample * flat.size) / samples);
    const { key = '', title, aside = '', icon } = cardContent(document, node);
    characters += key.length + title.length + aside.length + (icon ? ICON_CHARACTERS : 0);
  }
  const families = 1 + flat.size - leafCount(flat);
  return characters / samples > LONG_LABEL || flat.size / families > MANY_SIBLINGS ? 'right' : 'down';
}
