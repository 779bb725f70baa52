import { X } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { partOf, pressOnEscape } from '../../escape.ts';
import { focusedIn, focusTree } from '../../focus.ts';
import { Button } from './Button.tsx';

/** Closes the panel, notice or dialog that it is in, as Escape then does too. The focus goes back where it was. */
export function CloseButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const takesFocusAlong = useRef(false);
  // This clean-up runs while the part is still in the page, and the next one when it has gone.
  useLayoutEffect(() => {
    const part = button.current && partOf(button.current);
    return () => {
      takesFocusAlong.current = Boolean(part?.matches(':focus-within'));
    };
  }, []);
  useEffect(() => {
    const viewer = button.current?.closest('.esp-viewer');
    if (!button.current || !viewer) return undefined;
    const opener = focusedIn(viewer);
    const stop = pressOnEscape(button.current);
    return () => {
      stop();
      if (!takesFocusAlong.current || focusedIn(viewer)) return;
      opener?.focus({ preventScroll: true });
      if (!focusedIn(viewer)) focusTree(viewer);
    };
  }, []);
  return <Button buttonRef={button} kind="icon" icon={X} label={label} onClick={onClick} />;
}
