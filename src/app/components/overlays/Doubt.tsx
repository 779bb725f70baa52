import { type ReactNode, useState } from 'react';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useAnswer } from '../../use-answer.ts';
import { useTreeState, useViewer } from '../../viewer/context.ts';
import { SOURCE_PANEL } from '../../viewer/state.ts';
import { CloseButton } from '../controls/CloseButton.tsx';
import { Readings } from '../controls/Readings.tsx';

/** Offers the readings that came close to the one on show. The source panel has those too, and the rest. */
export function Doubt({ tree }: { tree: OpenTree }): ReactNode {
  const { embed } = useViewer().options;
  const [dismissed, dismiss] = useState<OpenTree>();
  const isInDoubt = useTreeState(({ summary, panel }) => summary.isInDoubt && panel !== SOURCE_PANEL);
  const isShown = isInDoubt && !embed && dismissed !== tree;
  const previews = useAnswer(() => (isShown ? tree.engine.previews(tree.state.input) : undefined), [tree, isShown]);
  const close = previews?.filter(({ isClose }) => isClose) ?? [];
  if (!isShown || close.length === 0) return null;
  return (
    <section className="esp-doubt esp-floating" aria-label="Other readings">
      <header>
        <h2>Or did you mean</h2>
        <CloseButton label="Keep this reading" onClick={() => dismiss(tree)} />
      </header>
      <Readings previews={close} />
    </section>
  );
}
