/**
 * `TreeEnsembleClassifier` and `TreeEnsembleRegressor`. The `nodes_*` lists have an item for each node, keyed by
 * tree id and node id, and a tree's first node is its root. The `class_*` or `target_*` lists give the leaves their
 * weights, any number for each.
 */

import type { ModelNode } from '../../../decision/model.ts';
import { checkCount } from '../../../errors/limits.ts';
import { CAPACITY } from '../../capacity.ts';
import { quoted } from '../../wording.ts';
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

/** For each tree id, the position in the lists of each node id. */
type Positions = Map<number, Map<number, number>>;

export function readKeyedLists(operator: Operator, featureAt: FeatureAt): Ensemble {
  const modes = operator.strings('nodes_modes');
  const count = modes.length;
  checkCount(count, CAPACITY.modelNodes);
  const ints = (name: string): number[] => parallel(operator.ints(name), name, count);
  const positions = positionsOf(ints('nodes_treeids'), ints('nodes_nodeids'));
  const [columns, yes, no] = ['nodes_featureids', 'nodes_truenodeids', 'nodes_falsenodeids'].map(ints);
  const thresholds = parallel(operator.numbers('nodes_values'), 'nodes_values', count);
  const tracksTrue = missingTracksTrue(operator, count);
  const hitRates = operator.numbers('nodes_hitrates');

  const isClassifier = operator.type === 'TreeEnsembleClassifier';
  const weights = weightsByPosition(operator, isClassifier ? 'class' : 'target', positions);
  let reached = 0;
  const trees = Array.from(positions, ([tree, positionById]): WeightedTree => {
    const leaves: WeightedTree['leaves'] = new Map();
    function nodeWithId(id: number): LinkedNode<number> | undefined {
      const at = positionById.get(id);
      if (at === undefined) return undefined;
      reached++;
      const node: ModelNode = { id, notes: hitRateNotes(hitRates[at]) };
      if (modes[at] === 'LEAF') {
        leaves.set(node, weights.get(at) ?? []);
        return { node };
      }
      const op = MODES.get(modes[at]);
      if (!op) throw damaged(`Node ${id} of tree ${tree} has the unknown mode ${quoted(modes[at])}.`);
      const when = { op, feature: featureAt(columns[at]), value: thresholds[at] };
      return linkedSplit(node, when, tracksTrue[at] === 1, yes[at], no[at]);
    }
    const [rootId] = positionById.keys();
    return { root: linkedTree(rootId, { tree, nodeWithId }), leaves };
  });

  const labels = [...operator.strings('classlabels_strings'), ...operator.ints('classlabels_int64s').map(String)];
  return {
    trees,
    labels: isClassifier ? labels : undefined,
    outputs: isClassifier ? labels.length : (operator.int('n_targets') ?? 1),
    base: operator.numbers('base_values'),
    aggregate: operator.string('aggregate_function') ?? 'SUM',
    transform: operator.string('post_transform') ?? 'NONE',
    unreached: count - reached,
  };
}

function positionsOf(treeIds: readonly number[], nodeIds: readonly number[]): Positions {
  const positions: Positions = new Map();
  for (const [at, tree] of treeIds.entries()) {
    const positionById = positions.get(tree) ?? new Map<number, number>();
    if (positionById.has(nodeIds[at])) throw damaged(`Node ${nodeIds[at]} of tree ${tree} is listed twice.`);
    positions.set(tree, positionById.set(nodeIds[at], at));
  }
  return positions;
}

function weightsByPosition(
  operator: Operator,
  prefix: string,
  positions: Positions,
): Map<number, { output: number; weight: number }[]> {
  const weights = operator.numbers(`${prefix}_weights`);
  const [treeIds, nodeIds, outputs] = ['treeids', 'nodeids', 'ids'].map((name) =>
    parallel(operator.ints(`${prefix}_${name}`), `${prefix}_${name}`, weights.length),
  );
  const byPosition = new Map<number, { output: number; weight: number }[]>();
  for (const [index, weight] of weights.entries()) {
    const at = positions.get(treeIds[index])?.get(nodeIds[index]);
    if (at === undefined)
      throw damaged(`Node ${nodeIds[index]} of tree ${treeIds[index]} has a weight, but does not exist.`);
    const own = byPosition.get(at) ?? [];
    own.push({ output: outputs[index], weight });
    byPosition.set(at, own);
  }
  return byPosition;
}
