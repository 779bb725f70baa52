/** scikit-learn's estimators whose trees are `tree_` objects: all but histogram boosting. */

import { FeatureTable } from '../../../../decision/build.ts';
import type { Model, ModelTree } from '../../../../decision/model.ts';
import { NodeArrays } from '../../../../decision/node-arrays.ts';
import { checkCount } from '../../../../errors/limits.ts';
import { CAPACITY } from '../../../capacity.ts';
import { isIndex, notRedone, warningsOf } from '../../faults.ts';
import type { Translation } from '../../model-format.ts';
import {
  adaBoostLogShares,
  adaBoostMedian,
  adaBoostVotes,
  averaged,
  type Ensemble,
  gradientBoosting,
  isFromVersion,
  isolation,
  startFromPriors,
} from '../../sklearn/ensembles.ts';
import { isSameShape, shapeWarnings, taskOf, type ValueShape } from '../../sklearn/outcomes.ts';
import {
  inputCount,
  itemsOf,
  labelsOf,
  listAt,
  numberAt,
  numberOf,
  numbersAt,
  numbersOf,
  objectAt,
} from '../python/attributes.ts';
import { arrayOf } from '../python/numpy.ts';
import { PyObject, type PyValue, textOf, withArticle } from '../python/values.ts';
import { featureFinder, fittedTree, type TreeContext } from './fitted-tree.ts';

type Rules = Ensemble & Partial<Model>;

interface Family {
  /** The first version that takes rows with gaps. */
  missingFrom?: number[];
  /** Its trees hold scores, even where it is a classifier. */
  holdsScores?: boolean;
  combine(trees: ModelTree[], estimator: PyObject): Rules;
}

const FAMILIES: [names: RegExp, family: Family][] = [
  [/^DecisionTree/, { missingFrom: [1, 3], combine: averaged }],
  [/^(?:Balanced)?RandomForest/, { missingFrom: [1, 4], combine: averaged }],
  [/^ExtraTree/, { missingFrom: [1, 6], combine: averaged }],
  [/^Bagging/, { missingFrom: [1, 3], combine: averaged }],
  [/^(?:Ada|RUS)Boost/, { combine: adaBoost }],
  [/^GradientBoosting/, { holdsScores: true, combine: boosting }],
  [/^IsolationForest$/, { missingFrom: [1, 6], holdsScores: true, combine: isolationForest }],
];

/** The estimators that hold its trees. Undefined if it is not fitted, or is not made of single trees. */
export function membersOf(estimator: PyObject): PyObject[] | undefined {
  if (!FAMILIES.some(([names]) => names.test(estimator.name))) return undefined;
  const members = estimator.find('tree_') ? [estimator] : itemsOf(estimator, estimator.find('estimators_'));
  const isTree = (member: PyValue): member is PyObject => member instanceof PyObject && !!member.find('tree_');
  return members?.length && members.every(isTree) ? members : undefined;
}

export function translateSklearn(estimator: PyObject, onProgress: (share: number) => void): Translation {
  const family = FAMILIES.find(([names]) => names.test(estimator.name))?.[1];
  const members = membersOf(estimator);
  if (!family || !members) throw estimator.lacks('trees');
  const sizeOf = (member: PyObject): number => arrayOf(objectAt(member, 'tree_')?.find('nodes'))?.length ?? 0;
  const size = members.reduce((total, member) => total + sizeOf(member), 0);
  checkCount(size, CAPACITY.modelNodes);
  const arrays = new NodeArrays(size);

  const table = new FeatureTable({ cast: 'float32' });
  const contextOf = contexts(estimator, family, table);
  const trees = members.map((member, index) => {
    onProgress(index / members.length);
    return fittedTree(member, contextOf(member, index), arrays);
  });
  const [{ shape }] = trees;
  if (trees.some((tree) => !isSameShape(tree.shape, shape))) throw estimator.lacks('set of like trees');
  if (family.holdsScores && shape.outputs * shape.classes > 1) throw estimator.lacks('regression trees');

  const model: Model = {
    ...taskFor(estimator, shape),
    features: table.features,
    missing: { reason: `This ${estimator.name} takes no missing values.` },
    statisticNames: { cover: 'weight', impurity: textOf(members[0].find('criterion')) },
    ...family.combine(
      trees.map(({ tree }) => tree),
      estimator,
    ),
  };
  if (model.task === 'raw' && trees.length > 1) {
    model.cannotPredict = 'The classes of a forest with several outputs are not combined.';
  }
  if (!family.holdsScores && model.classes.length > 0 && model.classes.length !== shape.classes) {
    throw estimator.lacks('classes_');
  }
  return { model, warnings: [...shapeWarnings(shape), ...warningsOf(model.cannotPredict)] };
}

function contexts(
  estimator: PyObject,
  family: Family,
  table: FeatureTable,
): (member: PyObject, index: number) => TreeContext {
  const width = inputCount(estimator);
  const anyFeature = featureFinder(table, width);
  const takesMissing = !!family.missingFrom && isFromVersion(versionOf(estimator), ...family.missingFrom);
  const count = itemsOf(estimator, estimator.find('classes_'))?.length;
  // A bag's tree numbers only the columns that it drew. An isolation forest ignores the draw if that took them all.
  const draws = itemsOf(estimator, estimator.find('estimators_features_'));

  return (member: PyObject, index: number): TreeContext => {
    const drawn = draws && numbersOf(estimator, draws[index], 'estimators_features_');
    const columns = family.holdsScores && drawn?.length === width ? undefined : drawn;
    const featureAt = columns ? (column: number): number | undefined => anyFeature(columns[column]) : anyFeature;
    if (count === undefined || family.holdsScores) return { featureAt, takesMissing };
    // A bag's tree may also have met only some of the classes.
    const positions = draws && numbersAt(member, 'classes_');
    if (positions?.some((position) => !isIndex(position, count))) throw member.lacks('classes_');
    return { featureAt, takesMissing, classes: { positions, count } };
  };
}

function taskFor(estimator: PyObject, shape: ValueShape): Pick<Model, 'task' | 'classes'> {
  const labels = shape.outputs === 1 ? labelsOf(estimator, estimator.find('classes_')) : undefined;
  return labels?.length ? { task: 'classification', classes: labels.map((name) => ({ name })) } : taskOf(shape);
}

/** Only scikit-learn's own classes say, so for imbalanced-learn's a tree is asked. None does before 0.18. */
function versionOf(estimator: PyObject): string {
  const version = estimator.find('_sklearn_version') ?? membersOf(estimator)?.[0].find('_sklearn_version');
  return textOf(version)?.slice(0, 20) ?? '0';
}

function adaBoost(trees: ModelTree[], estimator: PyObject): Rules {
  const weights = numbersAt(estimator, 'estimator_weights_');
  if (weights.length < trees.length || !weights.every(Number.isFinite)) throw estimator.lacks('estimator_weights_');
  if (!estimator.find('classes_')) return adaBoostMedian(trees, weights);
  if (estimator.find('algorithm') === 'SAMME.R') return adaBoostLogShares(trees);
  const version = versionOf(estimator);
  const votes = adaBoostVotes(trees, weights, listAt(estimator, 'classes_').length, version);
  const approximate =
    'The scores come from the votes, as predict does. Before scikit-learn 0.22, predict_proba did not.';
  return isFromVersion(version, 0, 22) ? votes : { ...votes, approximate };
}

const BOOSTING_LOSSES = /^(?:log_loss|deviance|exponential|squared_error|ls|absolute_error|lad|huber|quantile)$/;

function boosting(trees: ModelTree[], estimator: PyObject): Rules {
  const classes = itemsOf(estimator, estimator.find('classes_'))?.length ?? 0;
  const outputs = classes > 2 ? classes : 1;
  if (trees.length % outputs !== 0 || classes === 1) throw estimator.lacks('estimators_');
  const loss = textOf(estimator.find('loss')) ?? '';
  const init = objectAt(estimator, 'init_');
  const start = init && init.name !== 'ZeroEstimator' ? startOf(init, loss) : new Array(outputs).fill(0);
  const learningRate = numberAt(estimator, 'learning_rate');
  const rules = gradientBoosting(trees, { outputs, learningRate, start: start ?? [], loss, isClassifier: classes > 0 });
  if (!BOOSTING_LOSSES.test(loss)) return { ...rules, cannotPredict: notRedone('has an unknown loss') };
  if (start?.length === outputs) return rules;
  return { ...rules, cannotPredict: notRedone(`starts from the prediction of ${withArticle(init?.name ?? 'model')}`) };
}

/** Undefined if boosting starts from a model that looks at the row. */
function startOf(init: PyObject, loss: string): number[] | undefined {
  if (init.name === 'DummyClassifier') {
    return init.find('strategy') === 'prior' ? startFromPriors(numbersAt(init, 'class_prior_'), loss) : undefined;
  }
  if (init.name === 'DummyRegressor') return numbersAt(init, 'constant_');
  // Up to 0.20 there was a class for each kind of start.
  const name = ['prior', 'priors', 'mean', 'quantile'].find((each) => init.find(each) !== undefined);
  return name && init.package === 'sklearn' && init.name.endsWith('Estimator') ? numbersAt(init, name) : undefined;
}

/** The score of an outlier is the anomaly score, which `score_samples` gives with a minus. */
function isolationForest(trees: ModelTree[], estimator: PyObject): Rules {
  // Up to 0.21, a threshold could lie on top of the offset.
  const threshold = estimator.find('behaviour') === 'old' ? numberOf(estimator.find('_threshold_')) : 0;
  return {
    ...isolation(trees, numberAt(estimator, 'max_samples_'), versionOf(estimator)),
    task: 'classification',
    classes: [
      { name: 'inlier', formerName: '1' },
      { name: 'outlier', formerName: '-1' },
    ],
    cutoff: -numberAt(estimator, 'offset_') - (threshold ?? 0),
  };
}
