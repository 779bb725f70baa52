import {
  BookOpen,
  ChevronsUpDown,
  Code,
  Ellipsis,
  FileCode,
  FileUp,
  FolderOpen,
  Keyboard,
  Moon,
  Redo2,
  Share,
  SlidersHorizontal,
  Sun,
  Undo2,
  X,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useStateOf, useTheme, useViewer, useViewerState } from '../../viewer/context.ts';
import { SOURCE_PANEL } from '../../viewer/state.ts';
import { Button } from '../controls/Button.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Logo } from './Logo.tsx';
import { SearchBox } from './SearchBox.tsx';
import { DepthStepper, ViewOptions } from './ViewOptions.tsx';

export function Toolbar({ onBrowse }: { onBrowse: (what: 'files' | 'folder') => void }): ReactNode {
  const theme = useTheme();
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const layout = useStateOf(tree, (state) => state.layout);
  const otherTheme = theme === 'dark' ? 'light' : 'dark';
  return (
    <header className="esp-toolbar">
      <div className="esp-brand">
        <Logo size={22} />
        <span>Espalier</span>
      </div>
      {tree && (
        <div className="esp-file">
          <h1 className="esp-cut" title={tree.state.input.name}>
            {tree.state.input.name}
          </h1>
          <Button kind="icon" icon={X} label="Close and forget this tree" onClick={() => viewer.closeTree()} />
        </div>
      )}
      <div className="esp-tools">
        {tree && layout && (
          <>
            <SearchBox />
            <div className="esp-fold-tools">
              <DepthStepper tree={tree} layout={layout} />
              <Button icon={ChevronsUpDown} label="Unfold all" onClick={() => tree.layout.unfoldAll()} />
            </div>
            <Popover label="View" icon={SlidersHorizontal}>
              <ViewOptions tree={tree} layout={layout} />
            </Popover>
            <Button icon={Share} label="Export" onClick={() => viewer.openDialog('export')} />
          </>
        )}
        <span className="esp-open">
          <Button icon={FolderOpen} label="Open" onClick={() => onBrowse('files')} />
        </span>
        <Popover kind="icon" label="More" icon={Ellipsis} isMenu>
          <UndoItems />
          <Button icon={FileUp} label="Open files…" onClick={() => onBrowse('files')} />
          <Button icon={FolderOpen} label="Open a folder…" onClick={() => onBrowse('folder')} />
          {tree && <Button icon={FileCode} label="Source and reading" onClick={() => tree.openPanel(SOURCE_PANEL)} />}
          {tree && <Button icon={Code} label="Embed…" onClick={() => viewer.openDialog('embed')} />}
          <hr />
          <Button
            icon={theme === 'dark' ? Sun : Moon}
            label={`Switch to the ${otherTheme} theme`}
            onClick={() => viewer.chooseTheme(otherTheme)}
          />
          <Button icon={BookOpen} label="How to export a model" onClick={() => viewer.openDialog('tools')} />
          <Button icon={Keyboard} label="Keyboard shortcuts" onClick={() => viewer.openDialog('keys')} />
        </Popover>
      </div>
    </header>
  );
}

/** For those who have no keyboard, or missed the notice. */
function UndoItems(): ReactNode {
  const { undo } = useViewer();
  const { past, future } = useStore(undo.store);
  const [done, undone] = [past.at(-1), future.at(-1)];
  return (
    <>
      {done && <Button icon={Undo2} label={`Undo ${done.name}`} onClick={() => undo.take('past')} />}
      {undone && <Button icon={Redo2} label={`Redo ${undone.name}`} onClick={() => undo.take('future')} />}
      {(done ?? undone) && <hr />}
    </>
  );
}
