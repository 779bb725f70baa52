import type { TreeDocument } from '../../tree/document/document.ts';
import { childCount } from '../../tree/flat/flat.ts';
import type { CharsetName } from '../../tree/printing/charsets.ts';

/** The part of a document to write. By default all of it. */
export interface Selection {
  /** Only this tree, from 0. */
  tree?: number;
  /** Only the levels down to this one. */
  depth?: number;
  /** For text. */
  charset?: CharsetName;
}

export interface Visit {
  node: number;
  /** -1 for a root. */
  parent: number;
  isFirst: boolean;
  hasChildren: boolean;
  /** Every node is visited twice: before its children, and after them. */
  isLeaving: boolean;
}

export function selectedRoots({ flat }: TreeDocument, { tree }: Selection): { first: number; end: number } {
  if (tree === undefined) return { first: 0, end: flat.rootCount };
  if (Number.isInteger(tree) && tree >= 0 && tree < flat.rootCount) return { first: tree, end: tree + 1 };
  throw new RangeError(`There is no tree ${tree}: the trees are numbered 0 to ${flat.rootCount - 1}.`);
}

/** The selected nodes, as one run on each level. */
export function* selectedLevels(
  document: TreeDocument,
  selection: Selection,
): Generator<{ first: number; end: number }> {
  const { firstChild } = document.flat;
  let { first, end } = selectedRoots(document, selection);
  for (let depth = 0; first < end && depth <= (selection.depth ?? depth); depth++) {
    yield { first, end };
    [first, end] = [firstChild[first], firstChild[end]];
  }
}

export function* visits(document: TreeDocument, selection: Selection): Generator<Visit> {
  const { flat } = document;
  const roots = selectedRoots(document, selection);
  let depth = 0;
  let isLeaving = false;
  for (let node = roots.first; node >= 0; ) {
    const parent = flat.parent[node];
    const [first, end] = parent < 0 ? [roots.first, roots.end] : [flat.firstChild[parent], flat.firstChild[parent + 1]];
    const hasChildren = childCount(flat, node) > 0 && depth !== selection.depth;
    yield { node, parent, isFirst: node === first, hasChildren, isLeaving };
    if (!isLeaving && hasChildren) [node, depth] = [flat.firstChild[node], depth + 1];
    else if (!isLeaving) isLeaving = true;
    else if (node + 1 < end) [node, isLeaving] = [node + 1, false];
    else [node, depth] = [parent, depth - 1];
  }
}
