import type { ReactNode } from 'react';
import type { Offer } from '../../../embed/frame-code.ts';
import type { Panel } from '../../viewer/kind.ts';
import { Segments } from '../controls/Choice.tsx';

interface Props {
  offer: Offer;
  /** All that the tree has. */
  panels: Panel[];
  onChange: (offer: Offer) => void;
}

/** Chooses what the readers of a widget get. */
export function OfferFields({ offer, panels, onChange }: Props): ReactNode {
  const change = (part: Partial<Offer>): void => onChange({ ...offer, ...part });
  const flip = (flipped: string): string[] =>
    panels.map(({ id }) => id).filter((id) => offer.panels.includes(id) !== (id === flipped));
  const tick = (label: string, checked: boolean, part: Partial<Offer>): ReactNode => (
    <label key={label}>
      <input type="checkbox" checked={checked} onChange={() => change(part)} />
      {label}
    </label>
  );
  return (
    <>
      <div className="esp-field">
        <span>Readers get</span>
        <fieldset className="esp-ticks" aria-label="Readers get">
          {tick('Search and zoom buttons', offer.hasControls, { hasControls: !offer.hasControls })}
          {tick('Details of a node', offer.hasInspector, { hasInspector: !offer.hasInspector, panels: [] })}
          {panels.map(({ id, label }) =>
            tick(label, offer.panels.includes(id), { panels: flip(id), hasInspector: true }),
          )}
        </fieldset>
      </div>
      <div className="esp-field">
        <span>Theme</span>
        <Segments
          label="Theme"
          value={offer.theme}
          onChange={(theme) => change({ theme })}
          options={[
            ['system', 'The reader’s'],
            ['light', 'Light'],
            ['dark', 'Dark'],
          ]}
        />
      </div>
    </>
  );
}
