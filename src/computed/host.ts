import type { TreeDocument } from '../tree/document.ts';

/** What a family's service may do to the tree on show. The page then asks for a new scene. */
export interface KindHost {
  /** Shows other cards or colours for the same flat tree. */
  restyle(document: TreeDocument): void;
  /** Points out nodes, which must ascend, as a search does its matches. */
  mark(nodes: Int32Array | undefined): void;
}
