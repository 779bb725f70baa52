import type { EarlierLayout } from '../../../layout/changes.ts';
import { tidyLayoutJob } from '../../../layout/tidy.ts';
import type { UnfoldedTree } from '../../../layout/unfolded.ts';
import { levelCount, lowerBound } from '../../../tree/flat/flat.ts';
import { asPart, inSteps, type Job } from '../../../tree/job.ts';
import { drawCard } from '../../cards/card.ts';
import { CHIP } from '../../cards/chip.ts';
import { restContent } from '../../cards/identity.ts';
import { type Box, clamp, type Direction, orientedBox } from '../../geometry.ts';
import type { TreeCards } from '../../tree-cards.ts';

/** Where the shown cards lie. Breadth runs across the tree, depth from the roots to the leaves. */
export interface Placement {
  treeCards: TreeCards;
  shown: UnfoldedTree;
  direction: Direction;
  /** By slot: the card's centre in breadth. It ascends within a level. */
  centre: Float64Array;
  /** By slot: the card's extent across the tree, and along it. */
  breadths: Uint16Array;
  lengths: Uint16Array;
  /** By level: the depths at which its cards begin, and at which the longest ends. */
  levelFrom: Float64Array;
  levelTo: Float64Array;
  /** By level: the room for edge chips just before its cards. */
  chipLane: Uint8Array;
  /** The greatest breadth that any card or chip has. */
  broadest: number;
  bounds: Box;
}

/** A level's gap grows with the reach of its edges, so that wide fans keep their shape. */
const SPACING = {
  down: { gap: 16, cousinGap: 28, leastLevelGap: 48, mostLevelGap: 100, gapPerReach: 0.2 },
  right: { gap: 5, cousinGap: 14, leastLevelGap: 76, mostLevelGap: 180, gapPerReach: 0.55 },
};
/** A smaller tree is placed in no time, and then not even the rounding depends on what was folded before. */
const LEAST_WORTH_REUSE = 20_000;
/** After a folded card, for the count of what it hides. */
const BADGE_ROOM = { down: 22, right: 50 };

export function cardBox(placement: Placement, slot: number, level: number): Box {
  const across = placement.breadths[slot];
  const breadth = placement.centre[slot] - across / 2;
  return orientedBox(placement.direction, breadth, placement.levelFrom[level], across, placement.lengths[slot]);
}

/** With `before`, only what differs from that is placed anew. */
export function* place(
  treeCards: TreeCards,
  shown: UnfoldedTree,
  direction: Direction,
  before?: Placement,
): Job<Placement> {
  const { flat } = shown;
  let widths = shown.bySlot(treeCards.widths);
  if (widths.includes(0)) {
    yield* asPart(
      0,
      0.7,
      treeCards.measure(flat.size, (slot) => shown.nodeAt(slot)),
    );
    widths = shown.bySlot(treeCards.widths);
  }
  const heights = shown.bySlot(treeCards.heights);
  for (const [slot, count] of shown.rests)
    ({ width: widths[slot], height: heights[slot] } = drawCard(restContent(count), 'leaf'));
  const [breadths, lengths] = direction === 'down' ? [widths, heights] : [heights, widths];

  const chipBreadths = direction === 'down' ? treeCards.chipWidths : undefined;
  const sizes = chipBreadths ? breadths.map((own, slot) => Math.max(own, chipBreadths[shown.nodeAt(slot)])) : breadths;
  const earlier = before && earlierLayout(before, treeCards, shown, direction);
  const { x: centre } = yield* asPart(0.7, 1, tidyLayoutJob(flat, { sizes, ...SPACING[direction] }, earlier));

  const levels = levelCount(flat);
  const placement: Placement = {
    treeCards,
    shown,
    direction,
    centre,
    breadths,
    lengths,
    levelFrom: new Float64Array(levels),
    levelTo: new Float64Array(levels),
    chipLane: new Uint8Array(levels),
    broadest: greatest(sizes, 0, flat.size),
    bounds: { x: 0, y: 0, width: 0, height: 0 },
  };
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  yield* inSteps(levels, (from, to) => {
    for (let level = from; level < to; level++) {
      stackLevel(placement, level);
      const first = flat.levelStart[level];
      const last = flat.levelStart[level + 1] - 1;
      least = Math.min(least, centre[first] - sizes[first] / 2);
      most = Math.max(most, centre[last] + sizes[last] / 2);
    }
  });
  placement.bounds = orientedBox(direction, least, 0, most - least, placement.levelTo[levels - 1]);
  return placement;
}

function earlierLayout(
  before: Placement,
  treeCards: TreeCards,
  shown: UnfoldedTree,
  direction: Direction,
): EarlierLayout | undefined {
  const isAlike = before.treeCards === treeCards && before.direction === direction;
  if (!isAlike || Math.min(before.shown.flat.size, shown.flat.size) < LEAST_WORTH_REUSE) return undefined;
  const formerRests = Array.from(before.shown.rests.keys(), (slot) => shown.slotOf(before.shown.nodeAt(slot)));
  const resized = [...shown.rests.keys(), ...formerRests];
  return { flat: before.shown.flat, x: before.centre, shared: shown.sharedWith(before.shown), resized };
}

function greatest(values: Uint16Array, first: number, end: number): number {
  let most = 0;
  for (let at = first; at < end; at++) if (values[at] > most) most = values[at];
  return most;
}

/** Sets a level after the one before it. */
function stackLevel(placement: Placement, level: number): void {
  const { treeCards, shown, direction, centre, lengths } = placement;
  const { levelStart, parent } = shown.flat;
  const { closed } = shown;
  const [first, end] = [levelStart[level], levelStart[level + 1]];
  let longest = greatest(lengths, first, end);
  for (let at = lowerBound(closed, first); at < closed.length && closed[at] < end; at++)
    longest = Math.max(longest, lengths[closed[at]] + BADGE_ROOM[direction]);
  if (level > 0) {
    const { leastLevelGap, mostLevelGap, gapPerReach } = SPACING[direction];
    const { chipWidths } = treeCards;
    let widestChip = 0;
    for (let slot = first; chipWidths && slot < end; slot++)
      widestChip = Math.max(widestChip, chipWidths[shown.nodeAt(slot)]);
    let reach = 0;
    for (let slot = first; slot < end && reach * gapPerReach < mostLevelGap; slot++)
      reach = Math.max(reach, Math.abs(centre[slot] - centre[parent[slot]]));
    const lane = widestChip === 0 ? 0 : (direction === 'down' ? CHIP.height : widestChip) + CHIP.gap;
    const gap = Math.round(clamp(reach * gapPerReach, leastLevelGap, mostLevelGap));
    placement.chipLane[level] = lane;
    placement.levelFrom[level] = placement.levelTo[level - 1] + gap + lane;
  }
  placement.levelTo[level] = placement.levelFrom[level] + longest;
}
