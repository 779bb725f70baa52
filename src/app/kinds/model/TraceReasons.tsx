import { type ReactNode, useCallback } from 'react';
import type { ModelState } from '../../../engine/model/service.ts';
import type { Waterfall } from '../../../engine/model/waterfall.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { Swatch } from '../../components/controls/Swatch.tsx';
import { Chart } from './charts/Chart.tsx';
import { basisNote, effectUnit } from './charts/measure-words.ts';
import { drawWaterfall, waterfallReading } from './charts/waterfall.ts';
import type { PanelProps } from './controller.ts';
import { useModelWork } from './use-model-work.ts';

export function Why({ waterfall, names }: { waterfall: Waterfall; names: string[] }): ReactNode {
  const draw = useCallback((width: number) => drawWaterfall(waterfall, names, width), [waterfall, names]);
  return (
    <Chart
      title="Why this prediction"
      reading={waterfallReading(waterfall, names)}
      note={`Each bar is one feature’s share of the change (its SHAP value)${effectUnit(waterfall.measure)}.${basisNote(waterfall.basis)}`}
      draw={draw}
    />
  );
}

interface WaysOutProps extends PanelProps {
  model: ModelState;
  cells: string[];
  onTry: (feature: number, cell: string) => void;
}

export function WaysOut({ controller, model, cells, onTry }: WaysOutProps): ReactNode {
  const { answer, isStale } = useModelWork(controller, 'Trying other values', (service) => service.waysOut(cells), [
    cells,
    model,
  ]);
  if (!answer) return null;
  return (
    <>
      <h3>What would change the answer</h3>
      {answer.length === 0 && <p className="esp-note">No change to a single value would.</p>}
      <ul className="esp-ways-out" aria-label="What would change the answer" aria-busy={isStale}>
        {answer.map(({ feature, condition, cell, class: hue }) => (
          <li key={`${feature} ${cell}`}>
            <span>
              {model.features[feature]} <em>{condition}</em>
            </span>
            <span className="esp-cut">
              <Swatch colour={{ hue }} /> {model.classes[hue]}
            </span>
            <LinkButton aria-label={`Try ${model.features[feature]} = ${cell}`} onClick={() => onTry(feature, cell)}>
              Try
            </LinkButton>
          </li>
        ))}
      </ul>
    </>
  );
}
