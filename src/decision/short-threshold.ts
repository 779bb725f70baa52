/** A threshold in as few digits as tell the truth about it. */

import type { Comparison, Model } from './model.ts';
import { BRIEF_DIGITS, briefNumber, exactText, groupedText } from './numbers.ts';
import { castNumber } from './routing/cells.ts';

/** Beyond this many, rounding a double changes nothing. */
const MOST_DIGITS = 17;

export interface Cut {
  op: Comparison;
  feature: number;
  value: number;
  /** The short number that it stands for, if that is known. */
  shown?: number;
}

/** Whether a reader would go wrong on seeing `rounded` in place of the cut's threshold. */
export type Misleads = (cut: Cut, rounded: number, digits: number) => boolean;

export function shortThreshold(cut: Cut, model: Model, misleads?: Misleads): string {
  const whole = Number(exactText(cut.shown ?? cut.value, model.float32));
  // What is equal to a rounded number is not equal to the threshold.
  if (cut.op === '=' || cut.op === '!=') return groupedText(whole);
  for (let digits = BRIEF_DIGITS; digits < MOST_DIGITS; digits++) {
    const isZero = digits === BRIEF_DIGITS && Math.abs(whole) <= (model.zeroWithin ?? 0);
    const rounded = isZero ? 0 : roundedCut(whole, digits);
    if (!misleads?.(cut, rounded, digits)) return groupedText(rounded);
  }
  return groupedText(whole);
}

/** A half stays, since it is there to part two whole numbers, such as years. */
export function roundedCut(value: number, digits = BRIEF_DIGITS): number {
  const half = Math.floor(value) + 0.5;
  return digits === BRIEF_DIGITS && Math.abs(value) > 1 && Math.abs(value - half) < 1e-6
    ? half
    : briefNumber(value, digits);
}

/** Two cuts of one feature that look the same make the branch between them seem out of reach. */
export function looksLike(others: readonly Cut[]): Misleads {
  return ({ feature, value }, rounded, digits) =>
    others.some((other) => {
      // Rounding is slow, and most are too far off to need it.
      const isNear = other.feature === feature && Math.abs(other.value - value) <= Math.abs(value) / 100;
      return isNear && other.value !== value && roundedCut(other.value, digits) === rounded;
    });
}

/** `inputOf` gives a traced row's number for a feature, as it was typed, or NaN. */
export function seemsWrongFor(inputOf: (feature: number) => number, { features, zeroWithin }: Model): Misleads {
  return ({ op, feature, value }, rounded) => {
    const given = inputOf(feature);
    const isBelow = (input: number, limit: number): boolean =>
      op === '<' || op === '>=' ? input < limit : input <= limit;
    return isBelow(given, rounded) !== isBelow(castNumber(given, features[feature].cast, zeroWithin), value);
  };
}
