import type { ReactNode } from 'react';
import { dataPaint } from '../../scene/palette.ts';
import type { DataColour, Legend } from '../../tree/look.ts';
import { usePalette } from '../state/context.ts';

const MOST_ENTRIES = 12;

export function Swatch({ colour }: { colour: DataColour }): ReactNode {
  return <i className="esp-swatch" style={{ background: usePalette()[dataPaint(colour)] }} />;
}

export function LegendView({ legend }: { legend: Legend }): ReactNode {
  const palette = usePalette();
  if (legend.kind === 'scale') {
    const stops = [0, 1 / 3, 2 / 3, 1].map((scale) => palette[dataPaint({ scale })]);
    return (
      <ul className="esp-legend esp-floating" aria-label="Legend">
        <li>
          {legend.low}
          <i className="esp-ramp" style={{ background: `linear-gradient(90deg, ${stops.join()})` }} />
          {legend.high}
        </li>
      </ul>
    );
  }
  const leftOut = legend.entries.length - MOST_ENTRIES;
  return (
    <ul className="esp-legend esp-floating" aria-label="Legend">
      {legend.entries.slice(0, MOST_ENTRIES).map(({ label, hue }) => (
        <li key={hue}>
          <Swatch colour={{ hue }} />
          <span>{label}</span>
        </li>
      ))}
      {leftOut > 0 && <li>and {leftOut} more</li>}
    </ul>
  );
}
