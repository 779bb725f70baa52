import { ChartScatter } from 'lucide-react';
import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';
import { SpatialController } from './controller.ts';
import { SpatialPanel } from './SpatialPanel.tsx';

export function spatialView(viewer: Viewer, stage: Stage): KindView {
  const controller = new SpatialController(viewer, stage);
  return {
    tabs: [
      {
        id: 'points',
        label: 'Points',
        title: 'Points',
        icon: ChartScatter,
        opensFirst: true,
        isWide: true,
        render: () => <SpatialPanel controller={controller} />,
      },
    ],
    offer: (name, content) => controller.offer(name, content),
  };
}
