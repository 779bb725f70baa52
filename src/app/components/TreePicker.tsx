import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Stage } from '../stage/stage.ts';
import { useViewer, useViewerState } from '../state/context.ts';
import { grouped } from '../wording.ts';
import { Button } from './Button.tsx';

/** Steps through trees that are viewed singly. They count from 0, as in the tools that make them. */
export function TreePicker({ stage, count }: { stage: Stage; count: number }): ReactNode {
  const { depth } = useViewer().options;
  const tree = useViewerState((state) => state.layout?.tree ?? 0);
  return (
    <div className="esp-picker esp-floating">
      <Button
        kind="icon"
        icon={ChevronLeft}
        label="Previous tree"
        disabled={tree === 0}
        onClick={() => stage.showTree(tree - 1, depth)}
      />
      <span>
        Tree {tree} <small>of {grouped(count)}</small>
      </span>
      <Button
        kind="icon"
        icon={ChevronRight}
        label="Next tree"
        disabled={tree === count - 1}
        onClick={() => stage.showTree(tree + 1, depth)}
      />
    </div>
  );
}
