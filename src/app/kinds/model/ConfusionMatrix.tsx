import type { ReactNode } from 'react';
import type { Confusion } from '../../../decision/data/fit.ts';
import { grouped } from '../../wording.ts';

interface Props {
  confusion: Confusion;
  classes: string[];
}

export function ConfusionMatrix({ confusion: { labels, counts }, classes }: Props): ReactNode {
  const most = Math.max(1, ...counts.flat());
  const shade = (count: number, isRight: boolean): string =>
    `color-mix(in srgb, var(${isRight ? '--accent' : '--danger'}) ${count && 8 + (32 * count) / most}%, transparent)`;
  return (
    <div className="esp-scroll">
      <table className="esp-confusion" aria-label="Confusion matrix">
        <thead>
          <tr>
            <th scope="col">
              True ↓<br />
              Predicted →
            </th>
            {[...classes.entries()].map(([index, name]) => (
              <th key={index} scope="col" title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...labels.entries()].map(([truth, label]) => (
            <tr key={truth}>
              <th scope="row" title={label}>
                {label}
              </th>
              {[...counts[truth].entries()].map(([predicted, count]) => (
                <td key={predicted} style={{ background: shade(count, predicted === truth) }}>
                  {grouped(count)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
