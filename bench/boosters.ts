// Boosters of complete trees with seeded numbers, as XGBoost and LightGBM save them.

import { seededRandom } from '../src/app/grown-sample.ts';

const SPLITS = 63;
const NODES = 2 * SPLITS + 1;
const FEATURES = 20;

const random = seededRandom(3);
const each = <Value>(length: number, valueAt: (index: number) => Value): Value[] =>
  Array.from({ length }, (_, index) => valueAt(index));
const anyFeature = (): number => Math.floor(random() * FEATURES);
const anyFloat = (): number => Number(random().toPrecision(8));

export function xgboostJson(size: number): string[] {
  const child = (side: number): number[] => each(NODES, (node) => (node < SPLITS ? 2 * node + side : -1));
  const trees = each(Math.ceil(size / NODES), (id) => ({
    id,
    base_weights: each(NODES, anyFloat),
    default_left: each(NODES, () => 0),
    left_children: child(1),
    right_children: child(2),
    loss_changes: each(NODES, anyFloat),
    parents: each(NODES, (node) => (node === 0 ? 2 ** 31 - 1 : (node - 1) >> 1)),
    split_conditions: each(NODES, anyFloat),
    split_indices: each(NODES, anyFeature),
    split_type: each(NODES, () => 0),
    sum_hessian: each(NODES, anyFloat),
    tree_param: { num_nodes: `${NODES}`, num_feature: `${FEATURES}`, size_leaf_vector: '1' },
  }));
  const model = { gbtree_model_param: { num_trees: `${trees.length}` }, tree_info: trees.map(() => 0), trees };
  const learner = {
    gradient_booster: { name: 'gbtree', model },
    learner_model_param: { base_score: '5E-1', num_class: '0', num_feature: `${FEATURES}` },
    objective: { name: 'reg:squarederror' },
  };
  return [JSON.stringify({ learner, version: [2, 1, 0] })];
}

function fields(values: Record<string, unknown>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${[value].flat().join(' ')}\n`)
    .join('');
}

export function lightgbmText(size: number): string[] {
  const child = (side: number): number[] =>
    each(SPLITS, (node) => (2 * node + side < SPLITS ? 2 * node + side : ~(2 * node + side - SPLITS)));
  const head = fields({
    version: 'v4',
    num_class: 1,
    num_tree_per_iteration: 1,
    max_feature_idx: FEATURES - 1,
    objective: 'regression',
    feature_names: each(FEATURES, (index) => `x${index}`),
    feature_infos: each(FEATURES, () => '[0:1]'),
  });
  const trees = each(Math.ceil(size / NODES), (Tree) =>
    fields({
      Tree,
      num_leaves: SPLITS + 1,
      num_cat: 0,
      split_feature: each(SPLITS, anyFeature),
      split_gain: each(SPLITS, anyFloat),
      threshold: each(SPLITS, random),
      decision_type: each(SPLITS, () => 2),
      left_child: child(1),
      right_child: child(2),
      leaf_value: each(SPLITS + 1, random),
      leaf_count: each(SPLITS + 1, () => 1),
      shrinkage: 0.1,
    }),
  );
  return [`tree\n${head}\n`, ...trees.map((tree) => `${tree}\n\n`), 'end of trees\n'];
}
