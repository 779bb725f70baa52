import type { ReactNode } from 'react';
import type { Tab } from '../../kinds/kind.ts';
import { useViewer, useViewerState } from '../../state/context.ts';
import { Button } from '../controls/Button.tsx';

/** The buttons that open a kind's panels. */
export function TabBar({ tabs }: { tabs: Tab[] }): ReactNode {
  const { store } = useViewer();
  const open = useViewerState((state) => state.tab);
  return (
    <nav className="esp-tabs esp-floating" aria-label="Panels">
      {tabs.map(({ id, label, title, icon }) => (
        <Button
          key={id}
          icon={icon}
          label={label}
          title={title}
          aria-pressed={id === open}
          onClick={() => store.setState({ tab: id === open ? undefined : id })}
        />
      ))}
    </nav>
  );
}
