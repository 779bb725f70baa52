import type { FlatModel } from '../flat-model.ts';
import { sum } from '../numbers.ts';
import type { Totals } from '../totals.ts';

export interface Importance {
  /** What `gain` measures, if the file holds anything to measure it by. */
  gainName?: string;
  /** The features that some split tests. */
  features: { feature: number; name: string; splits: number; gain: number }[];
}

/** The producer's own gain if it gives one; else the fall in its impurity; else in the Gini index of its class counts. */
function gainMeasure(
  { model, flat, nodes }: FlatModel,
  totals: Totals,
): { name: string; at(split: number): number } | undefined {
  const size = (node: number): number => totals.cover(node) ?? totals.samples(node) ?? Number.NaN;
  const fall =
    (impurityOf: (node: number) => number) =>
    (split: number): number => {
      let decrease = impurityOf(split);
      for (let child = flat.firstChild[split]; child < flat.firstChild[split + 1]; child++)
        decrease -= impurityOf(child);
      return decrease;
    };
  const gini = (node: number): number => {
    const shares = [...(totals.classShares(node)?.values() ?? [])];
    return sum(shares) > 0.99 ? size(node) * (1 - sum(shares.map((share) => share * share))) : Number.NaN;
  };
  const impurityName = model.statisticNames?.impurity ?? 'impurity';
  const impurity = (node: number): number =>
    (nodes.glance(node).impurity ?? Number.NaN) * (model.impurityIsTotal ? 1 : size(node));
  const measures = [
    { name: 'gain', at: (split: number): number => nodes.arrays.gains[nodes.rows[split]] },
    { name: `decrease in ${impurityName}`, at: fall(impurity) },
    { name: 'decrease in Gini index', at: fall(gini) },
  ];
  const firstSplit = flat.parent.at(flat.rootCount);
  return firstSplit === undefined ? undefined : measures.find(({ at }) => !Number.isNaN(at(firstSplit)));
}

/** Totals over all the trees. */
export function featureImportance(source: FlatModel, totals: Totals): Importance {
  const measure = gainMeasure(source, totals);
  const features = source.model.features.map(({ name }, feature) => ({ feature, name, splits: 0, gain: 0 }));
  for (let index = 0; index < source.flat.size; index++) {
    const tested = source.nodes.tested(index);
    for (const feature of tested) {
      features[feature].splits++;
      features[feature].gain += (measure?.at(index) || 0) / tested.length;
    }
  }
  return { gainName: measure?.name, features: features.filter(({ splits }) => splits > 0) };
}

/** The splits that test a feature, in ascending order. */
export function splitsOn({ nodes }: FlatModel, feature: number): Int32Array {
  return nodes.rows.map((_, node) => node).filter((node) => nodes.tested(node).includes(feature));
}
