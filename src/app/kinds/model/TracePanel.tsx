import { type ReactNode, useEffect, useId, useState } from 'react';
import type { FeatureInput } from '../../../decision/explain/inputs.ts';
import { Button } from '../../components/controls/Button.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { type PanelProps, useModelState } from './controller.ts';
import { TracedRow } from './TracedRow.tsx';
import { WaysOut, Why } from './TraceReasons.tsx';
import { PathSteps, Prediction } from './TraceResult.tsx';

const FILTER_FROM = 12;

export function TracePanel({ controller }: PanelProps): ReactNode {
  const { model, inputs, cells, trace } = useModelState(controller);
  const [filter, setFilter] = useState('');
  const { limit, more } = useLongList();
  useEffect(() => void controller.startTracing(), [controller]);
  if (!model || !inputs) return null;

  const onPath = new Set(trace?.path.steps.flatMap(({ tested }) => tested.map(({ feature }) => feature)));
  const listed = inputs.filter(({ feature }) => model.features[feature].toLowerCase().includes(filter.toLowerCase()));
  const edit = (feature: number, cell: string): void => void controller.editValue(feature, cell);
  return (
    <>
      {trace && <Prediction trace={trace} model={model} />}
      <div className="esp-panel-body">
        <TracedRow controller={controller} model={model} />
        {inputs.length > FILTER_FROM && (
          <input
            className="esp-input"
            aria-label="Find a feature"
            placeholder="Find a feature"
            value={filter}
            onChange={({ target }) => setFilter(target.value)}
          />
        )}
        <div className="esp-sample">
          {listed.slice(0, limit).map((input) => (
            <ValueField
              key={input.feature}
              input={input}
              name={model.features[input.feature]}
              cell={cells?.[input.feature] ?? ''}
              isOnPath={onPath.has(input.feature)}
              onEdit={(cell) => edit(input.feature, cell)}
            />
          ))}
          {more(listed.length)}
        </div>
        {typeof trace?.waterfall === 'object' && <Why waterfall={trace.waterfall} names={model.features} />}
        {typeof trace?.waterfall === 'string' && (
          <p className="esp-note">Each feature’s part in this prediction cannot be measured. {trace.waterfall}</p>
        )}
        {trace?.class !== undefined && cells && (
          <WaysOut controller={controller} model={model} cells={cells} onTry={edit} />
        )}
        {trace && <PathSteps trace={trace} model={model} />}
        {trace && (
          <div className="esp-actions">
            <Button kind="outlined" label="Clear the trace" onClick={() => controller.setSample(undefined)} />
          </div>
        )}
      </div>
    </>
  );
}

interface FieldProps {
  input: FeatureInput;
  name: string;
  cell: string;
  isOnPath: boolean;
  onEdit: (cell: string) => void;
}

/** A category that no split names. Where the categories are codes, it has to be a number too. */
function unseenChoice(choices: string[]): string {
  return choices.some((choice) => Number.isNaN(Number(choice))) ? '(another)' : '999999';
}

function ValueField({ input: { range, choices }, name, cell, isOnPath, onEdit }: FieldProps): ReactNode {
  const id = useId();
  const onChange = ({ target }: { target: { value: string } }): void => onEdit(target.value);
  return (
    <div data-on-path={isOnPath || undefined}>
      <label className="esp-cut" htmlFor={id} title={name}>
        {name}
      </label>
      {range && (
        <input
          type="range"
          aria-label={`Slide ${name}`}
          tabIndex={-1}
          {...range}
          value={Number(cell.replace(',', '.')) || 0}
          onChange={onChange}
        />
      )}
      {choices ? (
        <select id={id} className="esp-input" value={cell} onChange={onChange}>
          {[...new Set([...choices, cell, ''])].map((choice) => (
            <option key={choice} value={choice}>
              {choice || '(missing)'}
            </option>
          ))}
          <option value={unseenChoice(choices)}>(another)</option>
        </select>
      ) : (
        <input
          id={id}
          className="esp-input"
          placeholder="missing"
          autoComplete="off"
          value={cell}
          onChange={onChange}
        />
      )}
    </div>
  );
}
