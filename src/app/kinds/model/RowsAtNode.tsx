import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Fit } from '../../../decision/data/fit.ts';
import type { RowFilter } from '../../../decision/data/row-list.ts';
import type { DataState } from '../../../engine/model/dataset.ts';
import type { RowList } from '../../../engine/model/rows.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { LinkButton } from '../../components/controls/Button.tsx';
import { SortHeader } from '../../components/controls/SortHeader.tsx';
import { useAnswer } from '../../use-answer.ts';
import { brief, counted, grouped, percent, signed } from '../../wording.ts';
import type { PanelProps } from './controller.ts';

const MOST_COLUMNS = 30;
const FIRST_ROWS = 8;

export function fitFigures(fit: Fit): [name: string, value: string][] {
  if (fit.kind === 'class') return [['Accuracy', percent(fit.accuracy)]];
  const figures = { RMSE: fit.rmse, MAE: fit.mae, 'R²': fit.r2 };
  return Object.entries(figures).flatMap(([name, value]) => (value === undefined ? [] : [[name, brief(value, 3)]]));
}

/** What the rows in a cell of the confusion matrix have in common. */
export function cellText({ data, classes }: ModelState, { truth, predicted }: NonNullable<RowFilter['cell']>): string {
  return `true ${data?.confusion?.labels[truth]}, predicted ${classes[predicted]}`;
}

interface Props extends PanelProps {
  node: number;
  model: ModelState;
  data: DataState;
  cell?: RowFilter['cell'];
}

export function RowsAtNode({ controller, node, model, data, cell }: Props): ReactNode {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const [chosenSorting, onSort] = useState<RowFilter['sorting']>();
  const hasErrors = data.fit?.kind === 'number';
  const sorting = (hasErrors && chosenSorting) || { order: hasErrors ? 'error' : 'row', descending: hasErrors };
  const list: RowList = { node, cell, sorting };
  const found = useAnswer(() => controller.service.rowsAt(list, limit), [JSON.stringify(list), limit, data]);
  // On a phone, the rows of a cell that was tapped lie below the screen.
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (cell) section.current?.querySelector('tbody tr')?.scrollIntoView({ block: 'nearest' });
  }, [cell]);
  if (!found) return null;
  const { listed, stuck, fit, rows } = found;

  const leading = [...data.identifying, ...(data.target === undefined ? [] : [data.target])];
  const others = [...new Set([...data.columnOf.toSorted((a, b) => a - b), ...data.columns.keys()])]
    .filter((column) => column >= 0 && !leading.includes(column))
    .slice(0, MOST_COLUMNS);
  const header = (column: number): ReactNode => (
    <th key={column} scope="col" title={data.columns[column]}>
      {data.columns[column]}
    </th>
  );
  const notes = [
    ...(fit ? fitFigures(fit).map((figure) => figure.join(' ')) : []),
    ...(stuck > 0 ? [`${grouped(stuck)} stuck here`] : []),
  ];
  return (
    <section ref={section} className="esp-node-rows">
      <h3>
        {counted(listed, 'row')} <span className="esp-note">{cell ? cellText(model, cell) : notes.join(' · ')}</span>
      </h3>
      {listed > 0 && (
        <div className="esp-scroll">
          <table className="esp-table" aria-label="Rows">
            <thead>
              <tr>
                {hasErrors ? (
                  <SortHeader order="row" label="Row" sorting={sorting} onSort={onSort} />
                ) : (
                  <th scope="col">Row</th>
                )}
                {leading.map(header)}
                <th scope="col">Predicted</th>
                {hasErrors && <SortHeader order="error" label="Error" isNumber sorting={sorting} onSort={onSort} />}
                {others.map(header)}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ row, cells, prediction, reason, correct, error }) => (
                <tr key={row}>
                  <th scope="row">
                    <LinkButton aria-label={`Trace row ${row + 1}`} onClick={() => controller.traceRow(row, list)}>
                      {row + 1}
                    </LinkButton>
                  </th>
                  {leading.map((column) => (
                    <td key={column} className="esp-leading" title={cells[column]}>
                      {cells[column]}
                    </td>
                  ))}
                  <td className={correct === false ? 'esp-wrong' : undefined} title={reason}>
                    {typeof prediction === 'number' ? brief(prediction) : (prediction ?? '–')}
                    {correct === false && ' ✕'}
                  </td>
                  {hasErrors && <td className="esp-number">{error !== undefined && signed(error)}</td>}
                  {others.map((column) => (
                    <td key={column}>{cells[column]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {listed > limit && (
        <button type="button" className="esp-link esp-more" onClick={() => setLimit(limit + 100)}>
          Show more rows
        </button>
      )}
    </section>
  );
}
