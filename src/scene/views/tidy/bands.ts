import { lowerBound } from '../../../tree/flat/flat.ts';
import { clamp } from '../../geometry.ts';
import type { Projection, Range } from './projection.ts';

/** A stretch of depth on the screen, drawn from one level. */
export interface Band {
  level: number;
  /** All the levels that it stands for. */
  levels: Range;
  from: number;
  length: number;
  /** It stands for several levels, and has no room for edges. */
  isMerged: boolean;
}

const LEAST_PITCH = 4;
const MOST_BAND_LENGTH = 9;

export function bandsInView(projection: Projection): Band[] {
  const { depth } = projection;
  const { levelFrom, levelTo, shown } = projection.placement;
  const { levelStart } = shown.flat;
  const { first, end } = projection.levels();
  const bands: Band[] = [];
  for (let level = first; level < end; ) {
    const from = depth.toScreen(levelFrom[level]);
    const next = lowerBound(levelFrom, depth.toTree(from + LEAST_PITCH), level + 1, end);
    const levels = { first: level, end: next };
    if (next === level + 1) {
      const length = (levelTo[level] - levelFrom[level]) * depth.scale;
      bands.push({ level, levels, from, length: clamp(length, 1.5, MOST_BAND_LENGTH), isMerged: false });
    } else {
      let fullest = level;
      for (let other = level; other < next; other += Math.ceil((next - level) / 16)) {
        if (levelStart[other + 1] - levelStart[other] > levelStart[fullest + 1] - levelStart[fullest]) fullest = other;
      }
      const to = depth.toScreen(next < levelFrom.length ? levelFrom[next] : levelTo[next - 1]);
      bands.push({ level: fullest, levels, from, length: Math.max(1, to - from), isMerged: true });
    }
    level = next;
  }
  return bands;
}
