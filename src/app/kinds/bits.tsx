import type { ReactNode } from 'react';
import { dataPaint } from '../../scene/palette.ts';
import { usePalette } from '../state/context.ts';

export function brief(value: number, digits = 4): string {
  const text =
    Math.abs(value) >= 10 ** digits
      ? Math.round(value).toLocaleString('en-US')
      : String(Number(value.toPrecision(digits)));
  return text.replace(/^-/, '−');
}

export function signed(value: number): string {
  return `${value > 0 ? '+' : ''}${brief(value, 3)}`;
}

/** It says 0% and 100% only when they are true. */
export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return '<0.1%';
  return share < 1 && share >= 0.9995 ? '>99.9%' : `${Number((share * 100).toFixed(1))}%`;
}

/** A bar from the left, in a class's hue or else in the accent. */
export function Meter({ share, hue }: { share: number; hue?: number }): ReactNode {
  const palette = usePalette();
  const background = hue === undefined ? palette.accent : palette[dataPaint({ hue })];
  return (
    <span className="esp-meter">
      <i style={{ width: `${100 * Math.min(1, Math.max(0, share))}%`, background }} />
    </span>
  );
}

/** A bar from the middle. `share` runs from -1 to 1. */
export function SignedMeter({ share }: { share: number }): ReactNode {
  const length = 50 * Math.abs(share || 0);
  return (
    <span className="esp-meter esp-meter-signed" data-negative={share < 0 || undefined}>
      <i style={{ width: `${length}%`, marginLeft: `${share < 0 ? 50 - length : 50}%` }} />
    </span>
  );
}

export function Cautions({ messages }: { messages: (string | undefined | false)[] }): ReactNode {
  return [...new Set(messages)].map(
    (message) =>
      message && (
        <p key={message} className="esp-caution">
          {message}
        </p>
      ),
  );
}
