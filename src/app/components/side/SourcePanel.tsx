import { type ReactNode, useState } from 'react';
import type { Source, TreeInput } from '../../../engine/source.ts';
import { changesFor, SHAPING, withSettings } from '../../../tree/document/choices.ts';
import { reported } from '../../actions.ts';
import { useAnswer } from '../../use-answer.ts';
import { useViewer, useViewerState } from '../../viewer/context.ts';
import { editSource } from '../../viewer/edit-source.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Choice.tsx';
import { EncodingSelect } from '../controls/EncodingSelect.tsx';
import { Readings } from '../controls/Readings.tsx';
import { SourceEditor } from './SourceEditor.tsx';

/** The input's text, and how it is read. The tree follows every change to either. */
export function SourcePanel(): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const draft = useViewerState((state) => state.draft);
  const input = draft?.input ?? tree?.state.input;
  const [fileIndex, setFileIndex] = useState(() =>
    Math.max(0, input?.files.findIndex(({ name }) => draft?.problem.reason.startsWith(`In ${name}:`)) ?? 0),
  );
  // Other readings would push the text about while it is being mended.
  const [isForMending] = useState(draft?.isOther);
  const formats = useAnswer(async () => (await viewer.anyEngine()).formatIds(), [tree]) ?? [];
  const choices = useAnswer(() => tree?.engine.choices(), [tree]) ?? [];
  const previews = useAnswer(() => (isForMending ? undefined : tree?.engine.previews(tree.state.input)), [tree]) ?? [];
  if (!input) return null;

  const reread = (change: Partial<TreeInput>, edit?: { isSmall: boolean }): Promise<void> =>
    reported(editSource(viewer, change, edit), viewer.showProblem);
  const { options, files } = input;
  const encoding = options.settings?.encoding;
  const setFormat = (format: string | undefined): Promise<void> =>
    reread({ options: { ...options, format, settings: encoding ? { encoding } : {} } });
  const choose = (setting: string, value: string): Promise<void> =>
    reread(withSettings({ options }, changesFor({ [setting]: value }, setting === 'encoding' ? [] : offered)));
  const edit = (content: Source, isSmall: boolean): Promise<void> =>
    reread({ files: files.with(fileIndex, { ...files[fileIndex], content }) }, { isSmall });
  const detected = options.format || draft ? 'Detect' : `Detected: ${tree?.state.summary.info.format}`;
  // A draft of other files has none of the open tree's choices.
  const offered = draft && draft.input.files !== tree?.state.input.files ? [] : choices;
  const suggested = draft?.problem.suggestedFormat;
  const isChosen = options.format || Object.values(options.settings ?? {}).some(Boolean);
  return (
    <div className="esp-source">
      <div>
        <Select
          label="Read as"
          value={options.format}
          options={[
            [undefined, detected],
            ...formats.map((id): [string, string] => [id, id === 'json-data' ? 'json-data (plain data)' : id]),
          ]}
          onChange={setFormat}
        />
        {offered.map(({ setting, label, value, options: values }) => (
          <Select
            key={setting}
            label={label}
            value={draft?.input.options.settings?.[setting] ?? value}
            options={[...new Set([value, ...values])].map((each) => [
              each,
              each || (SHAPING.includes(setting) ? '(detect)' : '(none)'),
            ])}
            onChange={(chosen) => choose(setting, chosen)}
          />
        ))}
        {(draft || encoding) && files[fileIndex].content instanceof Blob && (
          <EncodingSelect value={encoding} onChange={(chosen) => choose('encoding', chosen)} />
        )}
        {files.length > 1 && (
          <Select
            label="File"
            value={fileIndex}
            options={files.map(({ name }, index) => [index, name])}
            onChange={setFileIndex}
          />
        )}
        {isChosen && (
          <button type="button" className="esp-link esp-more" onClick={() => setFormat(undefined)}>
            Let Espalier decide again
          </button>
        )}
      </div>
      {!draft && previews.length > 0 && <Readings previews={previews} />}
      {suggested && (
        <div className="esp-actions">
          <Button kind="outlined" label={`Read as ${suggested}`} onClick={() => setFormat(suggested)} />
        </div>
      )}
      <SourceEditor key={`${fileIndex} ${encoding}`} encoding={encoding} file={files[fileIndex]} onEdit={edit} />
    </div>
  );
}
