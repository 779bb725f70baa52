import { ChevronsDownUp, ChevronsUpDown, FolderOpen, Moon, MoveDown, MoveRight, Sun, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Theme } from '../../scene/palette.ts';
import { useViewer, useViewerState } from '../state/context.ts';
import { Button } from './Button.tsx';
import { Logo } from './Logo.tsx';

export function Toolbar({ theme, onBrowse }: { theme: Theme; onBrowse: () => void }): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const otherTheme = theme === 'dark' ? 'light' : 'dark';
  return (
    <header className="esp-toolbar">
      <div className="esp-brand">
        <Logo size={22} />
        <span>Espalier</span>
      </div>
      {tree && (
        <div className="esp-file">
          <h1 title={tree.name}>{tree.name}</h1>
          <Button kind="icon" icon={X} label="Close this tree" onClick={() => viewer.closeTree()} />
        </div>
      )}
      <div className="esp-tools">
        {tree && <FoldTools kind="tool" />}
        {tree && <hr />}
        <Button icon={FolderOpen} label="Open" onClick={onBrowse} />
        <Button
          kind="icon"
          icon={theme === 'dark' ? Sun : Moon}
          label={`Switch to the ${otherTheme} theme`}
          onClick={() => viewer.store.setState({ chosenTheme: otherTheme })}
        />
      </div>
    </header>
  );
}

export function FoldTools({ kind }: { kind: 'tool' | 'icon' }): ReactNode {
  const stage = useViewerState((state) => state.tree?.stage);
  const isDown = useViewerState((state) => state.layout?.direction === 'down');
  return (
    <>
      <Button kind={kind} icon={ChevronsUpDown} label="Unfold all" onClick={() => stage?.unfoldAll()} />
      <Button
        kind={kind}
        icon={ChevronsDownUp}
        label="Top levels"
        title="Fold to the levels that can be read"
        onClick={() => stage?.foldToFit()}
      />
      <Button
        kind={kind}
        icon={isDown ? MoveRight : MoveDown}
        label={isDown ? 'Left to right' : 'Top down'}
        onClick={() => stage?.turn()}
      />
    </>
  );
}
