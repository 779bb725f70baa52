import { FeatureTable } from '../../../decision/build.ts';
import type { Feature } from '../../../decision/model.ts';
import { decodeRange } from '../../json/text.ts';
import { isIndex } from '../faults.ts';
import type { SavedValue } from './saved-value.ts';

const UNSEEN = { reason: 'XGBoost refuses a category that it was not trained with.' };

/** The features of a saved model, collected as its splits ask for them. */
export class SavedFeatures {
  private readonly table: FeatureTable;
  private readonly names: string[];
  private readonly count: number;
  /** From XGBoost 3.1, the labels of each column that came from a data frame's categories. */
  private readonly encodings: SavedValue[];

  constructor(learner: SavedValue, forest: SavedValue, wrapper: SavedValue | undefined) {
    this.table = new FeatureTable({ cast: 'float32', ...missingMarks(wrapper) });
    this.names = Array.from(learner.find('feature_names')?.items() ?? [], (name) => name.text());
    this.count = learner.get('learner_model_param').get('num_feature').number();
    this.encodings = [...(forest.find('cats')?.find('enc')?.items() ?? [])];
  }

  get list(): Feature[] {
    return this.table.features;
  }

  /** The index that conditions use, or undefined if the model has no such column. */
  at(column: number, isCategorical: boolean): number | undefined {
    if (!isIndex(column, this.count)) return undefined;
    const index = this.table.inColumn(column) ?? this.add(column);
    const feature = this.table.features[index];
    if (isCategorical && feature.cast !== 'integer') {
      feature.cast = 'integer';
      const categories = labelsOf(this.encodings.at(column));
      if (categories.length > 0) Object.assign(feature, { categories, ifInvalid: UNSEEN });
    }
    return index;
  }

  private add(column: number): number {
    const name = this.names.at(column);
    return name === undefined ? this.table.numbered(`f${column}`, column) : this.table.named(name, column);
  }
}

/** The scikit-learn wrapper of XGBoost 1 saves the number that stood for a gap, as in `missing=-999`. */
function missingMarks(wrapper: SavedValue | undefined): Partial<Feature> {
  const mark = Number(wrapper?.find('missing')?.text());
  return Number.isNaN(mark) ? {} : { missingMarks: [String(mark)] };
}

/** Integers are listed as they are. Strings are one run of signed UTF-8 bytes, cut at `offsets`. */
function labelsOf(encoding: SavedValue | undefined): string[] {
  if (!encoding) return [];
  const values = encoding.get('values').numbers();
  const offsets = encoding.find('offsets')?.numbers();
  if (!offsets) return Array.from(values, String);
  const bytes = Uint8Array.from(values);
  return Array.from(offsets.subarray(1), (end, code) => decodeRange(bytes, offsets[code], end));
}
