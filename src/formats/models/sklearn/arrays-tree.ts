/** One tree from the arrays of `tree_`, which have an item for each node. A leaf's children are -1. */
import type { Condition, ModelNode } from '../../../decision/model.ts';
import { sum } from '../../../decision/numbers.ts';
import { InputError } from '../../../errors/input-error.ts';
import type { JsonValue } from '../../json/value.ts';
import { type LinkedNode, linkedTree } from '../linked.ts';
import { isSameShape, setOutcome, shapeOf, type ValueRows, type ValueShape } from './outcomes.ts';

interface ArrayTree {
  root: ModelNode;
  shape: ValueShape;
  /** How many nodes the root does not lead to, as after pruning by hand. */
  unreached: number;
}

interface ArrayContext {
  /** Which tree this is, in a forest. */
  tree: number | undefined;
  hasClasses: boolean;
  /** The index of the feature in a column, if there is such a column. */
  featureAt(column: number): number | undefined;
}

const LEAF = -1;
/** Fractions that were rounded on the way still add up to 1 within this. */
const SLACK = 1e-6;

export function fault(reason: string, at: JsonValue): InputError {
  return new InputError(reason, 'Export the arrays of tree_ again, whole and unedited.', at.place);
}

/** An array under scikit-learn's name for it, or in the plural as SHAP has it. */
export function arrayOf(source: JsonValue, name: string): JsonValue | undefined {
  const array = source.find(name) ?? source.find(`${name}s`);
  return array?.kind === 'null' ? undefined : array;
}

export function readArrayTree(source: JsonValue, { tree, hasClasses, featureAt }: ArrayContext): ArrayTree {
  const left = source.get('children_left').numbers();
  function parallel(array: JsonValue): JsonValue {
    if (array.length === left.length) return array;
    throw fault(`The array "${array.key}" has ${array.length} items, but there are ${left.length} nodes.`, array);
  }
  const required = (name: string): JsonValue => parallel(arrayOf(source, name) ?? source.get(name));
  function optional(name: string): Float64Array | undefined {
    const array = arrayOf(source, name);
    return array && parallel(array).numbers();
  }
  const [right, columns, thresholds] = ['children_right', 'feature', 'threshold'].map((name) =>
    required(name).numbers(),
  );
  const [samples, impurities, missingGoesLeft] = ['n_node_samples', 'impurity', 'missing_go_to_left'].map(optional);
  const weights = optional('weighted_n_node_samples');
  const isWeighted = weights?.some((weight, id) => weight !== samples?.[id]);

  const cells = [...required('value').items()];
  if (cells.length === 0) throw fault('The arrays hold no node.', source);
  const values = valuesOf(cells, hasClasses, [left[0], right[0]], (weights ?? samples)?.[0]);
  const shape = shapeOf(values[0]);
  const odd = shape ? values.findIndex((rows) => !isSameShape(shapeOf(rows), shape)) : 0;
  if (!shape || odd >= 0) throw fault(`The value of node ${odd} is no list of numbers like the others.`, cells[odd]);
  // From scikit-learn 1.4 on, a classifier's values are fractions.
  const areShares = shape.classes > 1 && values.every(([row]) => Math.abs(sum(row) - 1) < SLACK);

  let reached = 0;
  function nodeWithId(id: number): LinkedNode<number> | undefined {
    if (!(id in left)) return undefined;
    reached++;
    const weight = weights?.[id];
    const node: ModelNode = {
      id,
      samples: samples?.[id],
      impurity: impurities?.[id],
      cover: isWeighted ? weight : undefined,
    };
    if (areShares && weight) setOutcome(node, timesWeight(values[id], weight), false);
    else setOutcome(node, values[id], areShares);
    if (left[id] === LEAF && right[id] === LEAF) return { node };

    const feature = featureAt(columns[id]);
    if (feature === undefined)
      throw fault(`Node ${id} tests feature ${columns[id]}, which does not exist.`, required('feature'));
    if (Number.isNaN(thresholds[id])) throw fault(`The threshold of node ${id} is no number.`, required('threshold'));
    if (missingGoesLeft) node.missing = missingGoesLeft[id] ? 0 : 1;
    const when: Condition = { op: '<=', feature, value: thresholds[id] };
    return { node, branches: [{ id: left[id], when }, { id: right[id] }] };
  }
  const root = linkedTree(0, { tree, nodeWithId, placeOf: () => source.get('children_left').place });
  return { root, shape, unreached: left.length - reached };
}

/** Rounded to hide the error of having divided by the weight. */
function timesWeight(rows: ValueRows, weight: number): ValueRows {
  return rows.map((row) => row.map((share) => Number((share * weight).toPrecision(14))));
}

/** `value` is nested as node, output, class, but people squeeze out an axis of length 1 before they dump it. */
function valuesOf(
  cells: readonly JsonValue[],
  hasClasses: boolean,
  rootChildren: readonly number[],
  rootSize = 1,
): ValueRows[] {
  const [first] = cells[0].kind === 'array' ? cells[0].items() : [];
  if (!first) return cells.map((cell) => [[cell.number()]]);
  if (first.kind === 'array') return cells.map((cell) => Array.from(cell.items(), (row) => [...row.numbers()]));

  // Class weights add up to 1, the node's size or its children's weights; the means of several outputs do not.
  const rows = cells.map((cell) => [...cell.numbers()]);
  const total = sum(rows[0]);
  const below = sum(rootChildren.flatMap((child) => rows[child] ?? []));
  const areWeights =
    rows[0].every((entry) => entry >= 0) && [1, below, rootSize].some((to) => Math.abs(total / to - 1) < SLACK);
  return rows.map((row) => (hasClasses || areWeights ? [row] : row.map((mean) => [mean])));
}
