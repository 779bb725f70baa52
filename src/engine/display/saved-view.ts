// A display state with its nodes named by path, so that it holds for the same input in any release.

import type { SavedView } from '../../formats/envelope/envelope.ts';
import { childCount, depthOf, nodeAtPath, pathOf } from '../../tree/flat/flat.ts';
import type { DisplayState } from './display-state.ts';
import { isUnloaded } from './growth.ts';

export function savedView(display: DisplayState, selected: number | undefined): SavedView {
  const { viewId: layout, direction, density, records, fields, colourBy, sizeBy, tree, focus, windows } = display;
  const { document } = display.treeCards;
  const { flat } = document;
  const path = (node: number | undefined): number[] | undefined =>
    node === undefined ? undefined : pathOf(flat, node);

  // Folds are saved as exceptions, to the last depth chosen or to no folds at all, whichever has fewer.
  const folded: number[] = [];
  const exceptions: number[] = [];
  const firstFolded = flat.levelStart[display.depth] ?? flat.size;
  const isHidden = new Uint8Array(flat.size);
  for (let node = 0; node < flat.size; node++) {
    const parent = flat.parent[node];
    isHidden[node] = Number(
      parent >= 0 && (isHidden[parent] === 1 || display.isFoldedUnfiltered(parent)) && node !== focus,
    );
    if (isHidden[node] || childCount(flat, node) === 0 || isUnloaded(document, node)) continue;
    if (display.isFoldedUnfiltered(node)) folded.push(node);
    if (display.isFoldedUnfiltered(node) !== node >= firstFolded) exceptions.push(node);
  }
  const steps = (nodes: number[]): number => nodes.reduce((sum, node) => sum + depthOf(flat, node) + 1, 0);
  const usesDepth =
    Number.isFinite(display.depth) &&
    (display.depth === 0 ? steps(exceptions) < 10_000 : steps(exceptions) <= steps(folded));
  return {
    layout,
    direction,
    density,
    records,
    fields: fields.length > 0 ? fields : undefined,
    colourBy,
    sizeBy,
    tree,
    focus: path(focus),
    depth: usesDepth ? display.depth : undefined,
    toggled: (usesDepth ? exceptions : folded).map((node) => pathOf(flat, node)),
    windows: windows.isOn
      ? Array.from(windows.opened.values(), ({ from, count }) => ({ from: pathOf(flat, from), count }))
      : undefined,
    selected: path(selected),
  };
}

/** Paths that lead nowhere, as after an edit of the input, are passed over. */
export function restoreView(display: DisplayState, view: SavedView): void {
  const { document } = display.treeCards;
  const { flat } = document;
  display.viewId = view.layout ?? display.viewId;
  display.direction = view.direction ?? display.direction;
  // Views that were saved before there was a choice were of cards.
  display.density = view.density ?? 'cards';
  display.records = view.records ?? false;
  display.sizeBy = view.sizeBy;
  display.colourBy = view.colourBy;
  display.fields = view.fields ?? [];
  if (view.colourBy !== undefined || view.fields) display.restyle();
  if (display.tree !== undefined) display.tree = nodeAtPath(flat, [view.tree ?? 0]) ?? 0;
  display.unfoldTo(view.depth ?? Number.POSITIVE_INFINITY);
  display.focus = view.focus && nodeAtPath(flat, view.focus);
  for (const path of view.toggled ?? []) {
    const node = nodeAtPath(flat, path);
    if (node !== undefined) display.setFolded(node, !display.isFolded(node));
  }
  // Left open, these would load more than was there.
  if (document.isStandIn)
    for (let node = 0; node < flat.size; node++) if (isUnloaded(document, node)) display.setFolded(node, true);
  display.windows.reset(view.windows !== undefined);
  for (const { from: path, count } of view.windows ?? []) {
    const from = nodeAtPath(flat, path);
    if (from !== undefined) display.windows.opened.set(flat.parent[from], { from, count });
  }
}
