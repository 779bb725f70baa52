import type { ReactNode } from 'react';
import { useTreeState } from '../../viewer/context.ts';
import { LinkButton } from './Button.tsx';
import { ProgressNote } from './ProgressNote.tsx';

/** The engine's latest task, with its progress. It fades in after a moment, so that a quick one shows nothing. */
export function Working(): ReactNode {
  const work = useTreeState((state) => state.work.findLast(({ cancel }) => cancel) ?? state.work[0]);
  return (
    work && (
      <span className="esp-working esp-delayed">
        {work.doing}…
        <progress aria-label={work.doing} value={work.share} />
        <ProgressNote {...work} />
        {work.cancel && <LinkButton onClick={work.cancel}>Stop</LinkButton>}
      </span>
    )
  );
}
