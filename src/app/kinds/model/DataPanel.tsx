import { FolderOpen } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { DataState } from '../../../engine/model/dataset.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { Button, LinkButton } from '../../components/controls/Button.tsx';
import { Cautions } from '../../components/controls/Cautions.tsx';
import { Select } from '../../components/controls/Choice.tsx';
import { EncodingSelect } from '../../components/controls/EncodingSelect.tsx';
import { Facts } from '../../components/controls/Facts.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { counted, grouped } from '../../wording.ts';
import { ConfusionMatrix } from './ConfusionMatrix.tsx';
import { type PanelProps, useModel, useModelState, useShownTree } from './controller.ts';
import { TakeHeader } from './NamesPanel.tsx';
import { fitFigures, RowsAtNode } from './RowsAtNode.tsx';

const MOST_CLASSES = 30;
const MOST_NAMED = 12;

export function DataPanel({ controller }: PanelProps): ReactNode {
  const model = useModel(controller);
  const chooser = useRef<HTMLInputElement>(null);
  const [encoding, setEncoding] = useState('');
  if (model?.data) return <DataReport controller={controller} model={model} data={model.data} />;
  return (
    <div className="esp-panel-body">
      <div className="esp-empty">
        <p>
          <strong>Drop or paste a CSV</strong>
        </p>
        <p className="esp-note">
          Each split then shows how your rows lie about its threshold. With a column of true answers, each leaf shows
          how often it is right. The rows are not stored, so drop them again after a reload.
        </p>
        <Button kind="outlined" icon={FolderOpen} label="Choose a CSV" onClick={() => chooser.current?.click()} />
        <input
          ref={chooser}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            const [file] = currentTarget.files ?? [];
            if (file) void controller.loadRows({ name: file.name, content: file, encoding: encoding || undefined });
            currentTarget.value = '';
          }}
        />
      </div>
      <EncodingSelect value={encoding} onChange={setEncoding} />
    </div>
  );
}

function DataReport({ controller, model, data }: PanelProps & { model: ModelState; data: DataState }): ReactNode {
  const tree = useShownTree();
  const { limit, more } = useLongList();
  const { columnOf, target, missing, confusion } = data;
  const { matrixCell } = useModelState(controller);
  const cell = matrixCell && confusion?.counts[matrixCell.truth]?.[matrixCell.predicted] ? matrixCell : undefined;
  const options: [number, string][] = [[-1, '(none)'], ...data.columns.entries()];
  const figures: [string, string][] = [
    ['Rows', grouped(data.rowCount)],
    ['Predicted', grouped(data.predicted)],
    ...(data.fit ? fitFigures(data.fit) : []),
  ];
  const features = [...model.features.keys()].sort(
    (a, b) =>
      Number(missing.includes(b)) - Number(missing.includes(a)) || (model.columns[a] ?? a) - (model.columns[b] ?? b),
  );
  return (
    <div className="esp-panel-body">
      <h3>
        <span className="esp-cut">{data.name}</span>
        <LinkButton onClick={() => controller.removeRows()}>Remove</LinkButton>
      </h3>
      <Facts kind="counts" facts={figures} />
      <Cautions messages={cautionsAbout(data, model)} />
      {data.first !== undefined && (
        <Select
          label="Features start at"
          value={data.first}
          options={options.slice(1)}
          onChange={(first) => controller.chooseColumns({ first })}
        />
      )}
      <Select
        label="True answers"
        value={target ?? -1}
        options={options}
        onChange={(column) => controller.chooseColumns({ target: column })}
      />
      {target === undefined && <p className="esp-note">Choose their column to see where the model is wrong.</p>}
      <details className="esp-columns" open={missing.length > 0 || data.notes.length > 0}>
        <summary>Columns</summary>
        {features.slice(0, limit).map((feature) => (
          <Select
            key={feature}
            label={model.features[feature]}
            value={columnOf[feature]}
            options={options}
            onChange={(column) => controller.chooseColumns({ columns: Object.assign([], { [feature]: column }) })}
          />
        ))}
        {more(features.length)}
        <TakeHeader controller={controller} model={model} />
      </details>
      {confusion && model.classes.length <= MOST_CLASSES && (
        <ConfusionMatrix
          confusion={confusion}
          classes={model.classes}
          chosen={cell}
          onChoose={(chosen) => controller.filterRows(chosen)}
        />
      )}
      <RowsAtNode controller={controller} node={tree} model={model} data={data} cell={cell} />
      <p className="esp-note">
        Rows that you drop are not restored after a reload. A link or a saved file can include them.
      </p>
    </div>
  );
}

function cautionsAbout(data: DataState, { features, classes }: ModelState): (string | undefined | false)[] {
  const { missing, strayLabels = [], strayRows = 0, assumedLabels, target = -1 } = data;
  const fed = target < 0 ? undefined : features[data.columnOf.indexOf(target)];
  const named = missing.slice(0, MOST_NAMED).map((feature) => features[feature]);
  const others = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
  const strays = strayLabels.map(({ label }) => label);
  const matches = assumedLabels && classes.map((name, index) => `${assumedLabels[index] ?? 'none'} as ${name}`);
  return [
    named.length > 0 && `No column for ${named.join(', ')}${others}. Choose them below.`,
    ...data.notes,
    fed && `The true answers also feed the feature ${fed}. If the names were a header, leave the answers out of them.`,
    ...data.warnings.map(({ message }) => message),
    strays.length > 0 &&
      `The target of ${counted(strayRows, 'row')} is nothing that the model can predict: ${strays.join(', ')}.`,
    matches && `The target’s labels were matched by order: ${matches.join(', ')}.`,
  ];
}
