// Describing a tree

export type { Key, TreeAdapter } from './adapter.ts';
export { type PlainAdapterOptions, plainAdapter } from './plain.ts';
export type { NodeOf, TreeNode } from './tree-node.ts';

// Walking, measuring and searching

export type { Descend } from './depth-first.ts';
export { treeBreadth, treeHeight, treeSize } from './measures.ts';
export { getDescendant } from './path.ts';
export { getRoot, inTree, isChild, isDescendant, isRoot } from './relations.ts';
export { breadthFirst, leaves, nodesAtDepth, type PreOrderOptions, postOrder, preOrder } from './walks.ts';

// Cursors

export { type Cursor, cursor, cursorAt } from './cursor.ts';
export {
  ancestors,
  firstLeaf,
  matchesAncestors,
  nextLeaf,
  nextPostOrder,
  nextPreOrder,
  sameLevel,
  siblings,
} from './cursor-walks.ts';

// Building trees

export { type FromParentsOptions, fromParents, type ParentRow } from './from-parents.ts';
export { fromPaths } from './from-paths.ts';
export { fromPreOrder, type LinkedRecord, LinkedTree } from './linked-tree.ts';
export { type FilterOptions, filterTree, treeMap } from './transform.ts';
export { update } from './update.ts';
export type { ValueNode } from './value-node.ts';

// Trees as text

export type { Charset, CharsetName } from './charsets.ts';
export { type PrintOptions, printTree } from './print.ts';

// Trees as typed arrays

export type { FlatTree } from './flat.ts';
export { type FlattenedTree, flatten } from './flatten.ts';
