// An overview keeps a few legible cards, as a map keeps the names of cities: the nodes with the most below them,
// wherever there is room.

import { type Box, clamp, contains, grown, orientedBox, overlaps } from './geometry.ts';
import type { Band } from './overview.ts';
import { cardBreadth, cardLength } from './placement.ts';
import type { Projection } from './projection.ts';
import type { Spot } from './scene-cards.ts';

export const LANDMARK_SCALE = 0.8;
const MOST_LANDMARKS = 36;
const CELL = 30;
/** A card over more nodes than this would hide the picture that it is meant to explain. */
const MOST_IN_CELL = 10;

export interface Landmark extends Spot {
  box: Box;
}

export function landmarkAt(projection: Projection, spot: Spot): Landmark {
  const { placement, depth } = projection;
  const across = cardBreadth(placement, spot.slot) * LANDMARK_SCALE;
  const along = cardLength(placement, spot.slot) * LANDMARK_SCALE;
  // It ends where the node's mark does, so that the fan below stays in view.
  const markEnd = depth.toScreen(placement.levelFrom[spot.level]) + clamp(along * depth.scale, 0, along) / 2;
  const breadth = projection.centreAt(spot.slot) - across / 2;
  return { ...spot, box: orientedBox(placement.direction, breadth, markEnd - along / 2, across, along) };
}

export function landmarksInView(projection: Projection, bands: Band[], view: Box, selected?: Spot): Landmark[] {
  const { subject, shown } = projection.placement;
  const weightOf = (slot: number): number => subject.descendants[shown.nodeAt(slot)];
  const candidates: Spot[] = [];
  for (const { level } of bands) {
    const { first, end } = projection.slots(level, 0);
    for (let slot = first; slot < end; ) {
      const cellEnd = projection.slotFrom((Math.floor(projection.centreAt(slot) / CELL) + 1) * CELL, slot, end);
      if (cellEnd - slot <= MOST_IN_CELL) {
        let heaviest = slot;
        for (let other = slot + 1; other < cellEnd; other++) if (weightOf(other) > weightOf(heaviest)) heaviest = other;
        if (weightOf(heaviest) > 0 || cellEnd - slot === 1) candidates.push({ slot: heaviest, level });
      }
      slot = cellEnd;
    }
  }
  candidates.sort((a, b) => weightOf(b.slot) - weightOf(a.slot));

  const landmarks = selected
    ? [landmarkAt(projection, selected)].filter(({ box }) => overlaps(projection.frame, box))
    : [];
  for (const spot of candidates) {
    if (landmarks.length === MOST_LANDMARKS) break;
    const landmark = landmarkAt(projection, spot);
    const room = grown(landmark.box, 10, 6);
    if (contains(view, landmark.box) && !landmarks.some(({ box }) => overlaps(room, box))) landmarks.push(landmark);
  }
  return landmarks;
}
