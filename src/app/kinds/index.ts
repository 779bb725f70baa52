import type { KindId } from '../../engine/kinds.ts';
import type { Stage } from '../stage/stage.ts';
import type { Viewer } from '../state/viewer.ts';
import { arithmeticView } from './arithmetic/index.tsx';
import { automataView } from './automata/index.tsx';
import type { KindView } from './kind.ts';
import { logicView } from './logic/index.tsx';
import { modelView } from './model/index.tsx';
import { spatialView } from './spatial/index.tsx';

export const kindViews: Record<KindId, (viewer: Viewer, stage: Stage, treeCount: number) => KindView> = {
  logic: logicView,
  arithmetic: arithmeticView,
  spatial: spatialView,
  automata: automataView,
  model: modelView,
};
