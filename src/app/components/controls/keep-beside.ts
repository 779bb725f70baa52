// A popover is in the top layer, so it is placed against the window alone. Floating UI does that in 7 kB gzipped.

import type { Box, Size } from '../../../scene/geometry.ts';

const GAP = 6;

/** Below the button and flush with its right side, as far as the window allows; above it if more of it fits there. */
export function placeBeside(button: Box, popover: Size, within: Size): { x: number; y: number; maxHeight: number } {
  const [above, below] = [button.y - 2 * GAP, within.height - button.y - button.height - 2 * GAP];
  const isBelow = popover.height <= below || below >= above;
  return {
    x: Math.max(GAP, Math.min(button.x + button.width, within.width - GAP) - popover.width),
    y: isBelow ? button.y + button.height + GAP : button.y - GAP - Math.min(popover.height, above),
    maxHeight: isBelow ? below : above,
  };
}

/** Follows the button through scrolling, resizing and changes of content. Returns the way to stop. */
export function keepBeside(popover: HTMLElement, button: Element): () => void {
  let frame = 0;
  const follow = (): void => {
    const { offsetWidth, offsetHeight, scrollHeight, clientHeight } = popover;
    const uncut = { width: offsetWidth, height: offsetHeight + scrollHeight - clientHeight };
    const within = { width: document.documentElement.clientWidth, height: innerHeight };
    const { x, y, maxHeight } = placeBeside(button.getBoundingClientRect(), uncut, within);
    Object.assign(popover.style, { left: `${x}px`, top: `${y}px`, maxHeight: `${maxHeight}px` });
    frame = requestAnimationFrame(follow);
  };
  frame = requestAnimationFrame(follow);
  return () => cancelAnimationFrame(frame);
}
