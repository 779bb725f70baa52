// The lines and dots of the radial view and the dendrogram.

import { least } from 'd3-array';
import { childCount, depthOf } from '../../../tree/flat/flat.ts';
import { zoomOf } from '../../camera.ts';
import { hiddenBelow } from '../../cards/identity.ts';
import { clamp, contains, grown, type Point } from '../../geometry.ts';
import { isLitAt } from '../../highlights.ts';
import { dataPaint, type Paint } from '../../palette.ts';
import type { SceneOptions } from '../../scene.ts';
import { rounded, type Shape } from '../../shapes.ts';
import type { LayoutInput } from '../../view.ts';
import { boxAbout, CLICK_REACH, frameOf } from '../frame.ts';
import { dotData, Paths } from '../paths.ts';
import { litSample } from '../refine.ts';
import { colourOf } from '../wording.ts';

/** What a scene has in sight, besides its crowds. */
export interface Sight {
  /** The slots that are drawn each by itself, with neighbours next to each other. */
  singles: number[];
  marked: number[];
  /** Among crowds, dots would only blot the picture. */
  hasDots: boolean;
  pointOf(slot: number): Point;
  /** The path data of a slot's lines, as far as they are in the frame. `isLit` asks for the way from its parent. */
  linesOf(slot: number, isLit: boolean): string;
}

const HEAVIEST = 7;
const MARK_SPACING = 4;

export function nearestSlot(slots: number[], pointOf: Sight['pointOf'], to: Point): number | undefined {
  const away = (slot: number): number => distance(pointOf(slot), to);
  const nearest = least(slots, (a, b) => away(a) - away(b) || a - b);
  return nearest !== undefined && away(nearest) < CLICK_REACH ? nearest : undefined;
}

function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The colour that a slot's data gives it, if any. */
export function dataPaintOf(options: LayoutInput, slot: number): Paint | undefined {
  const colour = colourOf(options, slot);
  return colour && dataPaint(colour);
}

export function branchShapes(options: LayoutInput, scene: SceneOptions, sight: Sight): Shape[] {
  const { treeCards, shown } = options;
  const { flat } = shown;
  const { singles, hasDots, pointOf, linesOf } = sight;
  const zoom = zoomOf(scene.camera);
  const frame = grown(frameOf(scene), 8);
  const radius = rounded(clamp(3.2 * Math.sqrt(zoom), 1.2, 3.2));
  const thinnest = clamp(1.8 * Math.sqrt(zoom), 0.7, 1.25);
  const widthOf = (slot: number): number => {
    const weight = slot < flat.rootCount ? 0 : (treeCards.document.look?.edge?.(shown.nodeAt(slot)).weight ?? 0);
    return rounded(Math.max(thinnest, Math.round(weight * HEAVIEST * Math.min(1, zoom))));
  };
  const [lines, dots, lit, marked] = [new Paths(), new Paths(), new Paths(), new Paths()];

  let lastDot: Point | undefined;
  for (const slot of singles) {
    const strokeWidth = widthOf(slot);
    lines.add(`${strokeWidth}`, { stroke: hasDots ? 'twig' : 'scale10', strokeWidth }, linesOf(slot, false));
    const point = hasDots && pointOf(slot);
    if (!point || !contains(frame, boxAbout(point)) || (lastDot && distance(point, lastDot) < 2 * radius)) continue;
    const isParent = childCount(flat, slot) > 0 || hiddenBelow(treeCards, shown, slot) > 0;
    const fill = dataPaintOf(options, slot) ?? (isParent ? 'muted' : 'twig');
    dots.add(fill, { fill }, dotData(point, radius));
    lastDot = point;
  }

  const litSingles = scene.trail ? singles.filter((slot) => isLitAt(scene, depthOf(flat, slot), slot)) : [];
  for (const slot of new Set([...litSample(scene), ...litSingles])) {
    const strokeWidth = Math.max(2, widthOf(slot));
    lit.add(`${strokeWidth}`, { stroke: 'accent', strokeWidth }, linesOf(slot, true));
    const point = pointOf(slot);
    if (contains(frame, boxAbout(point)))
      lit.add('', { fill: 'accent' }, dotData(point, slot === scene.trail?.at(-1) ? 4 : radius));
  }

  const taken = new Set<string>();
  for (const point of sight.marked.map(pointOf)) {
    const square = `${Math.floor(point.x / MARK_SPACING)} ${Math.floor(point.y / MARK_SPACING)}`;
    if (taken.has(square) || !contains(frame, boxAbout(point))) continue;
    taken.add(square);
    marked.add('', { fill: 'mark', stroke: 'onMark', strokeWidth: 0.6 }, dotData(point, 4));
  }
  return [lines, dots, lit, marked].flatMap((paths) => paths.shapes);
}
