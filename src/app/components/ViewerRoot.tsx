import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { paletteFor, type Theme } from '../../scene/palette.ts';
import { listChosenFolder } from '../folder-listing.ts';
import { addFont } from '../font.ts';
import { useIncoming } from '../incoming.ts';
import { handleKey } from '../stage/keys.ts';
import { useViewer, useViewerState, ViewerContext } from '../state/context.ts';
import { phaseOf } from '../state/store.ts';
import type { Viewer } from '../state/viewer.ts';
import { paletteVariables, useSystemTheme } from '../theme.ts';
import { Canvas } from './Canvas.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { KeysDialog, ToolsDialog } from './HelpDialogs.tsx';
import { LoadingNotice, ProblemNotice } from './Notices.tsx';
import { Overlays } from './Overlays.tsx';
import { Side } from './Side.tsx';
import { StatusLine } from './StatusLine.tsx';
import { Toolbar } from './Toolbar.tsx';
import { Welcome } from './Welcome.tsx';

export function ViewerRoot({ viewer }: { viewer: Viewer }): ReactNode {
  const phase = useStore(viewer.store, phaseOf);
  const tree = useStore(viewer.store, (state) => state.tree);
  const shown = useStore(viewer.store, (state) => state.layout?.shown);
  const isLoading = useStore(viewer.store, (state) => state.loading !== undefined);
  const systemTheme = useSystemTheme();
  const theme = useStore(viewer.store, (state) => state.chosenTheme) ?? systemTheme;
  const context = useMemo(() => ({ viewer, palette: paletteFor(theme) }), [viewer, theme]);
  const isDraggedOver = useIncoming(viewer, true);
  const fileInput = useRef<HTMLInputElement>(null);
  const { embed } = viewer.options;

  useLayoutEffect(addFont, []);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => handleKey(event, viewer);
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [viewer]);

  const browse = (what: 'files' | 'folder'): void => {
    if (fileInput.current) fileInput.current.webkitdirectory = what === 'folder';
    fileInput.current?.click();
  };
  const takeChosen = (input: HTMLInputElement): void => {
    const files = [...(input.files ?? [])];
    const listing = input.webkitdirectory && files.length > 0 ? listChosenFolder(files) : undefined;
    if (listing) void viewer.load({ name: listing.name, files: [listing], options: {} });
    else if (files.length > 0) void viewer.receive(files.map((content) => ({ name: content.name, content })));
    // So that choosing the same file again, after editing it, is a change.
    input.value = '';
    input.webkitdirectory = false;
  };

  return (
    <ViewerContext value={context}>
      <div
        className="esp-viewer"
        style={paletteVariables(context.palette)}
        data-theme={theme}
        data-embed={embed || undefined}
        data-state={phase}
        data-nodes={tree?.summary.info.nodes ?? 0}
        data-shown={shown ?? 0}
      >
        {!embed && <Toolbar theme={theme} onBrowse={browse} />}
        <main className="esp-body">
          <div className="esp-stage">
            <Canvas />
            {tree ? <Overlays tree={tree} /> : !isLoading && <Welcome onBrowse={() => browse('files')} />}
          </div>
          <Side />
          <LoadingNotice />
          <ProblemNotice />
        </main>
        <StatusLine />
        <Dialogs theme={theme} />
        {isDraggedOver && <div className="esp-drop">Drop to open</div>}
        <input
          ref={fileInput}
          type="file"
          multiple
          hidden
          onChange={({ currentTarget }) => takeChosen(currentTarget)}
        />
      </div>
    </ViewerContext>
  );
}

function Dialogs({ theme }: { theme: Theme }): ReactNode {
  const { store } = useViewer();
  const dialog = useViewerState((state) => state.dialog);
  const tree = useViewerState((state) => state.tree);
  const onClose = (): void => store.setState({ dialog: undefined });
  if (dialog === 'keys') return <KeysDialog onClose={onClose} />;
  if (dialog === 'tools') return <ToolsDialog onClose={onClose} />;
  return dialog === 'export' && tree && <ExportDialog tree={tree} theme={theme} onClose={onClose} />;
}
