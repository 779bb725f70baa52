import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { useViewer } from '../../viewer/context.ts';
import { Button, LinkButton } from '../controls/Button.tsx';

const NOTICE_MS = 10_000;

/** Offers to take back what has just lost something. It goes by itself, but not from under the pointer or the focus. */
export function UndoNotice(): ReactNode {
  const { undo } = useViewer();
  const notice = useStore(undo.store, (state) => state.notice);
  const [held, hold] = useState<typeof notice>();
  useEffect(() => {
    if (!notice || held === notice) return undefined;
    const timer = setTimeout(undo.dismissNotice, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [undo, notice, held]);
  const [take, release] = [(): void => hold(notice), (): void => hold(undefined)];
  return (
    <div className="esp-undo" aria-live="polite">
      {notice && (
        <p className="esp-floating" onPointerMove={take} onPointerLeave={release} onFocus={take} onBlur={release}>
          <span className="esp-cut">{notice.text}</span>
          <LinkButton onClick={() => undo.take(notice.side)}>{notice.side === 'past' ? 'Undo' : 'Redo'}</LinkButton>
          <Button kind="icon" icon={X} label="Hide this notice" onClick={undo.dismissNotice} />
        </p>
      )}
    </div>
  );
}
