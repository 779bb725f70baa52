import { type ReactNode, useRef } from 'react';
import { listChosenFolder } from '../folder-listing.ts';
import { useIncoming } from '../incoming.ts';
import { useViewer, useViewerState } from '../viewer/context.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { Toolbar } from './bars/Toolbar.tsx';
import { EmbedDialog } from './dialogs/EmbedDialog.tsx';
import { ExportDialog } from './dialogs/ExportDialog.tsx';
import { ToolsDialog } from './dialogs/ToolsDialog.tsx';
import { SourcePanel } from './side/SourcePanel.tsx';
import { ViewerRoot } from './ViewerRoot.tsx';
import { Welcome } from './Welcome.tsx';

/** The viewer with a page to itself: it takes files, drops and pastes, and can export. */
export function PageRoot({ viewer }: { viewer: Viewer }): ReactNode {
  const isDraggedOver = useIncoming(viewer);
  const fileInput = useRef<HTMLInputElement>(null);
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
    <ViewerRoot
      viewer={viewer}
      ownsPage
      toolbar={!viewer.options.embed && <Toolbar onBrowse={browse} />}
      welcome={<Welcome onBrowse={() => browse('files')} />}
      source={<SourcePanel />}
    >
      <Dialogs />
      {isDraggedOver && <div className="esp-drop">Drop to open</div>}
      <input ref={fileInput} type="file" multiple hidden onChange={({ currentTarget }) => takeChosen(currentTarget)} />
    </ViewerRoot>
  );
}

function Dialogs(): ReactNode {
  const viewer = useViewer();
  const dialog = useViewerState((state) => state.dialog);
  const tree = useViewerState((state) => state.tree);
  const onClose = (): void => viewer.openDialog(undefined);
  if (dialog === 'tools') return <ToolsDialog onClose={onClose} />;
  if (dialog === 'embed' && tree) return <EmbedDialog tree={tree} onClose={onClose} />;
  return dialog === 'export' && tree && <ExportDialog tree={tree} onClose={onClose} />;
}
