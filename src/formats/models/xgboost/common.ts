/** What holds for XGBoost whichever way it was exported. */
import type { Condition, Model } from '../../../decision/model.ts';
import { InputError } from '../../../errors/input-error.ts';

export const SAVE_AS_JSON = 'Load the model in XGBoost and call save_model("model.json").';

export const XGBOOST_RULES: Pick<Model, 'missing' | 'float32'> = {
  // Every split names its own side.
  missing: 'fail',
  float32: true,
};

/** A threshold is printed with only the digits that a float32 needs, so it is exact once narrowed. */
export function below(feature: number, threshold: number): Condition {
  return { op: '<', feature, value: Math.fround(threshold) };
}

export function linearBooster(): InputError {
  return new InputError(
    'This is a linear XGBoost model (gblinear), which has no trees.',
    'Train with booster="gbtree" or "dart", and call save_model("model.json").',
  );
}
