import type { KindId } from '../../engine/kinds.ts';
import type { Stage } from '../stage/stage.ts';
import type { Viewer } from '../state/viewer.ts';
import type { KindView } from './kind.ts';
import { modelView } from './model/index.tsx';

export const kindViews: Record<KindId, (viewer: Viewer, stage: Stage, treeCount: number) => KindView> = {
  model: modelView,
};
