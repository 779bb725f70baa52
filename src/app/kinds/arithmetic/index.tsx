import type { Stage } from '../../stage/stage.ts';
import type { Viewer } from '../../state/viewer.ts';
import type { KindView } from '../kind.ts';

export function arithmeticView(_viewer: Viewer, _stage: Stage): KindView {
  return { tabs: [] };
}
