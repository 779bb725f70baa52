import { ArrowUpDown, Plus, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { NumericOptions } from '../../../computed/spatial/options.ts';
import type { Plot } from '../../../computed/spatial/service.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Segments, Select } from '../../components/controls/Choice.tsx';
import { useViewer } from '../../state/context.ts';
import type { SpatialController } from './controller.ts';

interface Props {
  plot: Plot;
  controller: SpatialController;
}

const FIELDS: Record<Plot['choices']['shape'], [name: keyof NumericOptions, label: string][]> = {
  box: [
    ['minValues', 'Most points in a leaf'],
    ['minHalfSize', 'Least half-size'],
    ['buffer', 'Near buffer'],
  ],
  ball: [
    ['minValues', 'Fewest points to split'],
    ['clusters', 'Clusters'],
    ['eta', 'Near factor η'],
  ],
};

/** These leave the tree's shape as it is. */
const NEARNESS = { buffer: 0, eta: 1 };

/** An empty field shows, muted, what the reader chose. */
export function Parameters({ plot: { choices }, controller }: Props): ReactNode {
  const viewer = useViewer();
  const isEdited = useRef(false);
  const apply = (name: string, text: string): void => {
    if (!isEdited.current) return;
    isEdited.current = false;
    const change = { [name]: text.trim() };
    void (name in NEARNESS ? controller.setNearness(change) : viewer.reread({ ...change, shape: choices.shape }));
  };
  return (
    <>
      <h3>Tree</h3>
      <Segments
        label="Tree"
        value={choices.shape}
        options={[
          ['box', 'Boxes'],
          ['ball', 'Balls'],
        ]}
        onChange={(shape) => viewer.reread({ shape })}
      />
      {FIELDS[choices.shape].map(([name, label]) => (
        <label key={name} className="esp-field">
          <span title={name}>{label}</span>
          <input
            // A field that is not being typed in follows the open tree's settings.
            ref={(field) => {
              if (field && !field.matches(':focus')) field.value = controller.settings[name] ?? '';
            }}
            className="esp-input"
            inputMode="decimal"
            placeholder={String({ ...choices, ...NEARNESS }[name])}
            onChange={() => {
              isEdited.current = true;
            }}
            onBlur={({ target }) => apply(name, target.value)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && apply(name, currentTarget.value)}
          />
        </label>
      ))}
    </>
  );
}

export function PointSets({ plot, controller }: Props): ReactNode {
  const viewer = useViewer();
  const { axes, numericColumns, setColumn, setColumns, trees, choices } = plot;
  const { files } = controller;
  const columns = (names: string[], withNone: boolean): [string, string][] =>
    [...(withNone ? [''] : []), ...names].map((name) => [name, name || '(none)']);
  const chooseAxis = (axis: number, name: string): unknown =>
    viewer.reread({ columns: [...axes, ''].with(axis, name).filter(Boolean).join() });
  const chooseTrialSet = (): void => {
    const chooser = Object.assign(document.createElement('input'), { type: 'file' });
    chooser.addEventListener('change', () => {
      const [file] = chooser.files ?? [];
      if (file) void controller.addTrialSet({ name: file.name, content: file });
    });
    chooser.click();
  };
  // Columns that are all in use leave nothing to choose, unless the user has chosen before.
  const hasChoice = numericColumns.length > axes.length || !!controller.settings.columns;
  return (
    <>
      <h3>Point sets</h3>
      {hasChoice &&
        ['x', 'y', 'z']
          .slice(0, axes.length + 1)
          .map((label, axis) => (
            <Select
              key={label}
              label={`${label} column`}
              value={axes[axis] ?? ''}
              options={columns(numericColumns, axis > 0)}
              onChange={(name) => chooseAxis(axis, name)}
            />
          ))}
      {setColumns.length > 0 && (
        <Select
          label="Two sets by"
          value={setColumn ?? ''}
          options={columns(setColumns, true)}
          onChange={(sets) => viewer.reread({ sets })}
        />
      )}
      {trees.length > 1 && (
        <Segments
          label="Show two sets as"
          value={choices.pair}
          options={[
            ['blocks', 'Block tree'],
            ['trees', 'Two trees'],
          ]}
          onChange={(pair) => viewer.reread({ pair })}
        />
      )}
      {!viewer.options.embed && !setColumn && (
        <div className="esp-actions">
          {files.length > 1 ? (
            <>
              <Button
                kind="outlined"
                icon={ArrowUpDown}
                label="Swap"
                onClick={() => viewer.reread({}, { files: files.toReversed() })}
              />
              <Button
                kind="outlined"
                icon={X}
                label="Remove the trial set"
                onClick={() => viewer.reread({}, { files: [files[0]] })}
              />
            </>
          ) : (
            <Button kind="outlined" icon={Plus} label="Add a second set" onClick={chooseTrialSet} />
          )}
        </div>
      )}
    </>
  );
}
