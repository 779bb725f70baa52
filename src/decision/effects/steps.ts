// Trees are constant between their thresholds, so one value from each stretch says all that a feature can do.

import type { Feature } from '../model.ts';
import { castNumber } from '../routing/cells.ts';
import type { Router } from '../routing/router.ts';
import { isThreshold, lowerSideLimit, type Threshold } from '../routing/thresholds.ts';
import { eachTest } from '../split.ts';

/** A threshold, with the highest number that is on its lower side. */
export interface Boundary extends Threshold {
  limit: number;
}

/** The numbers above one cut and up to the next. A cut is absent at either end. */
export interface Step {
  below?: Boundary;
  above?: Boundary;
  /** Short numbers within it, close to its lower and its upper end. */
  first: number;
  last: number;
}

/** LightGBM and XGBoost part missing values from all others with thresholds as large as this. */
const ENDLESS = 1e38;
const SHORT_DIGITS = 4;
const MOST_DIGITS = 17;

/** The thresholds on the feature in the conditions of these nodes, in order. */
export function cutsOn(
  { nodes, model }: Router,
  feature: number,
  among: Iterable<number> = nodes.rows.keys(),
): Boundary[] {
  const byLimit = new Map<number, Boundary>();
  for (const node of among) {
    const when = nodes.when(node);
    if (!when || ('feature' in when && when.feature !== feature)) continue;
    eachTest(when, (test) => {
      if (!isThreshold(test) || test.feature !== feature || !(Math.abs(test.value) < ENDLESS)) return;
      const limit = lowerSideLimit(test.op, test.value, model.slack);
      byLimit.set(limit, { ...test, limit });
    });
  }
  return [...byLimit.values()].sort((a, b) => a.limit - b.limit);
}

/** The first of ever longer numbers beside `limit`, on the side of `direction`, that `isWithin` takes. */
function shortNumber(limit: number, direction: 1 | -1, isWhole: boolean, isWithin: (x: number) => boolean): number {
  const size = Math.abs(limit) < 1e-30 ? 0 : Math.floor(Math.log10(Math.abs(limit))) + 1;
  const shortest = isWhole ? 0 : Math.max(0, SHORT_DIGITS - size);
  for (let decimals = shortest; decimals <= Math.max(shortest, MOST_DIGITS - size); decimals++) {
    const nearest = Math.round(limit * 10 ** decimals);
    const found = [nearest, nearest + direction].map((units) => Number(`${units}e${-decimals}`)).find(isWithin);
    if (found !== undefined) return found;
  }
  // Among very large numbers, the next that a float32 can tell apart.
  return [limit, limit + direction * Math.abs(limit) * 2 ** -23].find(isWithin) ?? Number.NaN;
}

/** Steps that hold no number which the model can be given are left out. */
export function stepsBetween(cuts: readonly Boundary[], feature: Feature): Step[] {
  // A threshold halfway between whole numbers is the sign of a feature that only has those.
  const isWhole = cuts.every(({ value, shown = value }) => Math.abs(shown % 1) === 0.5);
  return [undefined, ...cuts].flatMap((below, index): Step[] => {
    const above = cuts.at(index);
    const isWithin = (x: number): boolean =>
      (!below || castNumber(x, feature.cast) > below.limit) && (!above || castNumber(x, feature.cast) <= above.limit);
    const first = below && shortNumber(below.limit, 1, isWhole, isWithin);
    const last = above && shortNumber(above.limit, -1, isWhole, isWithin);
    const ends = [first, last].filter((end): end is number => end !== undefined && !Number.isNaN(end));
    if (ends.length === 0) return cuts.length === 0 ? [{ first: 0, last: 0 }] : [];
    return [{ below, above, first: ends[0], last: ends[ends.length - 1] }];
  });
}
