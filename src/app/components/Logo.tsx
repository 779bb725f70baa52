import type { ReactNode } from 'react';

/** A fruit tree trained flat against a wall. The same drawing is the page's icon. */
export function Logo({ size }: { size: number }): ReactNode {
  return (
    <svg className="esp-logo" width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
      <path d="M12 22V3M3.5 9v3a5 5 0 0 0 5 5h7a5 5 0 0 0 5-5V9M7.5 5.5v2.5a3.5 3.5 0 0 0 3.5 3.5h2a3.5 3.5 0 0 0 3.5-3.5V5.5" />
    </svg>
  );
}
