import { type ReactNode, useEffect, useState } from 'react';
import type { Progress } from '../../../engine/task.ts';
import { grouped } from '../../wording.ts';

/** A shorter wait needs no clock. */
const LEAST_SECONDS = 3;

/** The figures of some work, and how long it has taken. The clock goes on even where the work tells nothing. */
export function ProgressNote({ count, of = '' }: Progress): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  const parts = [count !== undefined && `${grouped(count)} ${of}`.trim(), seconds >= LEAST_SECONDS && `${seconds} s`];
  const text = parts.filter(Boolean).join(' · ');
  // A screen reader would read it out each second.
  return (
    text && (
      <span className="esp-progress-note" aria-hidden>
        {text}
      </span>
    )
  );
}
