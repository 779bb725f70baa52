/**
 * One tree of a saved model: parallel arrays, indexed by node id.
 *
 * A left child of -1 marks a leaf, whose value is in `split_conditions`. Pruned nodes stay in the arrays, so the tree
 * is walked from node 0. A number below the threshold goes left, but a member of a category set goes right.
 * `base_weights` has not always had the learning rate applied, so it is shown as a note and not as a split's value.
 */
import type { ModelNode, ModelTree } from '../../../decision/model.ts';
import {
  BELOW,
  BY_SET,
  IRREGULAR,
  known,
  NodeArrays,
  type NodeMaker,
  VALUE_LEAF,
} from '../../../decision/node-arrays.ts';
import { exactText } from '../../../decision/numbers.ts';
import type { InputError } from '../../../errors/input-error.ts';
import { checkNodeCount, damaged, isIndex } from '../faults.ts';
import { linkedRows } from '../linked.ts';
import type { SavedFeatures } from './saved-features.ts';
import type { SavedValue } from './saved-value.ts';

const NO_CHILD = -1;
const CATEGORICAL = 1;

/** How many outputs each leaf feeds. Before vector leaves existed, the file said 0. */
export function leafSize(tree: SavedValue): number {
  return tree.get('tree_param').find('size_leaf_vector')?.number() || 1;
}

export class SavedTrees {
  private readonly arrays: NodeArrays;
  private readonly features: SavedFeatures;
  /** By name: room for a list, which each tree uses in turn. */
  private readonly lists = new Map<string, Float64Array>();

  constructor(nodeCount: number, features: SavedFeatures) {
    this.arrays = new NodeArrays(nodeCount);
    this.features = features;
  }

  read(tree: SavedValue, index: number): ModelTree {
    const { arrays, features, lists } = this;
    const parameters = tree.get('tree_param');
    const size = parameters.get('num_nodes').number();
    const fault = (reason: string): InputError => damaged(`In tree ${index}, ${reason}.`, tree.place);
    const column = (name: string, list = tree.get(name)): Float64Array => {
      const room = lists.get(name);
      const values = list.numbers(room);
      if (values.length !== size) throw fault(`${name} has ${values.length} entries for ${size} nodes`);
      if (!room || room.length < size) lists.set(name, values);
      return values;
    };
    const optional = (name: string, list = tree.find(name)): Float64Array | undefined => list && column(name, list);

    const [lefts, rights] = [column('left_children'), column('right_children')];
    const [columns, conditions] = [column('split_indices'), column('split_conditions')];
    const defaultLeft = column('default_left');
    const [types, covers, gains] = [optional('split_type'), optional('sum_hessian'), optional('loss_changes')];
    const sets = categorySets(tree, fault);
    const vectorAt = leafSize(tree) === 1 ? undefined : leafVectors(tree, rights, fault);
    const vectors = vectorAt && new Map<number, number[]>();
    const baseWeights = vectorAt ? undefined : optional('base_weights');

    function setTest(id: number, row: number): void {
      const type = types ? types[id] : 0;
      const feature = features.at(columns[id], type === CATEGORICAL);
      if (feature === undefined) throw fault(`node ${id} tests feature ${columns[id]}, which the model does not have`);
      const members = type === CATEGORICAL ? sets.get(id) : undefined;
      if (members) arrays.setTest(row, { op: 'in', feature, members });
      else if (type && type !== CATEGORICAL) {
        const reason = `Espalier does not know XGBoost’s split_type ${type}.`;
        arrays.setTest(row, { op: 'opaque', feature, text: `by split_type ${type}`, reason });
      } else if (type || Number.isNaN(conditions[id])) throw fault(`node ${id} has no threshold or category set`);
      else arrays.setThreshold(row, BELOW, feature, Math.fround(conditions[id]));
    }

    function fill(id: number, row: number): [number, number] | undefined {
      arrays.ids[row] = id;
      if (covers) arrays.covers[row] = Math.fround(covers[id]);
      if (lefts[id] === NO_CHILD) {
        arrays.forms[row] = vectorAt ? IRREGULAR : VALUE_LEAF;
        arrays.numbers[row] = Math.fround(conditions[id]);
        if (vectorAt) vectors?.set(row, vectorAt(id));
        return undefined;
      }
      setTest(id, row);
      if (gains) arrays.gains[row] = Math.fround(gains[id]);
      if (baseWeights) arrays.asides[row] = Math.fround(baseWeights[id]);
      const isRightFirst = arrays.forms[row] === BY_SET;
      arrays.missing[row] = Number(isRightFirst === Boolean(defaultLeft[id]));
      return isRightFirst ? [rights[id], lefts[id]] : [lefts[id], rights[id]];
    }

    const root = linkedRows(arrays, 0, { tree: index, size, indexOf: Number, fill, placeOf: () => tree.place });
    const deleted = parameters.find('num_deleted')?.number();
    if (deleted !== undefined) checkNodeCount(index, arrays.size - root, size - deleted, () => tree.place);
    return arrays.tree(root, nodeMaker(vectors));
  }
}

function nodeMaker(vectors: ReadonlyMap<number, number[]> | undefined): NodeMaker {
  return (arrays: NodeArrays, row: number, isGlance?: boolean): ModelNode => {
    const [id, cover, weight] = [arrays.ids[row], known(arrays.covers[row]), known(arrays.asides[row])];
    if (arrays.yes[row] === 0) return { id, cover, value: vectors?.get(row) ?? arrays.numbers[row] };
    const notes =
      weight === undefined || isGlance ? undefined : [{ name: 'Base weight', value: exactText(weight, true) }];
    return { id, cover, missing: arrays.missing[row], gain: known(arrays.gains[row]), notes };
  };
}

/** By node id. The sets lie one after another in `categories`. */
function categorySets(tree: SavedValue, fault: (reason: string) => InputError): Map<number, number[]> {
  const sets = new Map<number, number[]>();
  const ids = tree.find('categories_nodes')?.numbers();
  if (!ids?.length) return sets;
  const codes = tree.get('categories').numbers();
  const starts = tree.get('categories_segments').numbers();
  const sizes = tree.get('categories_sizes').numbers();
  let end = 0;
  for (const [position, id] of ids.entries()) {
    const start = starts[position];
    if (start !== end || !isIndex(sizes[position], codes.length - start + 1)) {
      throw fault(`the category set of node ${id} is out of place`);
    }
    end += sizes[position];
    sets.set(id, Array.from(codes.subarray(start, end)));
  }
  return sets;
}

/** Vector leaves were first kept in `base_weights`. Now `leaf_weights` has them, and a leaf's right child is its row. */
function leafVectors(
  tree: SavedValue,
  rights: Float64Array,
  fault: (reason: string) => InputError,
): (id: number) => number[] {
  const width = leafSize(tree);
  const leafWeights = tree.find('leaf_weights');
  const values = (leafWeights ?? tree.get('base_weights')).numbers();
  return (id: number): number[] => {
    const row = leafWeights ? rights[id] : id;
    if (!isIndex(width) || !isIndex(row, Math.floor(values.length / width))) throw fault(`leaf ${id} has no values`);
    return Array.from(values.subarray(row * width, (row + 1) * width), Math.fround);
  };
}
