/** Which ensemble a list of `tree_` arrays came from. The trees alone look the same in a forest, a bag and a booster. */
import type { Model, ModelNode } from '../../../decision/model.ts';
import type { JsonValue } from '../../json/value.ts';
import { quoted } from '../../wording.ts';
import { adaBoostLogShares, adaBoostMedian, adaBoostVotes, averaged, type Ensemble } from './ensembles.ts';

/** Finds the first of these keys beside the trees. */
type Lookup = (...keys: string[]) => JsonValue | undefined;

const FOREST = /^(?:DecisionTree|ExtraTrees?|(?:Balanced)?RandomForest)(?:Classifier|Regressor)$/;
const BAG = /^Bagging(?:Classifier|Regressor)$/;
const SAVE_IT = 'Open the saved model instead: joblib.dump(model, "model.joblib").';
const BOOSTER = `These are the trees of a booster, and the arrays do not say how they are combined. ${SAVE_IT}`;
const UNNAMED = `The arrays do not say which model they are from, so the trees are averaged as a forest’s. That is wrong for boosting, and for bagging on subsets of the features. ${SAVE_IT}`;

export function ensembleOf(
  roots: readonly ModelNode[],
  classCount: number,
  find: Lookup,
): Ensemble & Pick<Model, 'cannotPredict'> & { doubt?: string } {
  const name = find('sklearn_class')?.text();
  const hasDraws = !!find('estimators_features_');
  const trees = roots.map((root) => ({ root }));
  const forest = averaged(trees);
  if (name === undefined) {
    // AdaBoost scales the rows' weights to add up to 1.
    const isReweighted = roots.length > 1 && roots.every(({ cover = 0 }) => Math.abs(cover - 1) < 1e-9);
    if (isReweighted || find('learning_rate', 'estimator_weights', 'estimator_weights_')) {
      return { ...forest, cannotPredict: BOOSTER };
    }
    return roots.length === 1 || (hasDraws && classCount > 0) ? forest : { ...forest, doubt: UNNAMED };
  }
  if (FOREST.test(name) || (BAG.test(name) && hasDraws)) return forest;

  const weights = find('estimator_weights_')?.numbers() ?? [];
  const version = find('sklearn_version')?.text();
  if (weights.length >= roots.length && weights.every(Number.isFinite)) {
    if (name === 'AdaBoostRegressor' && roots.every(({ value }) => typeof value === 'number')) {
      return adaBoostMedian(trees, weights);
    }
    if (name === 'AdaBoostClassifier' && classCount > 1 && version) {
      if (find('algorithm')?.text() === 'SAMME.R') return adaBoostLogShares(trees);
      return adaBoostVotes(trees, weights, classCount, version);
    }
  }
  return { ...forest, cannotPredict: `The arrays do not say how ${quoted(name)} combines its trees. ${SAVE_IT}` };
}
