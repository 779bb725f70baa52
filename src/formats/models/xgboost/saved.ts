/**
 * XGBoost's `save_model`, as JSON or as UBJSON: one document in two spellings.
 *
 *     {"learner": {"gradient_booster": {"model": {"trees": […], "tree_info": […]}}, "objective": {…}, …}}
 *
 * Single parameters are strings. `tree_info` gives each tree's output, which is not simply its position modulo the
 * classes once a round grows several trees. DART weights each tree, and has kept its trees in more than one place.
 * A snapshot, as made for a pickle, holds the same document under `Model`.
 */

import type { Model, ModelTree } from '../../../decision/model.ts';
import { counted, sum } from '../../../decision/numbers.ts';
import { InputError } from '../../../errors/input-error.ts';
import { checkCount } from '../../../errors/limits.ts';
import { CAPACITY } from '../../capacity.ts';
import type { Format } from '../../format.ts';
import { Input } from '../../input.ts';
import { peekJson } from '../../json/detect.ts';
import { JsonValue } from '../../json/value.ts';
import { noTrees } from '../boosters.ts';
import { codesDoubt, unknownsDoubt, unlabelled, withDoubts, words } from '../doubts.ts';
import { damaged, isIndex } from '../faults.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { linearBooster, SAVE_AS_JSON, XGBOOST_RULES } from './common.ts';
import { objectiveOf } from './objective.ts';
import { SavedFeatures } from './saved-features.ts';
import { leafSize, SavedTrees } from './saved-tree.ts';
import type { SavedValue } from './saved-value.ts';
import { decodeUbjson } from './ubjson.ts';

const UBJSON_START = /^\{(?:L\0{7}|[iU]).(?:learner|Config|Model)/s;
/** 136 bytes of parameters, then the names of the objective and the booster, each after a 64-bit length. */
const OLD_BINARY_START = /^(?:binf|CONFIG-offset:.{8}(?:binf)?)?.{137}\0{7}[\w:]+.\0{7}(?:gbtree|dart|gblinear)/s;
const SIGNATURE_BYTES = 256;
/** The kinds of booster, and the keys of the booster, its model and its trees. */
const KNOWN = words(`gbtree dart name model weight_drop
  cats gbtree_model_param iteration_indptr tree_info trees
  id tree_param parents left_children right_children default_left split_indices split_conditions split_type
  base_weights leaf_weights loss_changes sum_hessian leaf_child_counts
  categories categories_nodes categories_segments categories_sizes`);

export const xgboostJson = modelFormat({
  id: 'xgboost-json',
  readAs: 'XGBoost model (JSON)',
  detect: (input) => {
    const root = peekJson(input);
    return !!root && !!documentIn(root).find('learner')?.find('gradient_booster');
  },
  translate: (input) => translateSaved(new JsonValue(input.json)),
});

export const xgboostUbjson: Format = {
  ...modelFormat({
    id: 'xgboost-ubjson',
    readAs: 'XGBoost model (UBJSON)',
    detect: (input) => [UBJSON_START, OLD_BINARY_START].some((start) => start.test(signature(input))),
    translate: (input) => translateSnapshot(input),
  }),
  binary: true,
};

/** A model in any of XGBoost's spellings. A pickle of the scikit-learn wrapper holds that one's settings beside it. */
export function translateSnapshot(input: Input, wrapper?: { missing?: number }): Translation {
  if (OLD_BINARY_START.test(signature(input))) {
    throw new InputError('This is a model in XGBoost’s old binary format, which is not read.', SAVE_AS_JSON);
  }
  const root = signature(input).startsWith('{"') ? new JsonValue(input.json) : decodeUbjson(input.bytes);
  return translateSaved(root, wrapper && JSON.stringify(wrapper));
}

function signature({ bytes }: Input): string {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
}

function documentIn(root: SavedValue): SavedValue {
  return root.find('Model') ?? root;
}

function translateSaved(root: SavedValue, givenWrapper?: string): Translation {
  const learner = documentIn(root).get('learner');
  if (learner.find('learner_train_param')) {
    throw new InputError('This is XGBoost’s save_config, which holds settings but no trees.', SAVE_AS_JSON);
  }
  const booster = learner.get('gradient_booster');
  if (booster.get('name').text() === 'gblinear') throw linearBooster();
  const forest = (booster.find('gbtree') ?? booster).get('model');
  // What scikit-learn's wrapper knew, as JSON inside a string.
  const wrapperText = givenWrapper ?? learner.find('attributes')?.find('scikit_learn')?.text();
  const wrapper = wrapperText === undefined ? undefined : peekJson(Input.fromText(wrapperText));

  const features = new SavedFeatures(learner, forest, wrapper);
  const { trees, outputs } = readTrees(booster, forest, features);
  const version = documentIn(root).find('version')?.numbers() ?? [];
  const { doubt, ...objective } = objectiveOf(learner, outputs, wrapper, version);
  const model: Model = { ...XGBOOST_RULES, ...objective, trees, features: features.list };
  const keys = new Set<string | undefined>();
  for (const part of [booster, forest, ...forest.get('trees').items()])
    for (const { key } of part.items()) keys.add(key);
  return withDoubts(
    stoppedEarly(model, treesUpToBestRound(learner, forest, outputs), !!wrapper),
    doubt,
    unknownsDoubt([booster.get('name').text(), ...keys], KNOWN),
    codesDoubt(unlabelled(features.list)),
  );
}

function stoppedEarly(model: Model, best: number, isWrapper: boolean): Translation {
  const { trees } = model;
  if (!(best < trees.length)) return { model };
  const stop = `Early stopping chose the first ${best} of ${counted(trees.length, 'tree')}.`;
  if (!isWrapper) {
    const approximate = `${stop} All are used, as by Booster.predict; the scikit-learn wrapper would stop there.`;
    return { model: { ...model, approximate } };
  }
  for (const tree of trees.slice(best)) tree.weight = 0;
  return { model, warnings: [{ message: `${stop} As in the scikit-learn wrapper, predictions leave out the rest.` }] };
}

function readTrees(
  booster: SavedValue,
  forest: SavedValue,
  features: SavedFeatures,
): { trees: ModelTree[]; outputs: number } {
  const saved = [...forest.get('trees').items()];
  const groups = forest.get('tree_info').numbers();
  const weights = (booster.find('weight_drop') ?? forest.find('weight_drop'))?.numbers();
  const promised = forest.get('gbtree_model_param').get('num_trees').number();
  if ([groups.length, promised, weights?.length || promised].some((count) => count !== saved.length)) {
    const reason = `The model holds ${counted(saved.length, 'tree')}, but num_trees, tree_info or weight_drop differs.`;
    throw damaged(reason, forest.place);
  }
  if (saved.length === 0) throw noTrees();

  const nodeCount = sum(saved.map((tree) => tree.get('left_children').length));
  checkCount(nodeCount, CAPACITY.modelNodes);
  const reader = new SavedTrees(nodeCount, features);

  let outputs = 1;
  const trees = saved.map((tree, index): ModelTree => {
    const group = groups[index];
    if (!isIndex(group, saved.length)) throw damaged(`Tree ${index} is given the output ${group}.`, forest.place);
    outputs = Math.max(outputs, group + leafSize(tree));
    return Object.assign(reader.read(tree, index), { group, weight: weights?.[index] });
  });
  return { trees, outputs };
}

/** NaN if training marked no round as the best. */
function treesUpToBestRound(learner: SavedValue, forest: SavedValue, outputs: number): number {
  const rounds = Number(learner.find('attributes')?.find('best_iteration')?.text()) + 1;
  const roundStarts = forest.find('iteration_indptr')?.numbers();
  const parallel = forest.get('gbtree_model_param').find('num_parallel_tree')?.number() ?? 1;
  const count = roundStarts ? roundStarts[rounds] : rounds * parallel * outputs;
  return count > 0 ? count : Number.NaN;
}
