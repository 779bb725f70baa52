/** How well predictions agree with a target. */
import type { Routed } from '../routing/route.ts';
import type { Target } from './target.ts';

/** `judged` counts the rows that have both a prediction and a target. A label that matches no class is wrong. */
export type Fit =
  | { kind: 'class'; judged: number; correct: number; accuracy: number }
  /** `r2` is absent where the target does not vary. */
  | { kind: 'number'; judged: number; rmse: number; mae: number; r2?: number; meanTarget: number };

export interface Confusion {
  /** The true labels: the model's classes, then those that match none. */
  labels: string[];
  /** `counts[true][predicted]`. */
  counts: number[][];
}

/** A column of ids taken for the target would otherwise give a row for each. */
const STRAY_ROWS = 10;

// Every card on show asks about all its rows, so these are plain loops that make no lists.

export function classFit({ obstacles, classes }: Routed, { values }: Target, rows: Int32Array): Fit | undefined {
  let [judged, correct] = [0, 0];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (obstacles[row] || !Number.isFinite(values[row])) continue;
    judged++;
    if (classes[row] === values[row]) correct++;
  }
  return judged === 0 ? undefined : { kind: 'class', judged, correct, accuracy: correct / judged };
}

export function numberFit({ obstacles, results }: Routed, { values }: Target, rows: Int32Array): Fit | undefined {
  let [judged, meanTarget, spread, squared, absolute] = [0, 0, 0, 0, 0];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const value = values[row];
    if (obstacles[row] || !Number.isFinite(value)) continue;
    // Welford's method, which leaves the spread of equal values exactly 0.
    const step = value - meanTarget;
    meanTarget += step / ++judged;
    spread += step * (value - meanTarget);
    squared += (results[row] - value) ** 2;
    absolute += Math.abs(results[row] - value);
  }
  if (judged === 0) return undefined;
  const r2 = spread > 0 ? 1 - squared / spread : undefined;
  return { kind: 'number', judged, rmse: Math.sqrt(squared / judged), mae: absolute / judged, r2, meanTarget };
}

/** The row of the matrix in which a row of the table is counted. NaN if it has no answer. */
export function confusionRow({ values }: Target, classCount: number, row: number): number {
  return Math.min(values[row], classCount + STRAY_ROWS - 1);
}

export function confusion(routed: Routed, target: Target, classNames: readonly string[]): Confusion {
  const strays = target.strayLabels.slice(0, STRAY_ROWS).map(({ label }) => label);
  if (target.strayLabels.length > STRAY_ROWS) strays[STRAY_ROWS - 1] = 'Other labels';
  const labels = [...classNames, ...strays];
  const counts = labels.map(() => classNames.map(() => 0));
  for (const [row, truth] of target.values.entries()) {
    if (routed.obstacles[row] || Number.isNaN(truth)) continue;
    counts[confusionRow(target, classNames.length, row)][routed.classes[row]]++;
  }
  return { labels, counts };
}
