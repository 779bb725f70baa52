import { Sigma } from 'lucide-react';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';
import { ArithmeticPanel } from './ArithmeticPanel.tsx';

export function arithmeticView(_viewer: Viewer, stage: Stage): KindView {
  return {
    tabs: [
      {
        id: 'arithmetic',
        label: 'Expression',
        title: 'Arithmetic expression',
        icon: Sigma,
        opensFirst: true,
        render: () => <ArithmeticPanel stage={stage} />,
      },
    ],
  };
}
