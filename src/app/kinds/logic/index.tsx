import { Binary } from 'lucide-react';
import { createStore } from 'zustand/vanilla';
import type { LogicService, LogicState } from '../../../computed/logic/service.ts';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';
import { LogicPanel, showAssignment } from './LogicPanel.tsx';

export function logicView(viewer: Viewer, stage: Stage): KindView {
  const service = stage.engine.service<LogicService>();
  const fromHost = createStore<LogicState | undefined>(() => undefined);
  // The path is lit even where the panel stays closed, as in a widget. A saved camera stays where it is.
  void service.state().then(({ reached }) => stage.trace(reached, !stage.rig.framing));
  return {
    tabs: [
      {
        id: 'logic',
        label: 'Logic',
        title: 'Logic formula',
        icon: Binary,
        opensFirst: true,
        explainsTrace: true,
        render: () => <LogicPanel stage={stage} fromHost={fromHost} />,
      },
    ],
    async trace(row) {
      const { state, ...result } = await service.trace(row);
      viewer.keepSettings(state.settings);
      fromHost.setState(state, true);
      await showAssignment(stage, state);
      return { ...result, warnings: [] };
    },
  };
}
