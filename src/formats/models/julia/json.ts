/**
 * DecisionTree.jl's own structs, written as JSON.
 *
 *     {"node": {"featid": 3, "featval": 2.45,
 *               "left": {"majority": "setosa", "values": ["setosa", "setosa"]}, "right": …}, "n_feat": 4}
 *
 * The `Root` around the first node is optional, and an `Ensemble` lists its `trees`. `featid` counts from 1, and is
 * shown from 0 as `wrap` shows it; 0 marks a placeholder that sends everything left. A leaf keeps all its training
 * targets, so unlike the printouts this gives every class count. Floating-point targets mean regression.
 */
import { classesFromLabels, FeatureTable, yesNoSplit } from '../../../decision/build.ts';
import type { Model, ModelNode } from '../../../decision/model.ts';
import { InputError } from '../../../errors/input-error.ts';
import type { Input } from '../../input.ts';
import { peekJson } from '../../json/detect.ts';
import { JsonValue } from '../../json/value.ts';
import { modelFormat, type Translation } from '../model-format.ts';
import { unknownCombination } from '../printouts/indented.ts';

type Leaves = Map<ModelNode, { majority: JsonValue; values: JsonValue }>;

/** With more classes than this, a count for each in every leaf could outgrow the file many times. */
const MOST_COUNTED_CLASSES = 256;
const REMEDY = 'Write the tree as JSON again, and leave it unedited.';

export const juliaJson = modelFormat({ id: 'julia-json', readAs: 'DecisionTree.jl JSON', detect, translate });

function detect(input: Input): boolean {
  const root = peekJson(input);
  const [first] = root ? treesIn(root) : [];
  const node = first?.find('node') ?? first;
  if (node?.find('featid') && node.find('featval')) return true;
  return node?.find('majority') !== undefined && node.find('values')?.kind === 'array' && node.length === 2;
}

function treesIn(root: JsonValue): Iterable<JsonValue> {
  const holder = root.find('trees') ?? root;
  return holder.kind === 'array' ? holder.items() : [holder];
}

function translate(input: Input): Translation {
  const root = new JsonValue(input.json);
  const features = new FeatureTable();
  const leaves: Leaves = new Map();
  const trees = Array.from(treesIn(root), (tree) => ({ root: readTree(tree.find('node') ?? tree, features, leaves) }));
  if (trees.length === 0) throw new InputError('The list holds no tree.', REMEDY, root.place);

  const model: Model = { ...outcomes(leaves), trees, features: features.features, missing: 'fail' };
  if (!root.find('trees')) return { model: { ...model, ...unknownCombination(trees) } };
  model.combine = model.task === 'regression' ? 'mean' : 'vote';
  const areStumps = trees.every(({ root }) => !root.children?.some(({ children }) => children));
  if (areStumps && model.combine === 'vote' && trees.length > 1) {
    model.approximate = 'These stumps vote equally. If they are AdaBoost’s, its coefficients are not in the file.';
  }
  return { model };
}

function readTree(top: JsonValue, features: FeatureTable, leaves: Leaves): ModelNode {
  const root: ModelNode = {};
  const queue: [JsonValue, ModelNode][] = [[top, root]];
  for (const [source, node] of queue) {
    if (!source.find('featid') && !source.find('left')) {
      leaves.set(node, { majority: source.get('majority'), values: source.get('values') });
      continue;
    }
    const id = source.get('featid');
    const column = id.number() - 1;
    if (column === -1) {
      queue.push([source.get('left'), node]);
      continue;
    }
    if (!Number.isSafeInteger(column) || column < 0) {
      throw new InputError('A featid must be a whole number from 1 up.', REMEDY, id.place);
    }
    const threshold = source.get('featval');
    const value = threshold.kind === 'string' ? threshold.text() : threshold.number();
    if (Number.isNaN(value)) throw new InputError('This split has no threshold.', REMEDY, threshold.place);
    const [left, right]: ModelNode[] = [{}, {}];
    yesNoSplit({ op: '<', feature: features.numbered(`Feature: ${column}`, column), value }, left, right, node);
    queue.push([source.get('left'), left], [source.get('right'), right]);
  }
  return root;
}

function outcomes(leaves: Leaves): Pick<Model, 'task' | 'classes' | 'classOrder'> {
  for (const [leaf, { values }] of leaves) leaf.samples = values.length;
  const majorities = Array.from(leaves.values(), ({ majority }) => majority);
  if (majorities.every(({ kind }) => kind === 'number') && majorities.some((mean) => !/^-?\d+$/.test(mean.text()))) {
    for (const [leaf, { majority }] of leaves) leaf.value = majority.number();
    return { task: 'regression', classes: [] };
  }

  const targets = new Map(
    Array.from(leaves, ([leaf, { values }]) => [leaf, Array.from(values.items(), (item) => item.text())]),
  );
  const names = new Set([...majorities.map((majority) => majority.text()), ...[...targets.values()].flat()]);
  // A class need not win anywhere, so each is listed through a node of its own.
  const classes = classesFromLabels(new Map(Array.from(names, (name) => [{}, name])), 1);
  const indexByName = new Map(classes.map(({ name }, index) => [name, index]));
  for (const [leaf, { majority }] of leaves) {
    leaf.class = indexByName.get(majority.text());
    const indices = targets.get(leaf)?.flatMap((label) => indexByName.get(label) ?? []) ?? [];
    if (classes.length > MOST_COUNTED_CLASSES || indices.length === 0) {
      leaf.matches = indices.filter((index) => index === leaf.class).length;
      continue;
    }
    const counts = classes.map(() => 0);
    for (const index of indices) counts[index]++;
    leaf.counts = counts;
  }
  return { task: 'classification', classes, classOrder: 'unknown' };
}
