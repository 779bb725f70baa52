/** One routed row's result, as people and programs get it. */
import type { Routed } from './route.ts';
import type { Router } from './router.ts';

/** A class's label or a number. Null where the row has no prediction, or the model gives only raw outputs. */
export function predictionAt({ model, outputs }: Router, routed: Routed, row: number): string | number | null {
  if (routed.obstacles[row] || outputs.kind === 'raw') return null;
  return outputs.kind === 'class' ? model.classes[routed.classes[row]].name : routed.results[row];
}

/** The score of each class, or for other models each output. */
export function resultsAt({ model, outputs }: Router, routed: Routed, row: number): number[] | null {
  if (routed.obstacles[row]) return null;
  const results = new Array<number>(outputs.count);
  for (let output = 0; output < outputs.count; output++) results[output] = routed.results[row * outputs.count + output];
  return outputs.count === 1 && model.classes.length === 2 ? [1 - results[0], results[0]] : results;
}
