import { type ReactNode, useState } from 'react';
import type { Fit } from '../../../decision/data/fit.ts';
import type { DataState } from '../../../engine/model/dataset.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { useAnswer } from '../../use-answer.ts';
import { brief, counted, grouped, percent } from '../../wording.ts';
import type { PanelProps } from './controller.ts';

const MOST_COLUMNS = 30;
const FIRST_ROWS = 8;

export function fitFigures(fit: Fit): [name: string, value: string][] {
  if (fit.kind === 'class') return [['Accuracy', percent(fit.accuracy)]];
  const figures = { RMSE: fit.rmse, MAE: fit.mae, 'R²': fit.r2 };
  return Object.entries(figures).flatMap(([name, value]) => (value === undefined ? [] : [[name, brief(value, 3)]]));
}

export function RowsAtNode({ controller, node, data }: PanelProps & { node: number; data: DataState }): ReactNode {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const found = useAnswer(() => controller.service.rowsAt(node, limit), [node, limit, data]);
  if (!found) return null;
  const { count, stuck, fit, rows } = found;
  const columns = [...new Set([data.target ?? -1, ...data.columnOf])]
    .filter((column) => column >= 0)
    .slice(0, MOST_COLUMNS);
  const notes = [
    ...(fit ? fitFigures(fit).map((figure) => figure.join(' ')) : []),
    ...(stuck > 0 ? [`${grouped(stuck)} stuck here`] : []),
  ];
  return (
    <section className="esp-node-rows">
      <h3>
        {counted(count, 'row')} <span className="esp-note">{notes.join(' · ')}</span>
      </h3>
      {count > 0 && (
        <div className="esp-scroll">
          <table className="esp-table" aria-label="Rows">
            <thead>
              <tr>
                <th scope="col">Row</th>
                <th scope="col">Predicted</th>
                {columns.map((column) => (
                  <th key={column} scope="col">
                    {data.columns[column]}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ row, cells, prediction, reason, correct }) => (
                <tr key={row}>
                  <th scope="row">
                    <LinkButton aria-label={`Trace row ${row + 1}`} onClick={() => controller.traceRow(row)}>
                      {row + 1}
                    </LinkButton>
                  </th>
                  <td className={correct === false ? 'esp-wrong' : undefined} title={reason}>
                    {typeof prediction === 'number' ? brief(prediction) : (prediction ?? '–')}
                    {correct === false && ' ✕'}
                  </td>
                  {columns.map((column) => (
                    <td key={column}>{cells[column]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {count > limit && (
        <button type="button" className="esp-link esp-more" onClick={() => setLimit(limit + 100)}>
          Show more rows
        </button>
      )}
    </section>
  );
}
