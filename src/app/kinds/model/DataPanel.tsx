import { FolderOpen } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { Confusion } from '../../../decision/data/fit.ts';
import type { DataState } from '../../../engine/model/dataset.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Select } from '../../components/controls/Choice.tsx';
import { Dialog } from '../../components/controls/Dialog.tsx';
import { EncodingSelect } from '../../components/controls/EncodingSelect.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { useViewerState } from '../../state/context.ts';
import { counted, grouped } from '../../wording.ts';
import { Cautions } from '../bits.tsx';
import { type PanelProps, useModel } from './controller.ts';
import { TakeHeader } from './NamesPanel.tsx';
import { fitFigures, RowsAtNode } from './RowsAtNode.tsx';

const MOST_CLASSES = 30;

export function DataPanel({ controller }: PanelProps): ReactNode {
  const { model, isRouting } = useModel(controller, (state) => state);
  const chooser = useRef<HTMLInputElement>(null);
  const [encoding, setEncoding] = useState('');
  if (model?.data) return <DataReport controller={controller} model={model} data={model.data} />;
  return (
    <div className="esp-panel-body">
      <div className="esp-empty">
        <p>
          <strong>{isRouting ? 'Routing the rows…' : 'Drop or paste a CSV'}</strong>
        </p>
        <p className="esp-note">
          Each split then shows how your rows lie about its threshold. With a column of true answers, each leaf shows
          how often it is right.
        </p>
        <Button kind="outlined" icon={FolderOpen} label="Choose a CSV" onClick={() => chooser.current?.click()} />
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            const [file] = currentTarget.files ?? [];
            if (file) void controller.loadRows(file.name, file, encoding || undefined);
            currentTarget.value = '';
          }}
        />
      </div>
      <EncodingSelect value={encoding} onChange={setEncoding} />
    </div>
  );
}

function DataReport({ controller, model, data }: PanelProps & { model: ModelState; data: DataState }): ReactNode {
  const tree = useViewerState((state) => state.layout?.tree ?? 0);
  const { limit, more } = useLongList();
  const { columnOf, target, missing, strayLabels = [], assumedLabels } = data;
  const options: [number, string][] = [[-1, '(none)'], ...data.columns.entries()];
  const figures = [
    ['Rows', grouped(data.rowCount)],
    ['Predicted', grouped(data.predicted)],
    ...(data.fit ? fitFigures(data.fit) : []),
  ];
  const cautions = [
    missing.length > 0 &&
      `No column for ${missing
        .slice(0, 12)
        .map((feature) => model.features[feature])
        .join(', ')}${missing.length > 12 ? ` and ${missing.length - 12} more` : ''}. Choose them below.`,
    ...data.notes,
    ...data.warnings.map(({ message }) => message),
    strayLabels.length > 0 &&
      `The target of ${counted(data.strayRows ?? 0, 'row')} is nothing that the model can predict: ${strayLabels.map(({ label }) => label).join(', ')}.`,
    assumedLabels &&
      `The target’s labels were matched by order: ${model.classes.map((name, index) => `${assumedLabels[index] ?? 'none'} as ${name}`).join(', ')}.`,
  ];
  const features = [...model.features.keys()].sort((a, b) => Number(missing.includes(b)) - Number(missing.includes(a)));
  return (
    <div className="esp-panel-body">
      <h3>
        <span className="esp-cut">{data.name}</span>
        <button type="button" className="esp-link" onClick={() => controller.removeRows()}>
          Remove
        </button>
      </h3>
      <dl className="esp-counts">
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Cautions messages={cautions} />
      <Select
        label="True answers"
        value={target ?? -1}
        options={options}
        onChange={(column) => controller.chooseColumns({ columnOf, target: column < 0 ? undefined : column })}
      />
      {data.confusion && model.classes.length <= MOST_CLASSES && (
        <ConfusionMatrix confusion={data.confusion} classes={model.classes} />
      )}
      <details open={missing.length > 0 || data.notes.length > 0}>
        <summary>Columns</summary>
        {features.slice(0, limit).map((feature) => (
          <Select
            key={feature}
            label={model.features[feature]}
            value={columnOf[feature]}
            options={options}
            onChange={(column) => controller.chooseColumns({ columnOf: columnOf.with(feature, column), target })}
          />
        ))}
        {more(features.length)}
      </details>
      <TakeHeader controller={controller} model={model} />
      <RowsAtNode controller={controller} node={tree} data={data} />
      <p className="esp-note">These rows are not restored after a reload. A saved file can include them.</p>
    </div>
  );
}

function ConfusionMatrix({
  confusion: { labels, counts },
  classes,
}: {
  confusion: Confusion;
  classes: string[];
}): ReactNode {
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

export function RowsOrTree({ controller }: PanelProps): ReactNode {
  const unclear = useModel(controller, (state) => state.unclear);
  if (!unclear) return null;
  const { name, content } = unclear;
  const close = (): void => controller.store.setState({ unclear: undefined });
  const openAsTree = (): void => {
    close();
    void controller.viewer.open(name, content);
  };
  return (
    <Dialog title={`What is ${name}?`} onClose={close}>
      <p className="esp-note">It is a table, but its columns do not all match this model’s features by name.</p>
      <div className="esp-actions">
        <Button kind="primary" label="Rows for this model" onClick={() => controller.loadRows(name, content)} />
        <Button kind="outlined" label="A new tree" onClick={openAsTree} />
      </div>
    </Dialog>
  );
}
