import type { ReactNode } from 'react';
import { useStateOf, useViewer, useViewerState } from '../../viewer/context.ts';
import type { Panel } from '../../viewer/kind.ts';
import { offeredPanels, SOURCE_PANEL } from '../../viewer/state.ts';
import { CloseButton } from '../controls/CloseButton.tsx';
import { useSelectedReport } from '../use-report.ts';
import { Contained } from './Contained.tsx';
import { Inspector } from './Inspector.tsx';

/** The open panel, above the inspector of the selected node. */
export function Side({ source }: { source?: ReactNode }): ReactNode {
  const viewer = useViewer();
  const tree = useViewerState((state) => state.tree);
  const kind = useViewerState((state) => state.kind);
  const edition = useViewerState((state) => state.edition ?? 0);
  const isMending = useViewerState((state) => state.draft && !state.tree);
  const open = useStateOf(tree, (state) => state.panel);
  const appearance = useViewerState((state) => state.appearance);
  const report = useSelectedReport();
  const hasInspector = appearance.panels ? appearance.panels.length > 0 : appearance.controls !== 'none';
  const selected = hasInspector ? report : undefined;
  const ofSource: Omit<Panel, 'label' | 'icon'> = { id: SOURCE_PANEL, title: 'Source', render: () => source };
  const panel = isMending ? ofSource : [ofSource, ...offeredPanels(kind, appearance)].find(({ id }) => id === open);
  if (!panel && !selected) return null;
  return (
    <div key={`${panel?.id} ${edition}`} className="esp-side" data-wide={panel?.isWide || undefined}>
      {panel && (
        <section className="esp-panel" aria-label={panel.title}>
          <header>
            <h2>{panel.title}</h2>
            <CloseButton label="Close the panel" onClick={() => viewer.closePanel()} />
          </header>
          <Contained>{panel.render()}</Contained>
        </section>
      )}
      {tree && selected && <Inspector report={selected} tree={tree} />}
    </div>
  );
}
