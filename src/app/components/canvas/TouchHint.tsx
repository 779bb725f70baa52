import { type ReactNode, type RefObject, useEffect, useState } from 'react';

/** A finger that has gone this far is dragging, and no longer tapping. */
const DRAG_PIXELS = 12;
const LINGER_MS = 1500;

/** While one finger scrolls the host's page, this tells whoever drags it over the canvas how to move the tree. */
export function TouchHint({ canvas }: { canvas: RefObject<HTMLElement | null> }): ReactNode {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    let start: Touch | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = ({ type, touches }: TouchEvent): void => {
      const [touch] = touches;
      if (type === 'touchstart') start = touches.length === 1 && !document.fullscreenElement ? touch : undefined;
      if (!start) setShown(false);
      // The page scrolls along under the finger, so only the screen tells how far that has gone.
      else if (Math.hypot(touch.screenX - start.screenX, touch.screenY - start.screenY) > DRAG_PIXELS) {
        setShown(true);
        clearTimeout(timer);
        timer = setTimeout(setShown, LINGER_MS, false);
      }
    };
    const listening = new AbortController();
    for (const type of ['touchstart', 'touchmove'] as const)
      canvas.current?.addEventListener(type, follow, { capture: true, passive: true, signal: listening.signal });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [canvas]);
  return (
    isShown && (
      <p className="esp-hint" aria-hidden>
        Use two fingers to move the tree
      </p>
    )
  );
}
