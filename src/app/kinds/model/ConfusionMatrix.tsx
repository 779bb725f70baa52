import type { ReactNode } from 'react';
import type { Confusion } from '../../../decision/data/fit.ts';
import type { RowFilter } from '../../../decision/data/row-list.ts';
import { counted, grouped } from '../../wording.ts';

interface Props {
  confusion: Confusion;
  classes: string[];
  /** The cell whose rows are listed. */
  chosen: RowFilter['cell'];
  onChoose(cell: RowFilter['cell']): void;
}

export function ConfusionMatrix({ confusion: { labels, counts }, classes, chosen, onChoose }: Props): ReactNode {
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
              {[...counts[truth].entries()].map(([predicted, count]) => {
                const isChosen = chosen?.truth === truth && chosen.predicted === predicted;
                const about = `${counted(count, 'row')} of ${label} predicted as ${classes[predicted]}`;
                return (
                  <td key={predicted} style={{ background: shade(count, predicted === truth) }}>
                    <button
                      type="button"
                      aria-label={about}
                      title={count === 0 ? undefined : isChosen ? 'List all rows again' : `List the ${about}`}
                      aria-pressed={isChosen}
                      disabled={count === 0}
                      onClick={() => onChoose(isChosen ? undefined : { truth, predicted })}
                    >
                      {grouped(count)}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
