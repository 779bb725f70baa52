import type { ReactNode } from 'react';

/** A fruit tree trained flat against a wall. The same drawing is the page's icon. */
export function Logo({ size }: { size: number }): ReactNode {
  return (
    <svg className="esp-logo" width={size} height={size} viewBox="0 0 24 24" aria-hidden="true">
      <path d="M12 22.5V3M3 15h4q5 0 5 5 0-5 5-5h4M5.5 8h2q4.5 0 4.5 4.5Q12 8 16.5 8h2" />
      <path d="M12 3h0M5 8h0M19 8h0M2.5 15h0M21.5 15h0" strokeWidth="4.6" />
    </svg>
  );
}
