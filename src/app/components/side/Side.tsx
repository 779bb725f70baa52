import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tab } from '../../kinds/kind.ts';
import { useViewer, useViewerState } from '../../state/context.ts';
import { Button } from '../controls/Button.tsx';
import { Contained } from './Contained.tsx';
import { Inspector } from './Inspector.tsx';
import { SourcePanel } from './SourcePanel.tsx';

const SOURCE_TAB: Omit<Tab, 'label' | 'icon'> = {
  id: 'source',
  title: 'Source',
  render: (): ReactNode => <SourcePanel />,
};

/** The open panel, above the inspector of the selected node. */
export function Side(): ReactNode {
  const { store } = useViewer();
  const tree = useViewerState((state) => state.tree);
  const open = useViewerState((state) => state.tab);
  const selected = useViewerState((state) => state.selected);
  const tab = [SOURCE_TAB, ...(tree?.kind?.tabs ?? [])].find(({ id }) => id === open);
  if (!tab && !selected) return null;
  return (
    <div key={tab?.id} className="esp-side" data-wide={tab?.isWide || undefined}>
      {tab && (
        <section className="esp-panel" aria-label={tab.title}>
          <header>
            <h2>{tab.title}</h2>
            <Button
              kind="icon"
              icon={X}
              label="Close the panel"
              onClick={() => store.setState({ tab: undefined, draft: undefined })}
            />
          </header>
          <Contained>{tab.render()}</Contained>
        </section>
      )}
      {tree && selected && <Inspector report={selected} tree={tree} />}
    </div>
  );
}
