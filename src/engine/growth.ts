import type { UnfoldedTree } from '../layout/unfolded.ts';
import type { TreeDocument } from '../tree/document.ts';
import { childCount } from '../tree/flat.ts';

export interface Growth {
  document: TreeDocument;
  /** By old number: the node's new one. */
  numbers: Int32Array;
}

/** The source of a document that holds only a part of its tree. */
export interface Grower {
  readonly document: TreeDocument;
  /** Loads what these stand-ins stand for; with `isDeep`, and what lies below that, up to a budget. */
  grow(standIns: number[], isDeep: boolean): Growth;
}

/** The stand-ins that are due: the one that was pressed, and those on show that are all their parent has. */
export function dueStandIns(
  { flat, isStandIn }: TreeDocument,
  shown: UnfoldedTree,
  pressed: number | undefined,
  isDeep: boolean,
): number[] {
  const due: number[] = [];
  for (let slot = 0; slot < shown.flat.size; slot++) {
    const node = shown.nodeAt(slot);
    if (isStandIn?.(node) && (isDeep || node === pressed || childCount(flat, flat.parent[node]) === 1)) due.push(node);
  }
  return due;
}
