import { samples } from 'virtual:samples';
import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { reported } from '../actions.ts';
import { grownFile } from '../grown-sample.ts';
import { useViewer } from '../viewer/context.ts';
import { COMMAND_KEY } from '../viewer/keys.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { Shapes } from './canvas/Shapes.tsx';
import { Button, LinkButton } from './controls/Button.tsx';

const PASTE_KEYS = COMMAND_KEY === '⌘' ? '⌘V' : 'Ctrl+V';

async function openSample(viewer: Viewer, { file, content, rows, options }: (typeof samples)[number]): Promise<void> {
  if (typeof content === 'number') {
    await viewer.load({
      name: file,
      files: async (control) => [await grownFile(file, content, control)],
      display: { depth: Number.POSITIVE_INFINITY },
    });
    return;
  }
  await viewer.load({ name: file, files: [{ name: file, content }], options });
  if (rows) await viewer.undo.asPartOfLast(() => viewer.receive([{ name: rows.file, content: rows.text }]));
}

export function Welcome({ onBrowse }: { onBrowse: () => void }): ReactNode {
  const viewer = useViewer();
  return (
    <div className="esp-welcome">
      <h1>See any tree.</h1>
      <p className="esp-lead">
        Drop your model.pkl, a data file or a folder, and explore it right here, at ten nodes or ten million.
      </p>
      <div className="esp-invitation">
        <Button kind="primary" icon={FolderOpen} label="Browse for a file" onClick={onBrowse} />
        <p className="esp-keyboard-only">
          or drop one anywhere, or paste with <kbd>{PASTE_KEYS}</kbd>
        </p>
        <input
          className="esp-touch-only"
          aria-label="Paste a tree"
          placeholder="or paste a tree here"
          data-paste-target
          value=""
          onChange={() => undefined}
        />
      </div>
      <p className="esp-formats">
        A .pkl or .joblib of scikit-learn, XGBoost or LightGBM opens as it is, and is never run. Also JSON, CSV, YAML,
        XML, Newick, DOT, outlines and the models of R and other tools:{' '}
        <LinkButton onClick={() => viewer.openDialog('tools')}>how to export one</LinkButton>.
      </p>
      <h2>Try a sample</h2>
      <ul className="esp-samples">
        {samples.map((sample) => (
          <li key={sample.file}>
            <button type="button" onClick={() => reported(openSample(viewer, sample), viewer.showProblem)}>
              <svg viewBox={sample.thumbnail.viewBox} aria-hidden="true">
                <Shapes shapes={sample.thumbnail.shapes} />
              </svg>
              <strong>{sample.title}</strong>
              <span>{sample.blurb}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
