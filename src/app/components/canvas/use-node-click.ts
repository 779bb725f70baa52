import { type MouseEvent, useRef } from 'react';
import type { CardIdentity } from '../../../scene/cards/identity.ts';
import type { OpenTree } from '../../tree/open-tree.ts';

/** What a click on a node does. It selects, and unfolds a folded node. On the selected node, or its control, it folds. */
export function useNodeClick(
  tree: OpenTree | undefined,
): (event: MouseEvent, item: CardIdentity, isFolded: boolean | undefined) => void {
  const firstClickFolded = useRef(false);
  return (event, { node, isRest }, isFolded) => {
    if (!tree || isRest) return void tree?.layout.widen(node);
    const isOnControl = event.target instanceof Element && event.target.closest('[data-fold]') !== null;
    const wasSelected = node === tree.state.selected;
    // The second half of a double click must not undo the first, or select what has moved under the pointer.
    if (event.detail === 2 && firstClickFolded.current && !isOnControl) return;
    if (!isOnControl) tree.selection.select(node);
    firstClickFolded.current = isFolded !== undefined && (isOnControl || isFolded || wasSelected);
    if (isFolded !== undefined && event.shiftKey) void tree.layout.unfoldBelow(node);
    else if (firstClickFolded.current) void tree.layout.toggle(node);
  };
}
