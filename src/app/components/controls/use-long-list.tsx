import { type ReactNode, useState } from 'react';
import { grouped } from '../../wording.ts';

const STEP = 60;

/** How much of a long list to draw, and the row that draws more once it is scrolled to or pressed. */
export function useLongList(): { limit: number; more: (total: number) => ReactNode } {
  const [limit, setLimit] = useState(STEP);
  const watch = (element: HTMLElement | null): (() => void) => {
    const observer = new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && setLimit(limit + STEP));
    if (element) observer.observe(element);
    return () => observer.disconnect();
  };
  const more = (total: number): ReactNode =>
    total > limit && (
      <button ref={watch} type="button" className="esp-link esp-more" onClick={() => setLimit(limit + STEP)}>
        Show more of {grouped(total)}
      </button>
    );
  return { limit, more };
}
