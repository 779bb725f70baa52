/**
 * HistGradientBoosting: `_predictors` by round and output, each with a record for each node. It compares in doubles,
 * and its leaves are already shrunk. The values of its splits are not, so they are left out.
 */
import { FeatureTable } from '../../../../decision/build.ts';
import type { Model, ModelNode, ModelTree } from '../../../../decision/model.ts';
import { AT_MOST, NodeArrays, VALUE_LEAF } from '../../../../decision/node-arrays.ts';
import { checkCount } from '../../../../errors/limits.ts';
import { CAPACITY } from '../../../capacity.ts';
import { noTrees } from '../../boosters.ts';
import { notRedone, warningsOf } from '../../faults.ts';
import type { Translation } from '../../model-format.ts';
import { inputCount, itemsOf, labelsOf, listAt, numbersAt, numbersOf, objectAt } from '../python/attributes.ts';
import { arrayOf } from '../python/numpy.ts';
import { PyObject, textOf } from '../python/values.ts';
import { featureFinder, fieldOf, nodeClaimer, nodeRecords } from './fitted-tree.ts';

const WORDS_PER_SET = 8;
const PLAIN_LOSSES = /^(?:squared_error|least_squares|absolute_error|least_absolute_deviation|quantile|IdentityLink)$/;
const LOG_LOSSES = /^(?:poisson|gamma|LogLink)$/;

export function translateHistogram(estimator: PyObject, onProgress: (share: number) => void): Translation {
  const base = numbersAt(estimator, '_baseline_prediction');
  const labels = labelsOf(estimator, estimator.find('classes_'));
  if (base.length !== (labels && labels.length > 2 ? labels.length : 1)) throw estimator.lacks('_baseline_prediction');
  const rounds = listAt(estimator, '_predictors');
  if (rounds.length === 0) throw noTrees();

  const reader = new PredictorReader(estimator);
  const trees = rounds.flatMap((round, index) => {
    onProgress(index / rounds.length);
    const predictors = itemsOf(estimator, round)?.filter((each) => each instanceof PyObject);
    if (predictors?.length !== base.length) throw estimator.lacks('_predictors');
    return predictors.map((predictor, group) => Object.assign(reader.tree(predictor), { group }));
  });
  const model: Model = {
    ...(labels ? classifier(labels) : regressor(estimator)),
    trees,
    base,
    features: reader.table.features,
    missing: { reason: 'Before scikit-learn 0.22, this model took no missing values.' },
  };
  return { model, warnings: warningsOf(model.cannotPredict) };
}

type Meaning = Pick<Model, 'task' | 'classes' | 'link' | 'cannotPredict'>;

function classifier(labels: string[]): Meaning {
  const link = labels.length > 2 ? 'softmax' : 'sigmoid';
  return { task: 'classification', classes: labels.map((name) => ({ name })), link };
}

function regressor(estimator: PyObject): Meaning {
  const given = objectAt(estimator, 'loss');
  const loss = (given ? objectAt(given, 'link')?.name : textOf(estimator.find('loss'))) ?? '';
  if (LOG_LOSSES.test(loss)) return { task: 'regression', classes: [], link: 'exp' };
  const cannotPredict = PLAIN_LOSSES.test(loss) ? undefined : notRedone('has an unknown loss');
  return { task: 'regression', classes: [], cannotPredict };
}

function nodeAt(arrays: NodeArrays, row: number): ModelNode {
  const [id, samples] = [arrays.ids[row], arrays.samples[row]];
  if (arrays.yes[row] === 0) return { id, samples, value: arrays.numbers[row] };
  return { id, samples, gain: arrays.gains[row], missing: arrays.sideAt(row) };
}

class PredictorReader {
  readonly table = new FeatureTable();
  private readonly estimator: PyObject;
  private readonly featureAt: (column: number) => number | undefined;
  private readonly arrays = new NodeArrays();

  constructor(estimator: PyObject) {
    this.estimator = estimator;
    this.featureAt = featureFinder(this.table, inputCount(estimator));
  }

  tree(predictor: PyObject): ModelTree {
    const records = nodeRecords(predictor);
    checkCount(this.arrays.size + records.length, CAPACITY.modelNodes);
    const [isLeaf, values, counts, gains, columns, lefts, rights] = [
      ...['is_leaf', 'value', 'count', 'gain'],
      ...['feature_idx', 'left', 'right'],
    ].map((name) => fieldOf(predictor, records, name));
    const thresholds = fieldOf(predictor, records, 'num_threshold', 'threshold');
    const [missingGoesLeft, isCategorical, sets] = ['missing_go_to_left', 'is_categorical', 'bitset_idx'].map((name) =>
      records.field(name),
    );
    const words = arrayOf(predictor.find('raw_left_cat_bitsets'))?.numbers();

    const { arrays } = this;
    const claim = nodeClaimer(predictor, records.length);
    const root = arrays.add(1);
    arrays.ids[root] = claim(0);
    for (let row = root; row < arrays.size; row++) {
      const id = arrays.ids[row];
      arrays.samples[row] = counts[id];
      if (isLeaf[id]) {
        if (!Number.isFinite(values[id])) throw predictor.lacks(`value in node ${id}`);
        arrays.forms[row] = VALUE_LEAF;
        arrays.numbers[row] = values[id];
        continue;
      }
      const left = arrays.addChildren(row);
      arrays.ids[left] = claim(lefts[id]);
      arrays.ids[left + 1] = claim(rights[id]);
      arrays.gains[row] = gains[id];
      if (missingGoesLeft) arrays.missing[row] = missingGoesLeft[id] ? 0 : 1;
      const feature = this.featureAt(columns[id]);
      if (feature === undefined || Number.isNaN(thresholds[id])) throw predictor.lacks(`test in node ${id}`);
      if (isCategorical?.[id]) {
        const start = WORDS_PER_SET * (sets?.[id] ?? 0);
        const members = this.codesOf(feature).filter(
          (code) => ((words?.[start + (code >> 5)] ?? 0) >>> (code & 31)) & 1,
        );
        arrays.setTest(row, { op: 'in', feature, members: members.map(String) });
      } else arrays.setThreshold(row, AT_MOST, feature, thresholds[id]);
    }
    return arrays.tree(root, nodeAt);
  }

  /** The codes that training met. Any other counts as missing. */
  private codesOf(index: number): number[] {
    const feature = this.table.features[index];
    if (!feature.categories) {
      const mapper = objectAt(this.estimator, '_bin_mapper');
      const codes = mapper && numbersOf(mapper, listAt(mapper, 'bin_thresholds_')[feature.column ?? 0], 'categories');
      if (!codes || codes.length > 32 * WORDS_PER_SET) throw this.estimator.lacks('categories');
      feature.categories = codes.map(String);
      feature.ifInvalid = 'missing';
    }
    return feature.categories.map(Number);
  }
}
