import { type ReactNode, useEffect, useRef } from 'react';
import { CloseButton } from './CloseButton.tsx';

interface Props {
  title: string;
  onClose: () => void;
  isWide?: boolean;
  children: ReactNode;
}

/** The browser's own modal dialog, which traps the focus and closes on Escape. It is open while it is rendered. */
export function Dialog({ title, onClose, isWide, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className="esp-dialog esp-floating"
      data-wide={isWide || undefined}
      aria-label={title}
      closedby="any"
      onClose={onClose}
    >
      <header>
        <h2>{title}</h2>
        <CloseButton label="Close" onClick={() => dialog.current?.close()} />
      </header>
      {children}
    </dialog>
  );
}
