/** One tree from a fitted `tree_`, which has a record for each node, and `values` by node, output and class. */

import { range } from 'd3-array';
import type { FeatureTable } from '../../../../decision/build.ts';
import type { ModelNode, ModelTree } from '../../../../decision/model.ts';
import {
  AT_MOST,
  COUNTS_LEAF,
  IRREGULAR,
  known,
  type NodeArrays,
  type NodeMaker,
  VALUE_LEAF,
} from '../../../../decision/node-arrays.ts';
import { isIndex } from '../../faults.ts';
import { setOutcome, type ValueShape } from '../../sklearn/outcomes.ts';
import { objectAt } from '../python/attributes.ts';
import { arrayOf, type NdArray } from '../python/numpy.ts';
import type { PyObject } from '../python/values.ts';

export interface TreeContext {
  /** The feature for a column as the tree numbers them, if there is such a column. */
  featureAt(column: number): number | undefined;
  /** Whether the estimator takes rows with gaps. Trees have a side for them even where it does not. */
  takesMissing: boolean;
  /** Set where the values are class weights: the ensemble's class for each of the tree's, and how many it has. */
  classes?: { positions: readonly number[] | undefined; count: number };
}

const LEAF = -1;
const SLACK = 1e-6;

export function nodeRecords(tree: PyObject): NdArray {
  const records = arrayOf(tree.find('nodes'));
  if (!records?.length) throw tree.lacks('nodes');
  // A node takes far more memory than any one of its numbers.
  tree.budget.spend(16 * records.length);
  return records;
}

export function fieldOf(tree: PyObject, records: NdArray, ...names: string[]): Float64Array {
  const field = names.reduce<Float64Array | undefined>((found, name) => found ?? records.field(name), undefined);
  if (!field) throw tree.lacks(names[0]);
  return field;
}

/** Hands out each node id once, so that damaged links can neither loop nor join. */
export function nodeClaimer(tree: PyObject, size: number): (id: number) => number {
  const isClaimed = new Uint8Array(size);
  return (id: number): number => {
    if (!isIndex(id, size) || isClaimed[id]++) throw tree.lacks(`link to node ${id}`);
    return id;
  };
}

export function featureFinder(table: FeatureTable, count = 2 ** 31): TreeContext['featureAt'] {
  return (column: number) =>
    isIndex(column, count) ? (table.inColumn(column) ?? table.numbered(`feature_${column}`, column)) : undefined;
}

export function fittedTree(
  estimator: PyObject,
  context: TreeContext,
  arrays: NodeArrays,
): { tree: ModelTree; shape: ValueShape } {
  const tree = objectAt(estimator, 'tree_');
  if (!tree) throw estimator.lacks('tree_');
  const records = nodeRecords(tree);
  const [lefts, rights, columns, thresholds, impurities, samples, weights] = [
    ...['left_child', 'right_child', 'feature', 'threshold'],
    ...['impurity', 'n_node_samples', 'weighted_n_node_samples'],
  ].map((name) => fieldOf(tree, records, name));
  const missingGoesLeft = context.takesMissing ? records.field('missing_go_to_left') : undefined;
  const isWeighted = weights.some((weight, id) => weight !== samples[id]);
  const { shape, values } = outcomes(tree, weights, context.classes);
  const leafForm =
    shape.outputs > 1 ? IRREGULAR : context.classes ? COUNTS_LEAF : shape.classes > 1 ? IRREGULAR : VALUE_LEAF;

  const claim = nodeClaimer(tree, records.length);
  const root = arrays.add(1);
  arrays.ids[root] = claim(0);
  const pending = [root];
  for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
    const id = arrays.ids[row];
    arrays.samples[row] = samples[id];
    arrays.asides[row] = impurities[id];
    if (isWeighted) arrays.covers[row] = weights[id];
    if (lefts[id] === LEAF) {
      arrays.forms[row] = leafForm;
      if (leafForm === VALUE_LEAF) arrays.numbers[row] = values.numbers[id];
      continue;
    }
    const feature = context.featureAt(columns[id]);
    if (feature === undefined || Number.isNaN(thresholds[id])) throw tree.lacks(`test in node ${id}`);
    arrays.setThreshold(row, AT_MOST, feature, thresholds[id]);
    if (missingGoesLeft) arrays.missing[row] = missingGoesLeft[id] ? 0 : 1;
    const left = arrays.addChildren(row);
    arrays.ids[left] = claim(lefts[id]);
    arrays.ids[left + 1] = claim(rights[id]);
    pending.push(left + 1, left);
  }
  return { tree: arrays.tree(root, nodeMaker(shape, values)), shape };
}

/** A tree's `values`. */
interface Values {
  /** By id, output and the tree's own class. */
  numbers: Float64Array;
  width: number;
  classes: TreeContext['classes'];
  areShares: boolean;
}

function outcomes(
  tree: PyObject,
  weights: Float64Array,
  classes: TreeContext['classes'],
): { shape: ValueShape; values: Values } {
  const array = arrayOf(tree.find('values'));
  const values = array?.numbers();
  const [size, outputs, width] = array?.shape ?? [];
  if (!values?.every(Number.isFinite) || size !== weights.length || !(outputs * width > 0)) throw tree.lacks('values');
  const count = classes?.positions ? classes.count : width;
  tree.budget.spend(size * outputs * count);
  // From scikit-learn 1.4 on, a classifier's values are fractions.
  const areShares = !!classes && Math.abs(values.subarray(0, width).reduce((a, b) => a + b) - 1) < SLACK;

  return { shape: { outputs, classes: count }, values: { numbers: values, width, classes, areShares } };
}

function nodeMaker({ outputs, classes: count }: ValueShape, { numbers, width, classes, areShares }: Values): NodeMaker {
  function entriesOf(id: number, output: number, weight: number): number[] {
    const entries = new Array<number>(count).fill(0);
    for (let at = 0, start = (id * outputs + output) * width; at < width; at++)
      entries[classes?.positions?.[at] ?? at] = areShares ? tidy(numbers[start + at] * weight) : numbers[start + at];
    return entries;
  }
  return (arrays: NodeArrays, row: number): ModelNode => {
    const [id, samples, cover] = [arrays.ids[row], arrays.samples[row], known(arrays.covers[row])];
    // Every field is there from the start, so that a million nodes share one compact layout.
    const node: ModelNode = {
      id,
      when: undefined,
      children: undefined,
      missing: arrays.sideAt(row),
      counts: undefined,
      value: undefined,
      samples,
      cover,
      impurity: arrays.asides[row],
    };
    const entriesAt = (output: number): number[] => entriesOf(id, output, cover ?? samples);
    if (outputs === 1 && classes) node.counts = entriesAt(0);
    else if (outputs * width === 1) node.value = numbers[id];
    else setOutcome(node, range(outputs).map(entriesAt), false);
    return node;
  };
}

/** Hides the error of having divided a count by its node's weight. */
function tidy(count: number): number {
  const whole = Math.round(count);
  return Math.abs(count - whole) <= whole * 1e-13 ? whole : count;
}
