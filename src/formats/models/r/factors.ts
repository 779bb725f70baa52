/** randomForest and ranger know a factor's levels only by number, and write a split on one much like a threshold. */
import type { Feature } from '../../../decision/model.ts';
import type { Warning } from '../../../tree/document.ts';
import type { ReadOptions } from '../../format.ts';

/** Both keep a set of levels in the bits of a double. */
export const MOST_LEVELS = 53;

/** The features that the user says are unordered factors. Undefined if the user has not said. */
export function statedFactors({ settings }: ReadOptions): Set<string> | undefined {
  return settings?.factors === undefined ? undefined : new Set(settings.factors.split(',').map((name) => name.trim()));
}

/** A label in place of a level's number must not pass for a level that is on the other side. */
export function withFactors(features: readonly Feature[], factors: ReadonlySet<string>): Feature[] {
  const ifInvalid = { reason: 'The table knows the levels of a factor only by number. Give the number, from 1.' };
  return features.map((feature) =>
    factors.has(feature.name) ? { ...feature, range: [1, MOST_LEVELS], ifInvalid } : feature,
  );
}

export function doubtWarnings(names: readonly string[], treatment: string): Warning[] {
  if (names.length === 0) return [];
  const doubt = `The splits on ${names.join(', ')} could be thresholds or sets of factor levels, and are ${treatment}.`;
  return [{ message: `${doubt} To settle it, list the unordered factors in the reader option "factors".` }];
}
