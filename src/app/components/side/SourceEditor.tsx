import { ChevronDown, ChevronUp } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { NamedSource, Source } from '../../../engine/source.ts';
import type { SourceText, Spot } from '../../../engine/source-text.ts';
import { saveFile } from '../../save-file.ts';
import { useAnswer } from '../../use-answer.ts';
import { useViewer, useViewerState } from '../../viewer/context.ts';
import { withEdit } from '../../viewer/edit-source.ts';
import { grouped } from '../../wording.ts';
import { Button, LinkButton } from '../controls/Button.tsx';
import { FaultNote } from '../controls/FaultNote.tsx';
import { showSpot } from './show-spot.ts';

const TYPING_MS = 300;
/** A text with a longer line than this is wrapped. */
const LONG_LINE = 400;

/** Whether more than half of the earlier text is still there, at the start and the end. */
function sharesMost(before: string, after: string): boolean {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return head + tail > before.length / 2;
}

interface Props {
  file: NamedSource;
  encoding?: string;
  /** A small edit leaves most of the text as it was opened. */
  onEdit: (source: Source, isSmall: boolean) => void;
}

/** A file's text, or of a long one a window that can be moved. It opens at the fault, if there is one. */
export function SourceEditor({ file, encoding, onEdit }: Props): ReactNode {
  const viewer = useViewer();
  const problem = useViewerState((state) => state.draft?.problem);
  // Each edit comes back as a new source, which must not replace the text under the caret.
  const latest = useRef(file.content);
  const [spot, goTo] = useState<Spot | undefined>(problem?.place);
  const [isEdited, setEdited] = useState(false);
  const [isMissing, setMissing] = useState(false);
  const shown = useRef<{ part?: SourceText; spot?: Spot; turn: number }>(undefined);
  const loaded = useAnswer(async () => {
    const part = await (await viewer.anyEngine()).sourceText(latest.current, encoding, spot);
    const isMiss = Boolean(spot && part && !part.found);
    setMissing(isMiss);
    if (!isMiss) shown.current = { part, spot, turn: (shown.current?.turn ?? 0) + 1 };
    return shown.current;
  }, [spot]);
  const field = useRef<HTMLTextAreaElement>(null);
  const finder = useRef<HTMLInputElement>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  useLayoutEffect(() => {
    const { part, spot: asked } = loaded ?? {};
    if (!field.current || !part?.found || !asked) return;
    showSpot(field.current, part.found.index, 'text' in asked ? asked.text.length : 0);
    // Enter goes on to the next occurrence.
    if ('text' in asked) finder.current?.focus();
  }, [loaded]);
  if (!loaded) return null;

  const { part } = loaded;
  const around = part?.window;
  const edit = (target: HTMLTextAreaElement): void => {
    if (!part) return;
    const [source, isSmall] = [withEdit(part, target.value), Boolean(around) || sharesMost(part.text, target.value)];
    latest.current = source;
    target.removeAttribute('style');
    setEdited(true);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(onEdit, TYPING_MS, source, isSmall);
  };
  const find = ({ key, currentTarget: { value } }: KeyboardEvent<HTMLInputElement>): void => {
    if (key !== 'Enter' || !value) return;
    if (/^\d[\d,]*$/.test(value)) goTo({ line: Number(value.replaceAll(',', '')), column: 1 });
    else goTo({ text: value, from: (part?.found?.offset ?? -1) + 1 });
  };
  const goToFault = (place: Spot, index: number): void => {
    if (around) goTo({ ...place });
    else if (field.current) showSpot(field.current, index);
  };
  const save = (): void => saveFile(file.name.replace(/\.(gz|zip|bz2|xz)$/i, ''), new Blob([latest.current]));
  return (
    <>
      {!part && <p className="esp-note">This file cannot be shown as text.</p>}
      {around && (
        <div className="esp-source-window">
          <input
            ref={finder}
            className="esp-input"
            aria-label="Go to a line, or find text"
            placeholder="Go to a line, or find text"
            aria-invalid={isMissing}
            onKeyDown={find}
          />
          <Button
            kind="icon"
            icon={ChevronUp}
            label="Earlier text"
            disabled={around.start === 0}
            onClick={() => goTo({ offset: around.start })}
          />
          <Button
            kind="icon"
            icon={ChevronDown}
            label="Later text"
            disabled={around.after.size === 0}
            onClick={() => goTo({ offset: around.end })}
          />
          <p className="esp-note" aria-live="polite">
            {isMissing && 'That is not in the text. '}
            Part of a long text, from line {grouped(around.firstLine)}
            {around.firstColumn > 1 && `, column ${grouped(around.firstColumn)}`}.
          </p>
        </div>
      )}
      {part && (
        <textarea
          key={loaded.turn}
          ref={field}
          className="esp-input"
          aria-label="Source text"
          wrap={part.text.split('\n').some(({ length }) => length > LONG_LINE) ? 'soft' : 'off'}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          defaultValue={part.text}
          onChange={({ target }) => edit(target)}
        />
      )}
      {problem && <FaultNote fault={problem} field={field} onGoTo={goToFault} />}
      {isEdited && (
        <p className="esp-note">
          Edits change only this page. <LinkButton onClick={save}>Save the edited text</LinkButton>
        </p>
      )}
    </>
  );
}
