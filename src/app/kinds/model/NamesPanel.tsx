import { type ReactNode, useId, useState } from 'react';
import type { ModelNames } from '../../../engine/model/naming.ts';
import type { ModelState } from '../../../engine/model/service.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Cautions } from '../../components/controls/Cautions.tsx';
import { useLongList } from '../../components/controls/use-long-list.tsx';
import { type PanelProps, useModel } from './controller.ts';

type Props = PanelProps & { model: ModelState };

export function NamesPanel({ controller }: PanelProps): ReactNode {
  const model = useModel(controller);
  if (!model) return null;
  const differs = (what: keyof ModelNames): boolean =>
    model[what].some((name, at) => name !== model.original[what][at]);
  const isRenamed = differs('features') || differs('classes');
  return (
    <div className="esp-panel-body">
      {!model.data?.isInDoubt && <TakeHeader controller={controller} model={model} />}
      {model.features.length > 0 && <NameList controller={controller} model={model} what="features" />}
      {model.classes.length > 0 && <NameList controller={controller} model={model} what="classes" />}
      {isRenamed && (
        <div className="esp-actions">
          <Button kind="outlined" label="Restore the file’s names" onClick={() => controller.rename(model.original)} />
        </div>
      )}
    </div>
  );
}

/** Offers the data's column names, where they differ from the features' own. */
export function TakeHeader({ controller, model: { data, features } }: Props): ReactNode {
  const names = features.map((name, feature) => data?.columns[data.columnOf[feature]] ?? name);
  if (!data?.hasHeader || names.every((name, feature) => name === features[feature])) return null;
  return (
    <div className="esp-actions">
      <Button
        kind="outlined"
        label="Name the features after the columns"
        onClick={() => controller.rename({ features: names })}
      />
    </div>
  );
}

const WORDS = {
  features: { title: 'Features', paste: 'Paste all feature names in column order, or a CSV header' },
  classes: { title: 'Classes', paste: 'Paste all class names in order' },
};

function NameList({ controller, model, what }: Props & { what: keyof ModelNames }): ReactNode {
  const id = useId();
  const [list, setList] = useState('');
  const [complaint, setComplaint] = useState<string>();
  const { limit, more } = useLongList();
  const names = model[what];
  const order = [...names.keys()];
  if (what === 'features') order.sort((a, b) => (model.columns[a] ?? a) - (model.columns[b] ?? b));
  const apply = async (): Promise<void> => {
    const reason = await controller.renameByList(what, list);
    setComplaint(reason);
    if (!reason) setList('');
  };
  const commit = (index: number, name: string): void => {
    if (name !== names[index]) void controller.rename({ [what]: { [index]: name } });
  };
  return (
    <>
      <h3>{WORDS[what].title}</h3>
      <div className="esp-paste-list">
        <textarea
          className="esp-input"
          rows={2}
          aria-label={WORDS[what].paste}
          placeholder={WORDS[what].paste}
          value={list}
          onChange={({ target }) => setList(target.value)}
        />
        <Button
          kind="outlined"
          label="Apply"
          aria-label={`Apply the names of the ${what}`}
          disabled={!list.trim()}
          onClick={apply}
        />
      </div>
      <Cautions messages={[complaint, what === 'features' ? model.namesDoubt : undefined]} />
      <div>
        {order.slice(0, limit).map((index) => (
          <div key={index} className="esp-field">
            <label htmlFor={`${id}${index}`}>{model.original[what][index]}</label>
            <input
              key={names[index]}
              id={`${id}${index}`}
              className="esp-input"
              defaultValue={names[index]}
              onBlur={({ target }) => commit(index, target.value.trim())}
              onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
            />
          </div>
        ))}
      </div>
      {more(names.length)}
    </>
  );
}
