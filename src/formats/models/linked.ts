import type { Condition, ModelNode } from '../../decision/model.ts';
import type { Place } from '../../errors/input-error.ts';
import { damaged } from './faults.ts';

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
      if (!child) {
        const fault = reached.has(branch.id) ? 'is already in the tree, so the links loop or join' : 'does not exist';
        throw damaged(`Node ${id}${ofTree} points to node ${branch.id}, which ${fault}.`, placeOf?.(id));
      }
      if (branch.when) child.node.when = branch.when;
      reached.set(branch.id, child);
      return child.node;
    });
  }
  return root.node;
}
