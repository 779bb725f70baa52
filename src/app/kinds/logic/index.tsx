import { Binary } from 'lucide-react';
import type { LogicService } from '../../../computed/logic/service.ts';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';
import { LogicPanel } from './LogicPanel.tsx';

export function logicView(_viewer: Viewer, stage: Stage): KindView {
  // The path is lit even where the panel stays closed, as in a widget. A saved camera stays where it is.
  void stage.engine
    .service<LogicService>()
    .state()
    .then(({ reached }) => stage.trace(reached, !stage.rig.framing));
  return {
    tabs: [
      {
        id: 'logic',
        label: 'Logic',
        title: 'Logic formula',
        icon: Binary,
        opensFirst: true,
        explainsTrace: true,
        render: () => <LogicPanel stage={stage} />,
      },
    ],
  };
}
