import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ModelState } from '../../../engine/model/service.ts';
import { Button, LinkButton } from '../../components/controls/Button.tsx';
import { useAnswer } from '../../use-answer.ts';
import { grouped } from '../../wording.ts';
import { type PanelProps, useModelState } from './controller.ts';
import { cellText } from './RowsAtNode.tsx';

/** Says which row the traced values are, and steps through the list that it was taken from. */
export function TracedRow({ controller, model }: PanelProps & { model: ModelState }): ReactNode {
  const { origin, list, trace, edited } = useModelState(controller);
  const inList = useAnswer(
    () => (list && typeof origin === 'number' ? controller.service.placeIn(list, origin) : undefined),
    [list, origin],
  );
  const rowCount = model.data?.rowCount ?? 0;
  const { row, identity = [] } = (origin !== undefined && trace?.facts) || {};
  if (edited)
    return (
      <h3>
        Row {grouped(edited.row + 1)}, edited
        <LinkButton onClick={() => controller.setSample(edited.cells, edited.origin, edited.list)}>Reset</LinkButton>
      </h3>
    );
  if (row === undefined)
    return (
      <h3>
        Values
        {rowCount > 0 && <LinkButton onClick={() => controller.traceRow(0)}>Take a row of the data</LinkButton>}
      </h3>
    );

  const { before, after } = inList ?? {
    before: row > 0 ? row - 1 : undefined,
    after: row + 1 < rowCount ? row + 1 : undefined,
  };
  const step = (label: string, icon: typeof ChevronLeft, to: number | undefined): ReactNode => (
    <Button
      kind="icon"
      icon={icon}
      label={label}
      disabled={to === undefined}
      onClick={() => controller.traceRow(to ?? row, list)}
    />
  );
  const names = identity
    .filter(([, cell]) => cell)
    .map(([column, cell]) => (/^\d+$/.test(cell) ? `${column} ${cell}` : cell));
  const outOf = names.length === 0 && typeof origin === 'number' ? ` of ${grouped(rowCount)}` : '';
  const byError = list?.sorting?.order === 'error';
  const among = list?.cell ? `(${cellText(model, list.cell)})` : byError ? 'by size of error' : 'at the same node';
  return (
    <div className="esp-traced-row">
      <h3>
        <span>{[`Row ${grouped(row + 1)}${outOf}`, ...names].join(' · ')}</span>
        {typeof origin === 'number' && (
          <span>
            {step('Previous row', ChevronLeft, before)}
            {step('Next row', ChevronRight, after)}
          </span>
        )}
      </h3>
      {inList && (byError || inList.listed < rowCount) && (
        <p className="esp-note">
          {grouped(inList.place + 1)} of {grouped(inList.listed)} {among}
        </p>
      )}
      {typeof origin === 'number' && model.data?.isInDoubt && (
        <p className="esp-caution">These values were taken by position, perhaps from the wrong columns. See Data.</p>
      )}
    </div>
  );
}
