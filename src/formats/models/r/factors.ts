/** randomForest and ranger know a factor's levels only by number, and write a split on one much like a threshold. */
import type { Warning } from '../../../tree/document/document.ts';
import type { ReadOptions } from '../../format.ts';

/** The features that the user says are unordered factors. Undefined if the user has not said. */
export function statedFactors({ settings }: ReadOptions): Set<string> | undefined {
  return settings?.factors === undefined ? undefined : new Set(settings.factors.split(',').map((name) => name.trim()));
}

export function doubtWarnings(names: readonly string[], treatment: string): Warning[] {
  if (names.length === 0) return [];
  const doubt = `The splits on ${names.join(', ')} could be thresholds or sets of factor levels, and are ${treatment}.`;
  return [{ message: `${doubt} To settle it, list the unordered factors in the reader option "factors".` }];
}
