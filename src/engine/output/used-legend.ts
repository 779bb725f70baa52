import { greatest, least } from 'd3-array';
import type { UnfoldedTree } from '../../layout/unfolded.ts';
import { dataPaint } from '../../scene/palette.ts';
import type { Scene } from '../../scene/scene.ts';
import { sceneGroups } from '../../scene/sheet.ts';
import type { Legend } from '../../tree/document/look.ts';
import type { DisplayState } from '../display/display-state.ts';
import { amountOf, BY_DEPTH, detailNamed } from '../display/encodings.ts';
import { outsiderTest } from './part.ts';
import { MOST_CARDS_IN_PICTURE } from './scenes.ts';

/** The ends of the whole scale may be the values of nodes that are not in the picture, such as the highest salary. */
function usedScale({ colourBy = '', treeCards: { document } }: DisplayState, shown: UnfoldedTree): Legend | undefined {
  const step = Math.ceil(shown.flat.size / MOST_CARDS_IN_PICTURE);
  const values: { text: string; amount: number; place: number }[] = [];
  for (let slot = 0; slot < shown.flat.size; slot += step) {
    const node = shown.nodeAt(slot);
    const [detail, colour] = [detailNamed(document, node, colourBy), document.look?.colour?.(node)];
    if (detail && colour && 'scale' in colour)
      values.push({ text: detail.value, amount: amountOf(detail), place: colour.scale });
  }
  const [low, high] = [least(values, ({ amount }) => amount), greatest(values, ({ amount }) => amount)];
  return low && high && { scale: { low: low.text, high: high.text }, span: [low.place, high.place] };
}

/** As much of the legend as the scene has colours for. */
export function usedLegend(state: DisplayState, scene: Scene, shown: UnfoldedTree): Legend | undefined {
  const legend = state.treeCards.document.look?.legend;
  if (!legend) return undefined;
  if (legend.scale && state.colourBy !== undefined && state.colourBy !== BY_DEPTH) {
    const used = usedScale(state, shown);
    return used && { ...legend, ...used };
  }
  const {
    colourBy: name,
    treeCards: { document },
  } = state;
  const top = shown.nodeAt(0);
  const isOfOutsider = outsiderTest(document, top);
  // Coloured by manager, the top of a team has the colour of someone outside it.
  const namesOutsider = (value: string): boolean =>
    name !== undefined && isOfOutsider({ name, value }, detailNamed(document, top, name)?.value === value ? top : -1);
  // A hue counts in any of its tints and strengths.
  const hues = new Set<string | undefined>();
  for (const { shapes } of sceneGroups(scene))
    for (const { fill, stroke } of shapes) for (const paint of [fill, stroke]) hues.add(paint?.match(/^hue\d+/)?.[0]);
  const entries = legend.entries?.filter(({ label, hue }) => hues.has(dataPaint({ hue })) && !namesOutsider(label));
  return legend.scale || entries?.length ? { ...legend, entries } : undefined;
}
