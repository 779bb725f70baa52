import type { FlatModel, ModelNodes } from '../flat-model.ts';
import type { Feature, Operand } from '../model.ts';
import { IRREGULAR } from '../node-arrays.ts';
import { eachTest, type Test } from '../split.ts';

/** What a form for one feature needs, as far as the model's tests tell. */
export interface FeatureInput {
  feature: number;
  name: string;
  /** A value to start from, which lies on no threshold. */
  example: string;
  choices?: string[];
  range?: { min: number; max: number; step: number };
}

interface Tested {
  thresholds: Set<number>;
  members: Set<Operand>;
}

const MOST_CHOICES = 200;

/** By feature, for those that the trees use: what their tests compare it with. */
export function testedValues(nodes: ModelNodes): Map<number, Tested> {
  const tested = new Map<number, Tested>();
  const entryOf = (feature: number): Tested => {
    const entry = tested.get(feature) ?? { thresholds: new Set(), members: new Set() };
    tested.set(feature, entry);
    return entry;
  };
  const note = (test: Test): void => {
    if (test.feature === undefined) return;
    const { thresholds, members } = entryOf(test.feature);
    if ('members' in test) for (const member of test.members) members.add(member);
    else if ('value' in test && (test.op === '=' || test.op === '!=')) members.add(test.value);
    else if ('value' in test && Math.abs(Number(test.value)) < 1e38) thresholds.add(Number(test.value));
  };
  for (let node = 0; node < nodes.flat.size; node++) {
    const when = nodes.when(node);
    if (nodes.form(node) === IRREGULAR) for (const { feature } of nodes.at(node).linear?.terms ?? []) entryOf(feature);
    if (when) eachTest(when, note);
  }
  return tested;
}

/** One for each feature that the trees use. */
export function featureInputs({ model, nodes }: FlatModel): FeatureInput[] {
  const columnOf = (feature: number): number => model.features[feature].column ?? feature;
  return [...testedValues(nodes)]
    .sort(([a], [b]) => columnOf(a) - columnOf(b))
    .map(([feature, { thresholds, members }]) => ({
      feature,
      name: model.features[feature].name,
      ...(choiceInput(model.features[feature], members) ?? numberInput(thresholds)),
    }));
}

function choiceInput(
  { categories }: Feature,
  members: Set<Operand>,
): Pick<FeatureInput, 'example' | 'choices'> | undefined {
  const choices = (categories ?? [...members].map(String)).slice(0, MOST_CHOICES);
  return choices.length > 0 ? { example: choices[0], choices } : undefined;
}

function numberInput(thresholds: Set<number>): Pick<FeatureInput, 'example' | 'range'> {
  const cuts = Float64Array.from(thresholds).sort();
  if (cuts.length === 0) return { example: '0' };
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const isWhole = cuts.every((cut) => Math.abs(cut % 1) === 0.5 || Math.abs(cut) < 1e-30);
  if (isWhole && first >= 0 && last <= 0.5) return { example: '0', range: { min: 0, max: 1, step: 1 } };

  const margin = last > first ? (last - first) / 2 : Math.abs(first) / 2 || 1;
  const fineStep = 10 ** Math.floor(Math.log10((last - first + 2 * margin) / 40));
  const step = isWhole ? Math.max(1, fineStep) : fineStep;
  const onStep = (value: number): number => Number((Math.round(value / step) * step).toPrecision(12));
  const middle = cuts.length >> 1;
  const example = onStep((cuts[middle] + (cuts[middle + 1] ?? last + margin)) / 2);
  const min = onStep(first >= 0 ? Math.max(0, first - margin - step) : first - margin);
  return { example: String(example), range: { min, max: onStep(last + margin + step), step } };
}
