/** What the two generations of ONNX tree operators are read into, and the checks that they share. */
import type { Comparison, Condition, ModelNode } from '../../../decision/model.ts';
import { roundedText } from '../../../decision/numbers.ts';
import type { LinkedNode } from '../linked.ts';
import type { Operator } from './graph.ts';
import { damaged } from './protobuf.ts';

export interface WeightedTree {
  root: ModelNode;
  /** What each leaf adds to which output. */
  leaves: Map<ModelNode, { output: number; weight: number }[]>;
}

export interface Ensemble {
  trees: WeightedTree[];
  /** Of a classifier. */
  labels?: string[];
  outputs: number;
  base: number[];
  /** The names that the older operators use, such as `SUM` and `LOGISTIC`. */
  aggregate: string;
  transform: string;
  /** Why runtimes may score it differently, as a sentence. */
  doubt?: string;
  /** How many nodes belong to no tree. */
  unreached: number;
}

/** Gives the index of the feature in a column. */
export type FeatureAt = (column: number) => number;

/** In the order of the newer operator's codes. */
export const MODES = new Map<string, Comparison>([
  ['BRANCH_LEQ', '<='],
  ['BRANCH_LT', '<'],
  ['BRANCH_GTE', '>='],
  ['BRANCH_GT', '>'],
  ['BRANCH_EQ', '='],
  ['BRANCH_NEQ', '!='],
]);

/** Returns `list`, which must have an item for each of the `count` things it describes. */
export function parallel<T>(list: T[], name: string, count: number): T[] {
  if (list.length === count) return list;
  throw damaged(`The list ${name} has ${list.length} items where ${count} are needed.`);
}

/** By node: 1 where a missing value takes the true branch. The list may be left out. */
export function missingTracksTrue(operator: Operator, count: number): number[] {
  const name = 'nodes_missing_value_tracks_true';
  const flags = operator.ints(name);
  return flags.length === 0 ? flags : parallel(flags, name, count);
}

export function linkedSplit<Id>(
  node: ModelNode,
  when: Condition,
  tracksTrue: boolean,
  yes: Id,
  no: Id,
): LinkedNode<Id> {
  if ('value' in when && Number.isNaN(when.value)) throw damaged(`The threshold of node ${node.id} is no number.`);
  // NaN is unequal to everything, so it passes that one test by itself.
  node.missing = tracksTrue || when.op === '!=' ? 0 : 1;
  return { node, branches: [{ id: yes, when }, { id: no }] };
}

/** Converters that know no hit rates write 1 throughout. */
export function hitRateNotes(rate = 1): ModelNode['notes'] {
  return rate === 1 ? undefined : [{ name: 'Hit rate', value: roundedText(rate, 7) }];
}
