// An arrangement with its nodes named by path, so that it holds for the same input in any release.

import type { SavedView } from '../../formats/envelope/envelope.ts';
import { childCount, depthOf, nodeAtPath, pathOf } from '../../tree/flat/flat.ts';
import type { Arrangement } from './arrangement.ts';
import { isUnloaded } from './growth.ts';

export function savedView(arrangement: Arrangement, selected: number | undefined): SavedView {
  const { viewId: layout, direction, colourBy, sizeBy, tree, focus, windows } = arrangement;
  const { document } = arrangement.subject;
  const { flat } = document;
  const path = (node: number | undefined): number[] | undefined =>
    node === undefined ? undefined : pathOf(flat, node);

  // Folds are saved as exceptions, to the last depth chosen or to no folds at all, whichever has fewer.
  const folded: number[] = [];
  const exceptions: number[] = [];
  const firstFolded = flat.levelStart[arrangement.depth] ?? flat.size;
  const isHidden = new Uint8Array(flat.size);
  for (let node = 0; node < flat.size; node++) {
    const parent = flat.parent[node];
    isHidden[node] = Number(
      parent >= 0 && (isHidden[parent] === 1 || arrangement.isFoldedUnfiltered(parent)) && node !== focus,
    );
    if (isHidden[node] || childCount(flat, node) === 0 || isUnloaded(document, node)) continue;
    if (arrangement.isFoldedUnfiltered(node)) folded.push(node);
    if (arrangement.isFoldedUnfiltered(node) !== node >= firstFolded) exceptions.push(node);
  }
  const steps = (nodes: number[]): number => nodes.reduce((sum, node) => sum + depthOf(flat, node) + 1, 0);
  const usesDepth =
    Number.isFinite(arrangement.depth) &&
    (arrangement.depth === 0 ? steps(exceptions) < 10_000 : steps(exceptions) <= steps(folded));
  return {
    layout,
    direction,
    colourBy,
    sizeBy,
    tree,
    focus: path(focus),
    depth: usesDepth ? arrangement.depth : undefined,
    toggled: (usesDepth ? exceptions : folded).map((node) => pathOf(flat, node)),
    windows: windows.isOn
      ? Array.from(windows.opened.values(), ({ from, count }) => ({ from: pathOf(flat, from), count }))
      : undefined,
    selected: path(selected),
  };
}

/** Paths that lead nowhere, as after an edit of the input, are passed over. */
export function restoreView(arrangement: Arrangement, view: SavedView): void {
  const { document } = arrangement.subject;
  const { flat } = document;
  arrangement.viewId = view.layout ?? arrangement.viewId;
  arrangement.direction = view.direction ?? arrangement.direction;
  arrangement.sizeBy = view.sizeBy;
  arrangement.colourBy = view.colourBy;
  if (view.colourBy !== undefined) arrangement.restyle();
  if (arrangement.tree !== undefined) arrangement.tree = nodeAtPath(flat, [view.tree ?? 0]) ?? 0;
  arrangement.unfoldTo(view.depth ?? Number.POSITIVE_INFINITY);
  arrangement.focus = view.focus && nodeAtPath(flat, view.focus);
  for (const path of view.toggled ?? []) {
    const node = nodeAtPath(flat, path);
    if (node !== undefined) arrangement.setFolded(node, !arrangement.isFolded(node));
  }
  // Left open, these would load more than was there.
  if (document.isStandIn)
    for (let node = 0; node < flat.size; node++) if (isUnloaded(document, node)) arrangement.setFolded(node, true);
  arrangement.windows.reset(view.windows !== undefined);
  for (const { from: path, count } of view.windows ?? []) {
    const from = nodeAtPath(flat, path);
    if (from !== undefined) arrangement.windows.opened.set(flat.parent[from], { from, count });
  }
}
