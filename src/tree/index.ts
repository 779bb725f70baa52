// Describing a tree

export type { Key, TreeAdapter } from './protocol/adapter.ts';
export { type PlainAdapterOptions, plainAdapter } from './protocol/plain.ts';
export type { NodeOf, TreeNode } from './protocol/tree-node.ts';

// Walking, measuring and searching

export type { Descend } from './protocol/depth-first.ts';
export { treeBreadth, treeHeight, treeSize } from './protocol/measures.ts';
export { getDescendant } from './protocol/path.ts';
export { getRoot, inTree, isChild, isDescendant, isRoot } from './protocol/relations.ts';
export { breadthFirst, leaves, nodesAtDepth, type PreOrderOptions, postOrder, preOrder } from './protocol/walks.ts';

// Cursors

export { type Cursor, cursor, cursorAt } from './protocol/cursor.ts';
export {
  ancestors,
  firstLeaf,
  matchesAncestors,
  nextLeaf,
  nextPostOrder,
  nextPreOrder,
  sameLevel,
  siblings,
} from './protocol/cursor-walks.ts';

// Building trees

export { type FromParentsOptions, fromParents, type ParentRow } from './building/from-parents.ts';
export { fromPaths } from './building/from-paths.ts';
export { fromPreOrder, type LinkedRecord, LinkedTree } from './building/linked-tree.ts';
export { type FilterOptions, filterTree, treeMap } from './building/transform.ts';
export { update } from './building/update.ts';
export type { ValueNode } from './building/value-node.ts';

// Trees as text

export type { Charset, CharsetName } from './printing/charsets.ts';
export { type PrintOptions, printTree } from './printing/print.ts';

// Trees as typed arrays

export type { FlatTree } from './flat/flat.ts';
export { type FlattenedTree, flatten } from './flat/flatten.ts';
