/**
 * A model's nodes in typed arrays, with a row for each. Whatever looks at all nodes reads these. The readers of large
 * models write them directly, and a tree's objects are made only once somebody asks for its `root`.
 */
import type { Condition, ModelNode, ModelTree } from './model.ts';
import { type Test, yesNoTest } from './split.ts';

/** The forms that a row can have. This one is a leaf that holds one number. */
export const VALUE_LEAF = 0;
/** A leaf that holds class counts, and no value. */
export const COUNTS_LEAF = 1;
/** The row tells only the node's statistics, and the rest is in its object. */
export const IRREGULAR = 2;
/** A yes/no split on a set of categories. */
export const BY_SET = 3;
/** Yes/no splits on a threshold have this form plus the position of their operator in `OPERATORS`. */
export const BY_THRESHOLD = 4;
export const OPERATORS = ['<', '<=', '>', '>='] as const;
export const BELOW = BY_THRESHOLD;
export const AT_MOST = BY_THRESHOLD + 1;

/** In `missing`: the split has no rule of its own. */
export const MODELS_RULE = -1;
/** In `missing`: its own rule is not simply a side. */
export const OTHER_RULE = -2;

/** A node's object, but for its `when` and `children`. For a glance it may leave out the notes. */
export type NodeMaker = (arrays: NodeArrays, row: number, isGlance?: boolean) => ModelNode;

/** Where a tree lies whose objects are made on demand. */
interface Packing {
  arrays: NodeArrays;
  root: number;
}

const packings = /* @__PURE__ */ new WeakMap<ModelTree, Packing>();

export class NodeArrays {
  size = 0;
  forms = new Uint8Array(0);
  /** Of a yes/no split. */
  features = new Int32Array(0);
  /** A split's threshold, or a leaf's value. */
  numbers = new Float64Array(0);
  /** The position of the child that takes a missing value, `MODELS_RULE` or `OTHER_RULE`. */
  missing = new Int8Array(0);
  /** NaN where the file does not tell. */
  samples = new Float64Array(0);
  covers = new Float64Array(0);
  gains = new Float64Array(0);
  /** The row of a split's first child, which the second follows. It is 0 for a leaf, since that row is a root's. */
  yes = new Int32Array(0);
  /** For the reader's `NodeMaker`: the producer's id, and one more number. */
  ids = new Int32Array(0);
  asides = new Float64Array(0);
  /** By row, for a split that is not on a threshold: the conditions of its children. */
  readonly conditions = new Map<number, readonly [yes: Condition, no?: Condition]>();
  /** Whether there are objects, which whoever holds them may have changed. */
  hasObjects = false;
  /** By row, for the trees that have them. */
  private objects: ModelNode[] = [];
  private readonly makers = new Map<number, NodeMaker>();

  constructor(capacity = 0) {
    this.reserve(capacity);
  }

  /** The rows of nodes that are objects already, in the order given. It leaves out `yes`. */
  static of(nodes: ModelNode[]): NodeArrays {
    const arrays = new NodeArrays(nodes.length);
    arrays.add(nodes.length);
    arrays.objects = nodes;
    arrays.hasObjects = true;
    for (let row = 0; row < nodes.length; row++) arrays.describe(row, nodes[row]);
    return arrays;
  }

  /** Adds rows, and gives the first. Unless the capacity holds them, the arrays are replaced. */
  add(count: number): number {
    const first = this.size;
    this.size += count;
    if (this.size > this.forms.length) this.reserve(Math.max(this.size, 2 * first));
    return first;
  }

  /** A tree whose `root` behaves as a plain field. `make` must not hold on to the file. */
  tree(root: number, make: NodeMaker): ModelTree {
    const arrays = this;
    let replaced: ModelNode | undefined;
    const tree = {
      get root(): ModelNode {
        return replaced ?? arrays.objectAt(root, root);
      },
      set root(node: ModelNode) {
        replaced = node;
        arrays.hasObjects = true;
      },
    };
    this.makers.set(root, make);
    packings.set(tree, { arrays, root });
    return tree;
  }

  /** Gives a split rows for its two children, and returns the first. */
  addChildren(split: number): number {
    const first = this.add(2);
    this.yes[split] = first;
    return first;
  }

  /** Makes a row a yes/no split. A threshold comes with its form, `BELOW` or `AT_MOST`. */
  setThreshold(row: number, form: number, feature: number, threshold: number): void {
    this.forms[row] = form;
    this.features[row] = feature;
    this.numbers[row] = threshold;
  }

  setTest(row: number, yes: Test, no?: Test): void {
    this.forms[row] = yes.op === 'in' && !no ? BY_SET : IRREGULAR;
    this.features[row] = yes.feature ?? 0;
    this.conditions.set(row, [yes, no]);
  }

  /** The side that takes a missing value, if the split has one of its own. */
  sideAt(row: number): number | undefined {
    return this.missing[row] < 0 ? undefined : this.missing[row];
  }

  /** The object of a row, if its tree has any yet. */
  madeAt(row: number): ModelNode | undefined {
    return this.objects[row];
  }

  objectAt(row: number, root: number): ModelNode {
    if (!this.objects[row]) this.makeObjects(root);
    return this.objects[row];
  }

  /** Its object if it has one, or else a passing one without `when` and `children`. */
  glanceAt(row: number, root: number): ModelNode {
    return this.objects[row] ?? (this.makers.get(root) as NodeMaker)(this, row, true);
  }

  /** The condition into the child of a split. */
  conditionOf(child: number, split: number): Condition | undefined {
    const form = this.forms[split];
    if (form < BY_THRESHOLD) return this.conditions.get(split)?.[child - this.yes[split]];
    if (child !== this.yes[split]) return undefined;
    return { op: OPERATORS[form - BY_THRESHOLD], feature: this.features[split], value: this.numbers[split] };
  }

  private makeObjects(root: number): void {
    const make = this.makers.get(root) as NodeMaker;
    if (this.objects.length === 0) this.objects = new Array(this.size);
    const { objects } = this;
    this.hasObjects = true;
    objects[root] = make(this, root);
    const rows = [root];
    for (const split of rows) {
      if (this.yes[split] === 0) continue;
      objects[split].children = [this.yes[split], this.yes[split] + 1].map((child) => {
        const when = this.conditionOf(child, split);
        objects[child] = make(this, child);
        if (when) objects[child].when = when;
        rows.push(child);
        return objects[child];
      });
    }
  }

  private describe(row: number, node: ModelNode): void {
    const { value, missing } = node;
    this.samples[row] = node.samples ?? Number.NaN;
    this.covers[row] = node.cover ?? Number.NaN;
    this.gains[row] = node.gain ?? Number.NaN;
    this.missing[row] = missing === 0 || missing === 1 ? missing : missing === undefined ? MODELS_RULE : OTHER_RULE;
    this.forms[row] = IRREGULAR;
    if (node.cut || node.linear || node.zeroIsMissing) return;
    const test = yesNoTest(node);
    if (test?.op === 'in') {
      this.forms[row] = BY_SET;
      this.features[row] = test.feature;
    } else if (test && 'value' in test && typeof test.value === 'number' && test.op !== '=' && test.op !== '!=') {
      this.forms[row] = BY_THRESHOLD + OPERATORS.indexOf(test.op);
      this.features[row] = test.feature;
      this.numbers[row] = test.value;
    } else if (!node.children && typeof value === 'number') {
      this.forms[row] = VALUE_LEAF;
      this.numbers[row] = value;
    }
  }

  private reserve(capacity: number): void {
    this.forms = startingWith(this.forms, new Uint8Array(capacity));
    this.missing = startingWith(this.missing, new Int8Array(capacity).fill(MODELS_RULE));
    for (const name of ['features', 'yes', 'ids'] as const)
      this[name] = startingWith(this[name], new Int32Array(capacity));
    this.numbers = startingWith(this.numbers, new Float64Array(capacity));
    for (const name of ['samples', 'covers', 'gains', 'asides'] as const)
      this[name] = startingWith(this[name], new Float64Array(capacity).fill(Number.NaN));
  }
}

/** Undefined unless the trees all lie in the same arrays, and no objects were made that could differ from those. */
export function packingOf(trees: readonly ModelTree[]): { arrays: NodeArrays; roots: number[] } | undefined {
  const arrays = packings.get(trees[0])?.arrays;
  if (!arrays || arrays.hasObjects || trees.some((tree) => packings.get(tree)?.arrays !== arrays)) return undefined;
  return { arrays, roots: trees.map((tree) => (packings.get(tree) as Packing).root) };
}

/** Copies a column into a longer array, and gives that. */
export function startingWith<Column extends { set(from: Column): void }>(column: Column, room: Column): Column {
  room.set(column);
  return room;
}

/** An entry of a column of statistics. */
export function known(value: number): number | undefined {
  return Number.isNaN(value) ? undefined : value;
}
