/**
 * Finds the raw number at which a split changes sides. Undoing the arithmetic would be off by its rounding, and so
 * would misroute rows that lie on a threshold. Searching the doubles with the arithmetic itself is exact.
 */

import { above, lastLow } from '../../../../decision/routing/doubles.ts';
import type { Threshold } from '../../../../decision/routing/thresholds.ts';
import { EXACT_POWERS } from '../../../exact-powers.ts';
import type { Stage } from './column.ts';

const MOST_DIGITS = 17;
const EXACT_DIGITS = 14;

/** The number near `x` with the fewest digits that `isNear` accepts. */
function shortest(x: number, isNear: (short: number) => boolean): number {
  if (isNear(0)) return 0;
  const magnitude = Math.floor(Math.log10(Math.abs(x)));
  for (let digits = 1; digits < MOST_DIGITS; digits++) {
    // Dividing two exact numbers rounds as parsing does, and is many times as fast.
    const scale = digits <= EXACT_DIGITS ? EXACT_POWERS[digits - 1 - magnitude] : undefined;
    const short = scale ? Math.round(x * scale) / scale : Number(x.toPrecision(digits));
    if (isNear(short)) return short;
  }
  return x;
}

/**
 * The test on the raw number for `curve(x) <= limit`. It is shown as the short number that the threshold stood for
 * before rounding, with the sign by which that very number goes the right way. `precision` is the tree's.
 */
export function rawThreshold(curve: Stage, limit: number, precision: number): Omit<Threshold, 'feature'> {
  const last = lastLow((x) => !(curve(x) > limit));
  if (!Number.isFinite(last)) return { op: '<=', value: last };
  const next = above(last);
  const shown = shortest(last, (short) => {
    // A threshold lies midway between two values, and has their rounding: more than its own, where it is near 0.
    const isClose = Math.abs(short - last) <= (short === 0 ? 1e-6 : 1e-5 * Math.abs(last));
    const noise = precision * (Math.abs(limit) + Number(isClose));
    // Both sides are tried, since a curve with steps is flat on one.
    return (
      short === next || (Math.abs(curve(short) - limit) <= noise && Math.abs(curve(2 * last - short) - limit) <= noise)
    );
  });
  const value = shown <= last ? last : next;
  return { op: shown <= last ? '<=' : '<', value, shown: shown === value ? undefined : shown };
}

/** The raw number that `curve` takes to `value`: undefined if there is none, and NaN if there is a whole stretch. */
export function rawPoint(curve: Stage, value: number): number | undefined {
  const first = above(lastLow((x) => !(curve(x) >= value)));
  const last = lastLow((x) => !(curve(x) > value));
  if (!(first <= last)) return undefined;
  const isPoint = last - first <= 1e-6 * Math.abs(first) + 1e-12 && Number.isFinite(last - first);
  return isPoint ? shortest(first / 2 + last / 2, (short) => curve(short) === value) : Number.NaN;
}
