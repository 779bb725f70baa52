import { type MouseEvent, useRef } from 'react';
import type { CardIdentity } from '../../../scene/cards/identity.ts';
import type { Stage } from '../../stage/stage.ts';

/** What a click on a node does. It selects, and unfolds a folded node. On the selected node, or its control, it folds. */
export function useNodeClick(
  stage: Stage | undefined,
): (event: MouseEvent, item: CardIdentity, isFolded: boolean | undefined) => void {
  const firstClickFolded = useRef(false);
  return (event, { node, isRest }, isFolded) => {
    if (!stage || isRest) return void stage?.changeAt(node, { widen: node });
    const isOnControl = event.target instanceof Element && event.target.closest('[data-fold]') !== null;
    const wasSelected = node === stage.selected;
    if (!isOnControl) void stage.select(node);
    // The second half of a double click must not undo the first.
    if (event.detail === 2 && firstClickFolded.current && !isOnControl) return;
    firstClickFolded.current = isFolded !== undefined && (isOnControl || isFolded || wasSelected);
    if (isFolded !== undefined && event.shiftKey) void stage.changeAt(node, { unfoldBelow: node });
    else if (firstClickFolded.current) void stage.toggle(node);
  };
}
