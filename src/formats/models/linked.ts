import type { Condition, ModelNode } from '../../decision/model.ts';
import type { NodeArrays } from '../../decision/node-arrays.ts';
import type { InputError, Place } from '../../errors/input-error.ts';
import { damaged, isIndex } from './faults.ts';

/** A node of an export that names its children by id. */
export interface LinkedNode<Id> {
  node: ModelNode;
  /** Left out for a leaf. */
  branches?: { id: Id; when?: Condition }[];
}

interface LinkedSource<Id> {
  /** `undefined` if there is no such node. */
  nodeWithId(id: Id): LinkedNode<Id> | undefined;
  /** Which tree this is, where the export has several. */
  tree?: number;
  /** Where a node is written. It is asked only for an error. */
  placeOf?(id: Id): Place | undefined;
}

/** Follows ids down from the root, and refuses a child that does not exist or is reached twice, as in a loop. */
export function linkedTree<Id extends number | string>(
  rootId: Id,
  { nodeWithId, tree, placeOf }: LinkedSource<Id>,
): ModelNode {
  const ofTree = tree === undefined ? '' : ` of tree ${tree}`;
  const root = nodeWithId(rootId);
  if (!root) throw damaged(`The root${ofTree}, node ${rootId}, is missing.`, placeOf?.(rootId));

  const reached = new Map<Id, LinkedNode<Id>>([[rootId, root]]);
  // A Map's iterator also visits the entries added meanwhile, so this is a breadth-first walk.
  for (const [id, { node, branches }] of reached) {
    if (!branches?.length) continue;
    node.children = branches.map((branch) => {
      const child = reached.has(branch.id) ? undefined : nodeWithId(branch.id);
      if (!child) throw badLink(`${id}${ofTree}`, branch.id, reached.has(branch.id), placeOf?.(id));
      if (branch.when) child.node.when = branch.when;
      reached.set(branch.id, child);
      return child.node;
    });
  }
  return root.node;
}

interface YesNoSource<Id> {
  tree: number;
  /** How many nodes the export has. */
  size: number;
  /** A node's position among those, or any other number if there is no such node. */
  indexOf(id: Id): number;
  /** Writes a node into its row, and gives the ids of its children if it has any. */
  fill(index: number, row: number): readonly [yes: Id, no: Id] | undefined;
  nameOf?(id: Id): string;
  placeOf(id: Id): Place | undefined;
}

/** The same for a tree of yes/no splits that goes into arrays. It takes the rows from the one returned to the last. */
export function linkedRows<Id>(arrays: NodeArrays, rootId: Id, source: YesNoSource<Id>): number {
  const { tree, size, indexOf, fill, nameOf = String, placeOf } = source;
  if (!isIndex(indexOf(rootId), size))
    throw damaged(`The root of tree ${tree}, node ${nameOf(rootId)}, is missing.`, placeOf(rootId));
  const root = arrays.add(1);
  const ids = [rootId];
  const isReached = new Uint8Array(size);
  isReached[indexOf(rootId)] = 1;
  for (let at = 0; at < ids.length; at++) {
    const children = fill(indexOf(ids[at]), root + at);
    if (!children) continue;
    arrays.addChildren(root + at);
    for (let side = 0; side < 2; side++) {
      const child = children[side];
      const index = indexOf(child);
      if (isReached[index] !== 0)
        throw badLink(`${nameOf(ids[at])} of tree ${tree}`, nameOf(child), isIndex(index, size), placeOf(ids[at]));
      isReached[index] = 1;
      ids.push(child);
    }
  }
  return root;
}

function badLink(from: string, to: number | string, exists: boolean, place: Place | undefined): InputError {
  const fault = exists ? 'is already in the tree, so the links loop or join' : 'does not exist';
  return damaged(`Node ${from} points to node ${to}, which ${fault}.`, place);
}
