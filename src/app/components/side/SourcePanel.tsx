import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Source, TreeInput } from '../../../engine/client.ts';
import { useViewer, useViewerState } from '../../state/context.ts';
import { useAnswer } from '../../use-answer.ts';
import { Button } from '../controls/Button.tsx';
import { Select } from '../controls/Choice.tsx';
import { EncodingSelect } from '../controls/EncodingSelect.tsx';

const TYPING_MS = 300;

/** Whether more than half of the earlier text is still there, at the start and the end. */
function sharesMost(before: string, after: string): boolean {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return head + tail > before.length / 2;
}

/** The input's text, and how it is read. The tree follows every change to either. */
export function SourcePanel(): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const draft = useViewerState((state) => state.draft);
  const input = draft?.input ?? tree?.input;
  const [fileIndex, setFileIndex] = useState(0);
  const formats =
    useAnswer(async () => (tree?.stage.engine ?? (await viewer.spareEngine())).remote.formatIds(), [tree]) ?? [];
  const choices = useAnswer(() => tree?.stage.engine.remote.choices(), [tree]) ?? [];
  if (!input) return null;

  const reread = async (change: Partial<TreeInput>, edit?: { isSmall: boolean }): Promise<void> => {
    const { tree: open, draft: mended, layout } = viewer.store.getState();
    const stage = edit && open?.stage;
    // A tree that the user has not arranged is fitted anew, since an edit may make it any size.
    const withoutView =
      !edit?.isSmall ||
      (stage?.rig.framing !== undefined && stage.selected === undefined && !layout?.focus && !layout?.colourBy);
    const state = await stage?.engine.remote.state({ ...stage.keeping, withRows: true, withoutView });
    // A slip of the finger should show as an error, not turn JSON into an outline.
    const format = edit?.isSmall && open?.input.files.length === 1 ? open.summary.info.format : undefined;
    const view = { ...viewer.options, layout: layout?.viewId };
    await viewer.load({ ...(mended?.input ?? open?.input ?? input), ...change, state, view, edit: { format } });
  };
  const { options, files } = input;
  const encoding = options.settings?.encoding;
  const setFormat = (format: string | undefined): Promise<void> =>
    reread({ options: { ...options, format, settings: encoding ? { encoding } : {} } });
  const choose = (setting: string, value: string): Promise<void> =>
    reread({ options: { ...options, settings: { ...options.settings, [setting]: value } } });
  const edit = (content: string, isSmall: boolean): Promise<void> =>
    reread({ files: files.with(fileIndex, { ...files[fileIndex], content }) }, { isSmall });
  const detected = options.format || draft ? 'Detect' : `Detected: ${tree?.summary.info.format}`;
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
        {(draft && draft.input.files !== tree?.input.files ? [] : choices).map(
          ({ setting, label, value, options: values }) => (
            <Select
              key={setting}
              label={label}
              value={draft?.input.options.settings?.[setting] ?? value}
              options={[...new Set([value, ...values])].map((each) => [each, each || '(none)'])}
              onChange={(chosen) => choose(setting, chosen)}
            />
          ),
        )}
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
      {suggested && (
        <div className="esp-actions">
          <Button kind="outlined" label={`Read as ${suggested}`} onClick={() => setFormat(suggested)} />
        </div>
      )}
      <Editor key={`${fileIndex} ${encoding}`} encoding={encoding} source={files[fileIndex].content} onEdit={edit} />
    </div>
  );
}

function Editor({
  source,
  encoding,
  onEdit,
}: {
  source: Source;
  encoding?: string;
  onEdit: (text: string, isSmall: boolean) => void;
}): ReactNode {
  const viewer = useViewer();
  const problem = useViewerState((state) => state.draft?.problem);
  const [opened] = useState(source);
  const loaded = useAnswer(
    async () => ({
      file: await (viewer.store.getState().tree?.stage.engine ?? (await viewer.spareEngine())).remote.sourceText(
        opened,
        encoding,
      ),
    }),
    [opened],
  );
  const field = useRef<HTMLTextAreaElement>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  if (!loaded) return null;

  const { file } = loaded;
  const goToFault = (line: number, column: number): void => {
    const before = (field.current?.value ?? '').split('\n', line - 1);
    const at = before.reduce((sum, text) => sum + text.length + 1, column - 1);
    field.current?.setSelectionRange(at, at + 1);
    field.current?.focus();
  };
  const { place } = problem ?? {};
  return (
    <>
      {!file?.isWhole && (
        <p className="esp-note">
          {file ? 'This is only the start. The whole is too long to edit here.' : 'This file cannot be shown as text.'}
        </p>
      )}
      {file && (
        <textarea
          ref={field}
          className="esp-input"
          aria-label="Source text"
          wrap="off"
          spellCheck={false}
          readOnly={!file.isWhole}
          defaultValue={file.text}
          onChange={({ target }) => {
            clearTimeout(timer.current);
            timer.current = window.setTimeout(
              () => onEdit(target.value, sharesMost(file.text, target.value)),
              TYPING_MS,
            );
          }}
        />
      )}
      {problem && (
        <p className="esp-caution" role="alert">
          {place && (
            <button type="button" className="esp-link" onClick={() => goToFault(place.line, place.column)}>
              Line {place.line}, column {place.column}:
            </button>
          )}{' '}
          {problem.reason} {problem.remedy}
        </p>
      )}
    </>
  );
}
