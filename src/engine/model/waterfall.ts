import { range } from 'd3-array';
import { type Sample, variedSample } from '../../decision/effects/what-if.ts';
import type { Trace } from '../../decision/routing/trace.ts';
import { InputError } from '../../errors/input-error.ts';
import { finish } from '../../tree/job.ts';
import { type Measure, measured } from './measure.ts';
import type { OpenModel } from './open-model.ts';
import { type Basis, explainerOf } from './stand-in.ts';

/** Why a row got its prediction: SHAP values toward the class that was predicted. */
export interface Waterfall {
  measure: Measure;
  /** The result before the row is looked at, and after. */
  start: number;
  end: number;
  basis: Basis;
  /** Largest first. */
  effects: { feature: number; cell: string; amount: number }[];
}

/** What is left of effects that cancel. */
const DUST = 1e-12;

/** Or in words, why the export cannot give one. Nothing for a row without a prediction. */
export function waterfallOf(open: OpenModel, sample: Sample, trace: Trace): Waterfall | string | undefined {
  if (trace.reason) return undefined;
  try {
    const { router } = open;
    const { shap, basis } = explainerOf(open);
    const { measure, output, sign, result } = measured(router, trace.class);
    const amounts = finish(shap.values(finish(variedSample(router, sample)), [0], [output]));
    if (amounts.some(Number.isNaN)) return 'A value is missing that some trees need.';
    const base = range(router.outputs.count).map((each) => shap.base(each));
    const effects = router.inputs.list
      .map(({ feature }, slot) => ({
        feature,
        cell: sample.cells[feature]?.trim() ?? '',
        amount: sign * amounts[slot],
      }))
      .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
    const end =
      trace.class === undefined
        ? (trace.raw?.[output] ?? Number(trace.prediction))
        : (trace.scores?.[trace.class] ?? 1);
    return {
      measure,
      start: result(base),
      end,
      basis,
      effects: effects.filter(({ amount }) => Math.abs(amount) > DUST * Math.abs(effects[0].amount)),
    };
  } catch (error) {
    if (error instanceof InputError) return `${error.reason} ${error.remedy}`;
    throw error;
  }
}
