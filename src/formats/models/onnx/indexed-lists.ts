/**
 * `TreeEnsemble`, which replaces the two older operators from version 5 of `ai.onnx.ml`. Splits and leaves have lists
 * of their own, and a flag says which of the two a branch points into. Modes are codes, and the sets of the
 * membership tests follow one another in one list, each ended by NaN.
 */

import type { Condition, ModelNode } from '../../../decision/model.ts';
import { checkCount } from '../../../errors/limits.ts';
import { CAPACITY } from '../../capacity.ts';
import { type LinkedNode, linkedTree } from '../linked.ts';
import {
  type Ensemble,
  type FeatureAt,
  hitRateNotes,
  linkedSplit,
  MODES,
  missingTracksTrue,
  parallel,
  type WeightedTree,
} from './ensemble.ts';
import type { Operator } from './graph.ts';
import { damaged } from './protobuf.ts';

const COMPARISONS = [...MODES.values()];
const MEMBER = 6;
const AGGREGATES = ['AVERAGE', 'SUM', 'MIN', 'MAX'];
const TRANSFORMS = ['NONE', 'SOFTMAX', 'LOGISTIC', 'SOFTMAX_ZERO', 'PROBIT'];
const SWAPPED =
  'The transform follows the ONNX standard. ONNX Runtime 1.30 swaps this operator’s softmax and logistic.';

export function readIndexedLists(operator: Operator, featureAt: FeatureAt): Ensemble {
  const tests = testsOf(operator, featureAt);
  checkCount(2 * tests.length, CAPACITY.modelNodes);
  const ints = (name: string): number[] => parallel(operator.ints(name), name, tests.length);
  const sides = ['true', 'false'].map((side) => ({
    ids: ints(`nodes_${side}nodeids`),
    leafs: ints(`nodes_${side}leafs`),
  }));
  const tracksTrue = missingTracksTrue(operator, tests.length);
  const hitRates = operator.numbers('nodes_hitrates');
  const weights = operator.numbers('leaf_weights');
  const outputs = parallel(operator.ints('leaf_targetids'), 'leaf_targetids', weights.length);

  const reached = new Set<number>();
  const trees = operator.ints('tree_roots').map((rootId, tree): WeightedTree => {
    const leaves: WeightedTree['leaves'] = new Map();
    // Several branches may share a leaf, so a leaf is linked by the branch that leads to it: `split:side`.
    function nodeWithId(id: number | string): LinkedNode<number | string> | undefined {
      if (typeof id === 'string') {
        const [split, side] = id.split(':').map(Number);
        const leaf = sides[side].ids[split];
        if (!(leaf in weights))
          throw damaged(`Node ${split} of tree ${tree} points to leaf ${leaf}, which does not exist.`);
        const node: ModelNode = { id: `leaf ${leaf}` };
        leaves.set(node, [{ output: outputs[leaf], weight: weights[leaf] }]);
        return { node };
      }
      if (!(id in tests)) return undefined;
      if (reached.has(id)) throw damaged(`Node ${id} of tree ${tree} also belongs to an earlier tree.`);
      reached.add(id);
      const [yes, no] = sides.map(({ ids, leafs }, side) => (leafs[id] ? `${id}:${side}` : ids[id]));
      return linkedSplit({ id, notes: hitRateNotes(hitRates[id]) }, tests[id], tracksTrue[id] === 1, yes, no);
    }
    return { root: linkedTree<number | string>(rootId, { tree, nodeWithId }), leaves };
  });

  const transform = TRANSFORMS[operator.int('post_transform') ?? 0] ?? 'unknown';
  return {
    trees,
    outputs: operator.int('n_targets') ?? 1,
    base: [],
    aggregate: AGGREGATES[operator.int('aggregate_function') ?? 1] ?? 'unknown',
    transform,
    doubt: transform === 'SOFTMAX' || transform === 'LOGISTIC' ? SWAPPED : undefined,
    unreached: tests.length - reached.size,
  };
}

function testsOf(operator: Operator, featureAt: FeatureAt): Condition[] {
  const modes = operator.numbers('nodes_modes');
  const columns = parallel(operator.ints('nodes_featureids'), 'nodes_featureids', modes.length);
  const thresholds = parallel(operator.numbers('nodes_splits'), 'nodes_splits', modes.length);
  const sets = operator.numbers('membership_values');
  let next = 0;
  return modes.map((mode, id): Condition => {
    const feature = featureAt(columns[id]);
    if (mode in COMPARISONS) return { op: COMPARISONS[mode], feature, value: thresholds[id] };
    if (mode !== MEMBER) throw damaged(`Node ${id} has the unknown mode ${mode}.`);
    if (next >= sets.length) throw damaged(`The list membership_values has no set for node ${id}.`);
    const start = next;
    while (next < sets.length && !Number.isNaN(sets[next])) next++;
    return { op: 'in', feature, members: sets.slice(start, next++) };
  });
}
