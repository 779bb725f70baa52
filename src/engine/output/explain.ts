/** SHAP values and partial dependence, as the command and the library give them. */

import { range } from 'd3-array';
import { dependence } from '../../decision/effects/dependence.ts';
import { Shap } from '../../decision/effects/shap.ts';
import { cutsOn, stepsBetween } from '../../decision/effects/steps.ts';
import { TreeSum } from '../../decision/effects/tree-sum.ts';
import { testedValues } from '../../decision/explain/inputs.ts';
import { counted } from '../../decision/numbers.ts';
import { type Cell, nameKey, quoted, type Rows } from '../../decision/routing/cells.ts';
import { nameList } from '../../decision/routing/columns.ts';
import { routeRows } from '../../decision/routing/route.ts';
import type { Router } from '../../decision/routing/router.ts';
import { rowsWarnings } from '../../decision/routing/warnings.ts';
import { InputError } from '../../errors/input-error.ts';
import { csvLine } from '../../formats/table/write.ts';
import { finish } from '../../tree/job.ts';
import { matchedRows } from './predict.ts';

/** For each row and output, the base and the values add up to the model's output before any link. */
export interface Explanations {
  /** By output: what is expected of a row about which nothing is known. */
  base: number[];
  /** By feature name, row and output. Null for a row without a prediction. Features that no tree tests are left out. */
  values: Record<string, (number[] | null)[]>;
  warnings: string[];
}

export interface DependenceCurve {
  at: (number | string)[];
  /** By point and output, before any link. */
  values: number[][];
  warnings: string[];
}

const BY_VERDICT = 'The export gives only each leaf’s class, so an output is 1 for that class and 0 for the others.';

/** Makes its answer once for each router, whether that is a result or a refusal. */
function remembered<Result>(make: (router: Router) => Result): (router: Router) => Result {
  const answers = new WeakMap<Router, Result | InputError>();
  return (router: Router): Result => {
    try {
      if (!answers.has(router)) answers.set(router, make(router));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      answers.set(router, error);
    }
    const answer = answers.get(router) as Result | InputError;
    if (answer instanceof InputError) throw answer;
    return answer;
  };
}

/** Throws an `InputError` if the model is no sum of trees. */
export const treeSumOf = /* @__PURE__ */ remembered((router) => new TreeSum(router));

/** The same, and also if the export lacks the counts. */
export const shapOf = /* @__PURE__ */ remembered((router) => new Shap(treeSumOf(router)));

export function explainRows(router: Router, rows: Rows): Explanations {
  const shap = shapOf(router);
  const { prepared, warnings } = matchedRows(router, rows);
  const routed = finish(routeRows(router, prepared));
  const [outputs, all] = [range(router.outputs.count), range(rows.rowCount)];
  const found = finish(shap.values(prepared, all, outputs));
  const { list } = router.inputs;
  const at = (row: number, output: number, slot: number): number =>
    found[(row * outputs.length + output) * list.length + slot];
  const isExplained = (row: number): boolean => !routed.obstacles[row] && !Number.isNaN(at(row, 0, 0));
  const unexplained = all.filter((row) => !routed.obstacles[row] && !isExplained(row)).length;

  const values = new Map<string, (number[] | null)[]>();
  for (const [slot, { feature }] of list.entries()) {
    let { name } = router.model.features[feature];
    while (values.has(name)) name += '′';
    values.set(
      name,
      all.map((row) => (isExplained(row) ? outputs.map((output) => at(row, output, slot)) : null)),
    );
  }
  warnings.push(...rowsWarnings(router, prepared, routed).map(({ message }) => message));
  if (unexplained > 0)
    warnings.push(`There are no values for ${counted(unexplained, 'row')} that some trees could not take.`);
  if (shap.model.isByVerdict) warnings.push(BY_VERDICT);
  return { base: outputs.map((output) => shap.base(output)), values: Object.fromEntries(values), warnings };
}

function featureNamed({ model, inputs }: Router, name: string): number {
  const names = model.features.map((feature) => feature.name);
  const alike = range(names.length).filter((feature) => nameKey(names[feature]) === nameKey(name));
  const feature = names.includes(name) ? names.indexOf(name) : alike.length === 1 ? alike[0] : -1;
  if (inputs.slotOf[feature] >= 0) return feature;
  const tested = nameList(inputs.list.map((input) => names[input.feature]));
  throw new InputError(`No tree tests a feature called ${quoted(name)}.`, `The trees test ${tested}.`);
}

/** Every category of the feature, or a number from each of its steps. */
function everyPoint(router: Router, feature: number): Cell[] {
  const { labels } = router.inputs.list[router.inputs.slotOf[feature]];
  if (labels.length > 0) return labels;
  const points = new Set<Cell>(testedValues(router.nodes).get(feature)?.members);
  const cuts = cutsOn(router, feature);
  for (const { first } of cuts.length > 0 ? stepsBetween(cuts, router.model.features[feature]) : []) points.add(first);
  return points.size > 0 ? [...points].sort((a, b) => Number(a) - Number(b)) : [0];
}

export function dependenceCurve(router: Router, name: string, at?: readonly Cell[], rows?: Rows): DependenceCurve {
  const model = treeSumOf(router);
  const feature = featureNamed(router, name);
  const points = [...(at ?? everyPoint(router, feature))];
  const { prepared, warnings = [] } = rows ? matchedRows(router, rows, feature) : {};
  const { values, leftOut } = finish(
    dependence(model, feature, points, prepared && { prepared, rows: range(prepared.rowCount) }),
  );
  if (leftOut > 0) warnings.push(`Left out: ${counted(leftOut, 'row')} without a prediction at some point.`);
  if (model.isByVerdict) warnings.push(BY_VERDICT);
  return { at: points, values, warnings };
}

/** A model with one output for two classes scores the second. */
export function outputNames({ model: { classes }, outputs: { count } }: Router): string[] {
  if (count === 1) return [classes.length === 2 ? classes[1].name : 'value'];
  return range(count).map((output) => classes[output]?.name ?? `output ${output}`);
}

/** A line for each row and output. */
export function* explanationsCsv(router: Router, { base, values }: Explanations, rowCount: number): Generator<string> {
  const columns = Object.values(values);
  const names = outputNames(router);
  yield csvLine(['row', 'output', 'base', ...Object.keys(values)]);
  for (let row = 0; row < rowCount; row++)
    for (const [output, name] of names.entries())
      yield csvLine([row + 1, name, base[output], ...columns.map((column) => column[row]?.[output] ?? null)]);
}

export function* dependenceCsv(router: Router, feature: string, { at, values }: DependenceCurve): Generator<string> {
  yield csvLine([feature, ...outputNames(router)]);
  for (const [index, point] of at.entries()) yield csvLine([point, ...values[index]]);
}
