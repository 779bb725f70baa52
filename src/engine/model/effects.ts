import { extent, mean, range, rank } from 'd3-array';
import { chipText } from '../../decision/condition-text.ts';
import { dependence } from '../../decision/effects/dependence.ts';
import { cutsOn, stepsBetween } from '../../decision/effects/steps.ts';
import { classChanges, variedSample } from '../../decision/effects/what-if.ts';
import { type Cell, castNumber, cellNumber } from '../../decision/routing/cells.ts';
import type { PreparedRows } from '../../decision/routing/prepare.ts';
import { type Misleads, seemsWrongFor } from '../../decision/short-threshold.ts';
import { InputError } from '../../errors/input-error.ts';
import { finish, type Job } from '../../tree/job.ts';
import { treeSumOf } from '../output/explain.ts';
import { inSlices, type Task } from '../task.ts';
import type { Dataset } from './dataset.ts';
import { type Measure, measured } from './measure.ts';
import type { OpenModel } from './open-model.ts';
import { type Basis, explainerOf } from './stand-in.ts';

export interface WayOut {
  feature: number;
  /** What the feature has to be: `≤ 9.5`, `= female`. */
  condition: string;
  cell: string;
  class: number;
}

export interface Swarm {
  measure: Measure;
  /** The rows that are shown, out of `rowCount`. */
  rows: number[];
  rowCount: number;
  basis: Basis;
  /** The one that matters most first. A shade is the rank of the row's own value, from 0 to 1, or NaN if it is no number. */
  features: { feature: number; meanSize: number; amounts: number[]; shades: number[] }[];
}

export interface Curves {
  feature: number;
  measure: Measure;
  /** For a number: the ends of the axis, and between them the thresholds. Otherwise the categories. */
  axis: { edges: number[] } | { labels: string[] };
  /** A result for each step or category. Absent where there are neither rows nor counts. */
  average?: number[];
  /** How many rows that is over. Absent where it is by the training counts. */
  rowCount?: number;
  /** The same for the traced row alone, with its own value, or NaN, and the step or category that it lies in. */
  own?: { results: number[]; at: number; step: number };
}

/** How features act on the whole model. `chosen` is a class, or else an output. */
export interface EffectsService {
  waysOut(cells: string[]): Task<WayOut[]>;
  swarm(chosen?: number): Task<Swarm | undefined>;
  curves(feature: number, chosen?: number, cells?: string[]): Task<Curves>;
}

/** More dots only hide each other. A large forest gets fewer, so that they come within seconds. */
const SWARM = { most: 500, least: 60, nodeVisits: 2e8 };
const MOST_CURVE_ROWS = 2000;
const MOST_CATEGORIES = 12;

const numbersAt = ({ numbers, rowCount }: PreparedRows, slot: number): Float64Array =>
  numbers.subarray(slot * rowCount, (slot + 1) * rowCount);

function* swarmOf(open: OpenModel, data: Dataset, chosen: number | undefined): Job<Swarm> {
  const { router } = open;
  const { shap, basis } = explainerOf(open);
  const { measure, output, sign } = measured(router, chosen);
  const { prepared } = data.routed;
  const { list } = router.inputs;
  const asked = data.someRows(
    Math.min(SWARM.most, Math.max(SWARM.least, Math.floor(SWARM.nodeVisits / router.flat.size))),
  );
  const values = yield* shap.values(prepared, asked, [output]);
  const kept = range(asked.length).filter((index) => !Number.isNaN(values[index * list.length]));
  const features = list.map(({ feature, kind }, slot) => {
    const amounts = kept.map((index) => sign * values[index * list.length + slot]);
    const ranks = rank(kept.map((index) => (kind === 'number' ? numbersAt(prepared, slot)[asked[index]] : Number.NaN)));
    const highest = extent(ranks)[1] || 1;
    return {
      feature,
      meanSize: mean(amounts, Math.abs) ?? 0,
      amounts,
      shades: Array.from(ranks, (each) => each / highest),
    };
  });
  return {
    measure,
    rows: kept.map((index) => asked[index]),
    rowCount: prepared.rowCount,
    basis,
    features: features.sort((a, b) => b.meanSize - a.meanSize),
  };
}

/** The points at which to look at a feature, and where they and the traced cell lie on its axis. */
function axisOf(
  open: OpenModel,
  feature: number,
  cell: string,
): { axis: Curves['axis']; points: Cell[]; at: number; step: number } {
  const { router, data } = open;
  const { choices, range: slider } = open.inputs.find((input) => input.feature === feature) ?? {};
  if (choices) {
    const labels = choices.slice(0, MOST_CATEGORIES);
    if (choices.includes(cell) && !labels.includes(cell)) labels.push(cell);
    const step = labels.indexOf(cell);
    return { axis: { labels }, points: labels, at: step < 0 ? Number.NaN : step, step };
  }
  const steps = stepsBetween(cutsOn(router, feature), router.model.features[feature]);
  const cuts = steps.slice(1).map(({ below }) => below?.shown ?? below?.value ?? 0);
  const at = cellNumber(cell, open.decimalComma);
  const step = steps.findLastIndex(
    ({ below }) => !below || castNumber(at, router.model.features[feature].cast) > below.limit,
  );
  const seen = data
    ? extent(numbersAt(data.routed.prepared, router.inputs.slotOf[feature]))
    : [slider?.min, slider?.max];
  const margin = ((cuts.at(-1) ?? 0) - (cuts[0] ?? 0)) / 25 || 0.5;
  const reach = [...seen, at, (cuts[0] ?? 0) - margin, (cuts.at(-1) ?? 0) + margin].filter(Number.isFinite) as number[];
  return {
    axis: { edges: [Math.min(...reach), ...cuts, Math.max(...reach)] },
    points: steps.map(({ first }) => first),
    at,
    step,
  };
}

function* curvesOf(
  open: OpenModel,
  feature: number,
  chosen: number | undefined,
  cells: string[] | undefined,
): Job<Curves> {
  const { router, data } = open;
  const model = treeSumOf(router);
  const { measure, result } = measured(router, chosen);
  const { axis, points, at, step } = axisOf(open, feature, cells?.[feature]?.trim() ?? '');
  const faults: InputError[] = [];
  // Either curve is worth showing without the other.
  function* curveOver(
    rows?: Parameters<typeof dependence>[3],
  ): Job<{ results: number[]; leftOut: number } | undefined> {
    try {
      const { values, leftOut } = yield* dependence(model, feature, points, rows);
      return { results: values.map(result), leftOut };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      return undefined;
    }
  }
  const rows = data && { prepared: data.routed.prepared, rows: data.someRows(MOST_CURVE_ROWS) };
  const average = yield* curveOver(rows);
  const sample = cells && finish(variedSample(router, { cells, decimalComma: open.decimalComma }));
  const own = sample && (yield* curveOver({ prepared: sample, rows: [0] }));
  if (!average && !own) throw faults[0];
  const rowCount = rows && average && rows.rows.length - average.leftOut;
  return {
    feature,
    measure,
    axis,
    average: average?.results,
    rowCount,
    own: own && { results: own.results, at, step },
  };
}

export function effectsService(open: OpenModel): EffectsService {
  return {
    waysOut: (cells) => async (control) => {
      const { router, inputs } = open;
      const changes = await inSlices(classChanges(router, { cells, decimalComma: open.decimalComma }, inputs), control);
      return changes.map(({ passes, ...change }) => {
        const { feature, cell } = change;
        const tests = [cell, cells[feature] ?? ''].map((each) =>
          seemsWrongFor(() => cellNumber(each, open.decimalComma), router.model),
        );
        const misleads: Misleads = (...cut) => tests.some((test) => test(...cut));
        return { ...change, condition: passes ? chipText(passes, router.model, feature, misleads) : `= ${cell}` };
      });
    },
    swarm: (chosen) => async (control) => open.data && inSlices(swarmOf(open, open.data, chosen), control),
    curves: (feature, chosen, cells) => (control) => inSlices(curvesOf(open, feature, chosen, cells), control),
  };
}
