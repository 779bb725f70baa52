import { Lock, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Warning } from '../../../tree/document/document.ts';
import { pressOnEscape } from '../../escape.ts';
import { LARGEST_STORED, sizeOf } from '../../saving/autosave.ts';
import { useStateOf, useTree, useViewer, useViewerState } from '../../viewer/context.ts';
import type { Load } from '../../viewer/load.ts';
import { SOURCE_PANEL } from '../../viewer/state.ts';
import { counted, grouped } from '../../wording.ts';
import { LinkButton } from '../controls/Button.tsx';
import { Working } from '../controls/Working.tsx';
import { WidgetTools } from './WidgetTools.tsx';

export function StatusLine(): ReactNode {
  const viewer = useViewer();
  const { complaints } = viewer.options;
  const isRestored = useViewerState((state) => state.isRestored);
  const tree = useViewerState((state) => state.tree);
  const layout = useStateOf(tree, (state) => state.layout);
  const summary = useStateOf(tree, (state) => state.summary);
  const stopped = useViewerState((state) => state.stopped);
  const stoppedNote = stopped && !viewer.options.embed && <StoppedNote load={stopped} />;
  if (!tree || !layout || !summary) {
    if (viewer.options.embed || stoppedNote) return <footer className="esp-status">{stoppedNote}</footer>;
    return (
      <footer className="esp-status esp-status-empty">
        <Lock size={12} aria-hidden /> Everything happens in your browser. Your data is sent nowhere.
      </footer>
    );
  }
  const { trees, nodes, leaves, height } = summary.info;
  const warnings = [...complaints.map((message) => ({ message })), ...summary.warnings];
  return (
    <footer className="esp-status">
      <p role="status">
        <button
          type="button"
          className="esp-read-as"
          disabled={viewer.options.embed}
          title="See the source, or read it another way"
          onClick={() => tree.openPanel(SOURCE_PANEL)}
        >
          {summary.readAs}
        </button>
        {trees > 1 && <span>{counted(trees, 'tree')}</span>}
        <span>{counted(nodes, 'node')}</span>
        <span className="esp-roomy">{counted(leaves, 'leaf', 'leaves')}</span>
        <span className="esp-roomy">depth {grouped(height)}</span>
        {layout.shown < nodes && <span className="esp-roomy">{grouped(layout.shown)} shown</span>}
      </p>
      {!viewer.options.embed && sizeOf(tree.state.input) > LARGEST_STORED && (
        <span className="esp-roomy">Too large to be restored after a reload</span>
      )}
      {isRestored && (
        <span>
          <span className="esp-roomy">Restored from this browser. </span>
          <LinkButton onClick={() => viewer.closeTree()}>Forget it</LinkButton>
        </span>
      )}
      {stoppedNote}
      <Working />
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      {viewer.options.embed && <WidgetTools tree={tree} layout={layout} />}
    </footer>
  );
}

function StoppedNote({ load }: { load: Load }): ReactNode {
  const viewer = useViewer();
  return (
    <span className="esp-stopped" aria-live="polite">
      <span className="esp-cut">Stopped opening {load.name}.</span>
      <LinkButton onClick={() => viewer.load(load)}>Open it</LinkButton>
    </span>
  );
}

function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  const viewer = useViewer();
  const { selection } = useTree();
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  useEffect(() => (isOpen && toggle.current ? pressOnEscape(toggle.current) : undefined), [isOpen]);
  const flip = (): void => {
    toggle.current?.focus();
    setOpen(!isOpen);
  };
  return (
    <div className="esp-warnings">
      <button ref={toggle} type="button" aria-expanded={isOpen} onClick={flip}>
        <TriangleAlert size={13} aria-hidden /> {counted(warnings.length, 'warning')}
      </button>
      {isOpen && (
        <ul className="esp-floating">
          {warnings.map(({ message, node, suggestedFormat: format }) => (
            <li key={`${node} ${message}`}>
              {message} {node !== undefined && <LinkButton onClick={() => selection.goTo(node)}>Show</LinkButton>}
              {format && !viewer.options.embed && (
                <LinkButton onClick={() => viewer.reread({}, { format })}>Read as {format}</LinkButton>
              )}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
