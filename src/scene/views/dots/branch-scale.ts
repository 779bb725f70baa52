// Branch lengths as places along an axis, and that axis.

import { ticks as ticksOf } from 'd3-array';
import { childCount } from '../../../tree/flat/flat.ts';
import { inSteps, type Job } from '../../../tree/job.ts';
import type { Box } from '../../geometry.ts';
import { rounded, type Shape } from '../../shapes.ts';
import type { LayoutInput } from '../../view.ts';

interface BranchScale {
  /** By slot: from 0 at the left end of the axis to 1 at the right. */
  shares: Float64Array;
  /** What the axis reads at those ends. */
  left: number;
  right: number;
}

export const AXIS_HEIGHT = 28;
/** Rounding to 1, 2 or 5 may bring ticks as close as two thirds of this. */
const TICK_SPACING = 105;
/** Files round their lengths, so leaves within this share of the whole count as level. */
const LEVEL_TOLERANCE = 1e-3;

/** A missing length counts as 0, and a negative one runs backwards. Without any length there is no scale. */
export function* branchScale({ treeCards: { document }, shown }: LayoutInput): Job<BranchScale | undefined> {
  if (!document.branchLength) return undefined;
  const lengthOf = (node: number): number => {
    const length = document.branchLength?.(node) ?? 0;
    return Number.isFinite(length) ? length : 0;
  };
  const { flat } = shown;
  const distances = new Float64Array(flat.size);
  const range = { least: 0, most: 0, nearestLeaf: Number.POSITIVE_INFINITY, furthestLeaf: Number.NEGATIVE_INFINITY };
  yield* inSteps(flat.size, (from, to) => {
    for (let slot = from; slot < to; slot++) {
      let node = shown.nodeAt(slot);
      let distance = slot < flat.rootCount ? 0 : distances[flat.parent[slot]] + lengthOf(node);
      distances[slot] = distance;
      if (distance < range.least) range.least = distance;
      if (distance > range.most) range.most = distance;
      if (childCount(flat, slot) > 0) continue;
      // A folded cluster keeps its height, which one leaf below it tells.
      while (childCount(document.flat, node) > 0) {
        node = document.flat.firstChild[node];
        distance += lengthOf(node);
      }
      if (distance < range.nearestLeaf) range.nearestLeaf = distance;
      if (distance > range.furthestLeaf) range.furthestLeaf = distance;
    }
  });
  const { least, nearestLeaf, furthestLeaf } = range;
  const isUltrametric = furthestLeaf - nearestLeaf < LEVEL_TOLERANCE * furthestLeaf;
  const most = isUltrametric ? Math.max(range.most, furthestLeaf) : range.most;
  if (!(most > least && Number.isFinite(most - least))) return undefined;
  yield* inSteps(flat.size, (from, to) => {
    for (let slot = from; slot < to; slot++) distances[slot] = (distances[slot] - least) / (most - least);
  });
  const reading = (distance: number): number => (isUltrametric ? furthestLeaf - distance : distance);
  return { shares: distances, left: reading(least), right: reading(most) };
}

/** The grid lines behind a tree that fills `plot`, and the axis in front of it, on a strip that starts at `top`. */
export function drawAxis(
  { left, right }: BranchScale,
  plot: Box,
  top: number,
  frame: Box,
): Record<'grid' | 'axis', Shape[]> {
  const ticks = ticksOf(Math.min(left, right), Math.max(left, right), Math.max(2, plot.width / TICK_SPACING))
    .map((value) => ({ value, x: rounded(plot.x + (plot.width * (value - left)) / (right - left)) }))
    .filter(({ x }) => x > frame.x && x < frame.x + frame.width);
  const line = rounded(top + AXIS_HEIGHT - 5);
  const bottom = rounded(Math.max(line, Math.min(plot.y + plot.height, frame.y + frame.height)));
  const marks = ticks.map(({ x }) => `M${x} ${line}v-4`).join('');
  return {
    grid: [{ kind: 'path', d: ticks.map(({ x }) => `M${x} ${line}V${bottom}`).join(''), stroke: 'leaf' }],
    axis: [
      { kind: 'rect', x: frame.x, y: top, width: frame.width, height: line - top, radius: 0, fill: 'canvas' },
      { kind: 'path', d: `M${rounded(plot.x)} ${line}h${rounded(plot.width)}${marks}`, stroke: 'twig' },
      ...ticks.map(
        ({ x, value }): Shape => ({
          kind: 'text',
          x,
          y: line - 12,
          text: String(Number(value.toPrecision(12))),
          font: 'small',
          fill: 'muted',
          anchor: 'middle',
        }),
      ),
    ],
  };
}
