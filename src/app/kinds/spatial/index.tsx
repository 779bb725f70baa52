import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';

export function spatialView(_viewer: Viewer, _stage: Stage): KindView {
  return { tabs: [] };
}
