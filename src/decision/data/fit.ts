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

function judgedRows(routed: Routed, target: Target, rows: Int32Array): Int32Array {
  return rows.filter((row) => !routed.obstacles[row] && Number.isFinite(target.values[row]));
}

export function classFit(routed: Routed, target: Target, rows: Int32Array): Fit | undefined {
  const judged = judgedRows(routed, target, rows);
  if (judged.length === 0) return undefined;
  const correct = judged.filter((row) => routed.classes[row] === target.values[row]).length;
  return { kind: 'class', judged: judged.length, correct, accuracy: correct / judged.length };
}

export function numberFit(routed: Routed, target: Target, rows: Int32Array): Fit | undefined {
  const judged = judgedRows(routed, target, rows);
  if (judged.length === 0) return undefined;
  const mean = (term: (row: number) => number): number =>
    judged.reduce((total, row) => total + term(row), 0) / judged.length;
  const { values } = target;
  const meanTarget = mean((row) => values[row]);
  const squaredError = mean((row) => (routed.results[row] - values[row]) ** 2);
  const varies = judged.some((row) => values[row] !== values[judged[0]]);
  return {
    kind: 'number',
    judged: judged.length,
    rmse: Math.sqrt(squaredError),
    mae: mean((row) => Math.abs(routed.results[row] - values[row])),
    r2: varies ? 1 - squaredError / mean((row) => (values[row] - meanTarget) ** 2) : undefined,
    meanTarget,
  };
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
