import { type ReactNode, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { paletteFor } from '../../scene/palette.ts';
import { useIncoming } from '../incoming.ts';
import { ViewerContext } from '../state/context.ts';
import { phaseOf } from '../state/store.ts';
import type { Viewer } from '../state/viewer.ts';
import { paletteVariables, useSystemTheme } from '../theme.ts';
import { Canvas } from './Canvas.tsx';
import { CanvasControls } from './CanvasControls.tsx';
import { LegendView } from './LegendView.tsx';
import { LoadingNotice, ProblemNotice } from './Notices.tsx';
import { Side, TabBar } from './Side.tsx';
import { StatusLine } from './StatusLine.tsx';
import { Toolbar } from './Toolbar.tsx';
import { Welcome } from './Welcome.tsx';

export function ViewerRoot({ viewer }: { viewer: Viewer }): ReactNode {
  const phase = useStore(viewer.store, phaseOf);
  const tree = useStore(viewer.store, (state) => state.tree);
  const shown = useStore(viewer.store, (state) => state.layout?.shown);
  const legend = useStore(viewer.store, (state) => state.layout?.legend);
  const isFetching = useStore(viewer.store, (state) => state.loading !== undefined && viewer.options.src !== undefined);
  const systemTheme = useSystemTheme();
  const theme = useStore(viewer.store, (state) => state.chosenTheme) ?? systemTheme;
  const context = useMemo(() => ({ viewer, palette: paletteFor(theme) }), [viewer, theme]);
  const isDraggedOver = useIncoming(viewer);
  const fileInput = useRef<HTMLInputElement>(null);
  const browse = (): void => fileInput.current?.click();
  const { embed } = viewer.options;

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
            {!tree && !isFetching && <Welcome onBrowse={browse} />}
            {tree?.kind && (
              <div className="esp-stage-head">
                {tree.kind.renderOverlay?.()}
                <TabBar tabs={tree.kind.tabs} />
              </div>
            )}
            {tree && (
              <div className="esp-stage-foot">
                {legend && <LegendView legend={legend} />}
                <CanvasControls stage={tree.stage} />
              </div>
            )}
          </div>
          {tree && <Side tree={tree} tabs={tree.kind?.tabs ?? []} />}
          <LoadingNotice />
          <ProblemNotice />
        </main>
        <StatusLine />
        {isDraggedOver && <div className="esp-drop">Drop to open</div>}
        <input
          ref={fileInput}
          type="file"
          hidden
          onChange={({ currentTarget }) => {
            viewer.openFiles([...(currentTarget.files ?? [])]);
            // So that choosing the same file again, after editing it, is a change.
            currentTarget.value = '';
          }}
        />
      </div>
    </ViewerContext>
  );
}
