/**
 * CatBoost's three kinds of test. Where one holds, the row goes right.
 *
 * `FloatFeature` is `x > border` in float32. `OneHotFeature` compares the hash of a category, whose label is known only
 * if the model was saved with its pool. `OnlineCtr` compares a statistic of the target, looked up by hash.
 * Numeric and categorical features are numbered apart, and `flat_feature_index` gives the column.
 */
import { FeatureTable } from '../../../decision/build.ts';
import type { Condition, Feature, ModelNode } from '../../../decision/model.ts';
import { exactText, sum } from '../../../decision/numbers.ts';
import type { JsonValue } from '../../json/value.ts';
import { damaged, isIndex } from '../faults.ts';
import { listAt } from './lists.ts';

export interface Test {
  left: Condition;
  right?: Condition;
  missing?: number;
}

type Kind = 'float_feature_index' | 'cat_feature_index';

const HASHED = 'The export holds categories only as hashes. Pass pool= to save_model to keep their labels.';
const STATISTIC = 'The model tests statistics of hashed categories, which only CatBoost can look up.';

export function joined(test: Test, left: ModelNode, right: ModelNode): ModelNode {
  left.when = test.left;
  right.when = test.right;
  return { children: [left, right], missing: test.missing };
}

export class Splits {
  /** Set once a test is met that cannot be evaluated. */
  cannotPredict: string | undefined;
  private readonly table = new FeatureTable();
  private readonly described: Record<Kind, Map<number, JsonValue>>;
  private readonly labelByHash: Map<number, string>;
  /** A split's `split_index` counts through all borders and one-hot values, and then the borders of each statistic. */
  private readonly statisticBySplit = new Map<number, JsonValue>();

  constructor(info: JsonValue) {
    const [floats, categoricals] = [listAt(info, 'float_features'), listAt(info, 'categorical_features')];
    this.described = { float_feature_index: byIndex(floats), cat_feature_index: byIndex(categoricals) };
    // Hashes are unsigned in this table but signed in the splits.
    this.labelByHash = new Map(
      listAt(info, 'cat_features_hash').map((entry) => [entry.get('hash').number() | 0, entry.get('value').text()]),
    );
    const first =
      sum(floats.map((feature) => listAt(feature, 'borders').length)) +
      sum(categoricals.map((feature) => listAt(feature, 'values').length));
    for (const statistic of listAt(info, 'ctrs')) {
      for (const _ of listAt(statistic, 'borders'))
        this.statisticBySplit.set(first + this.statisticBySplit.size, statistic);
    }
  }

  get features(): Feature[] {
    return this.table.features;
  }

  read(split: JsonValue): Test {
    const type = split.get('split_type').text();
    if (type === 'FloatFeature') return this.border(split);
    if (type === 'OneHotFeature') return this.oneHot(split);
    if (type === 'OnlineCtr') return this.statistic(split);
    throw damaged('This split is of no type that CatBoost writes.', split.place);
  }

  private border(split: JsonValue): Test {
    const feature = this.feature(split, 'float_feature_index');
    this.features[feature].cast = 'float32';
    const value = Math.fround(split.get('border').number());
    if (Number.isNaN(value)) throw damaged('This split has no border.', split.place);
    const treatment = this.description(split, 'float_feature_index').find('nan_value_treatment')?.text();
    const missing = treatment === 'AsTrue' ? 1 : 0;
    return { left: { op: '<=', feature, value }, right: { op: '>', feature, value }, missing };
  }

  private oneHot(split: JsonValue): Test {
    const feature = this.feature(split, 'cat_feature_index');
    const hash = split.get('value').number();
    const value = this.labelByHash.get(hash | 0);
    if (value === undefined) return this.opaque(feature, `!= hash ${hash}`, HASHED);
    return { left: { op: '!=', feature, value }, right: { op: '=', feature, value } };
  }

  private statistic(split: JsonValue): Test {
    const statistic = this.statisticBySplit.get(split.get('split_index').number());
    const parts = listAt(statistic, 'elements');
    const [feature, ...others] = parts.map((part) =>
      this.feature(part, part.find('cat_feature_index') ? 'cat_feature_index' : 'float_feature_index'),
    );
    const company = others.map((other) => `× ${this.features[other].name} `).join('');
    const name = `${company}${statistic?.find('ctr_type')?.text() ?? 'category'} statistic`;
    const border = exactText(Math.fround(split.get('border').number()), true);
    return this.opaque(feature, `${name} <= ${border}`, STATISTIC);
  }

  private opaque(feature: number | undefined, text: string, reason: string): Test {
    // Labels would not help a model that also has statistics, so that reason wins.
    if (this.cannotPredict !== STATISTIC) this.cannotPredict = reason;
    return { left: { op: 'opaque', feature, text, reason } };
  }

  private feature(split: JsonValue, kind: Kind): number {
    const description = this.description(split, kind);
    const column = description.get('flat_feature_index').number();
    if (!isIndex(column)) throw damaged('This feature has no column.', description.place);
    const name = description.find('feature_name')?.text() || description.find('feature_id')?.text();
    // A pool without names gives each column its number.
    if (!name || name === String(column)) return this.table.numbered(`feature_${column}`, column);
    return this.table.named(name, column);
  }

  private description(split: JsonValue, kind: Kind): JsonValue {
    const index = split.get(kind).number();
    const description = this.described[kind].get(index);
    if (!description) throw damaged(`The model has no feature with ${kind} ${index}.`, split.place);
    return description;
  }
}

function byIndex(features: readonly JsonValue[]): Map<number, JsonValue> {
  return new Map(features.map((feature) => [feature.get('feature_index').number(), feature]));
}
