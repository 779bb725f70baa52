import { Workflow } from 'lucide-react';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';
import { MachineController } from './controller.ts';
import { MachinePanel } from './MachinePanel.tsx';
import { Occurrences } from './Occurrences.tsx';

export function automataView(viewer: Viewer, stage: Stage): KindView {
  const controller = new MachineController(viewer, stage);
  return {
    tabs: [
      {
        id: 'word',
        label: 'Word',
        title: 'Try a word',
        icon: Workflow,
        explainsTrace: true,
        opensFirst: true,
        render: () => <MachinePanel controller={controller} />,
      },
    ],
    renderInspector: (node) => <Occurrences controller={controller} node={node} />,
  };
}
