import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { EditingService } from '../../../computed/syntax/editing.ts';
import { type Problem, problemOf } from '../../../engine/client.ts';
import { FaultNote } from '../../components/controls/FaultNote.tsx';
import type { OpenTree } from '../../tree/open-tree.ts';
import { useViewer } from '../../viewer/context.ts';
import { EDITING } from '../../viewer/edit-source.ts';

const TYPING_MS = 250;
/** A browser lays a text field out anew on each key, which takes too long beyond this. */
const LONGEST_EDITED = 20_000;

interface Props {
  label: string;
  tree: OpenTree;
  /** The text of the tree on show. */
  source: string;
}

/** The text of a formula or an expression. The tree follows each edit that parses, and stays through those that do not. */
export function FormulaField({ label, tree, source }: Props): ReactNode {
  const viewer = useViewer();
  const [text, setText] = useState(source.trimEnd());
  const [fault, setFault] = useState<Problem>();
  /** The texts that this field has opened, and that have not come back as `source` yet. */
  const sent = useRef<string[]>([]);
  const field = useRef<HTMLTextAreaElement>(null);
  const faultId = useId();

  // The user may have typed on since, so only a tree from elsewhere replaces the text.
  useEffect(() => {
    const position = sent.current.lastIndexOf(source);
    if (position < 0) setText(source.trimEnd());
    sent.current.splice(0, position + 1);
  }, [source]);

  useEffect(() => {
    if (text.trimEnd() === source.trimEnd()) {
      setFault(undefined);
      return undefined;
    }
    let isWanted = true;
    const timer = window.setTimeout(async () => {
      try {
        const settings = await tree.service<EditingService>().check(text);
        if (!isWanted) return;
        setFault(undefined);
        sent.current.push(text);
        // The format is pinned, since a formula that is half typed would not be detected as one.
        const { input, summary } = tree.state;
        void viewer.reread(settings, {
          files: [{ name: input.files[0].name, content: text }],
          format: summary.info.format,
          deed: EDITING,
        });
      } catch (error) {
        if (isWanted) setFault(problemOf(error));
      }
    }, TYPING_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text, source, tree, viewer]);

  const isTooLong = source.length > LONGEST_EDITED;
  return (
    <>
      <textarea
        ref={field}
        className="esp-input esp-formula"
        aria-label={label}
        aria-invalid={!!fault}
        aria-describedby={fault && faultId}
        rows={2}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        readOnly={isTooLong}
        value={isTooLong ? `${source.slice(0, 200)}…` : text}
        onChange={({ target }) => setText(target.value)}
      />
      {isTooLong && <p className="esp-note">This is only the start. The whole is too long to edit here.</p>}
      {fault && <FaultNote id={faultId} fault={fault} field={field} isOneLine={!text.includes('\n')} />}
    </>
  );
}
