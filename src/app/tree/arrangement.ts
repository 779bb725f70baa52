import type { Change } from '../../engine/display/change.ts';
import type { Folds } from '../../engine/display/folds.ts';
import type { CameraStart, TreeCamera } from '../camera/tree-camera.ts';
import type { TreeState } from './state.ts';

/** How a tree is folded and seen. It holds for any reading of the same input. */
export interface Arrangement extends Pick<TreeState, 'selected' | 'chosen' | 'folding' | 'level'> {
  view: Pick<Change, 'viewId' | 'direction' | 'density' | 'records'>;
  folds: Folds;
  camera: CameraStart;
}

export async function arrangementOf(
  { state, camera }: { state: TreeState; camera: TreeCamera },
  display: { folds(): Promise<Folds> },
): Promise<Arrangement> {
  const { layout, selected, chosen, folding, level } = state;
  const { viewId, direction, density, records } = layout;
  const view = { viewId, direction, density, records };
  const seen = camera.saved() ?? camera.framing ?? 'readable';
  return { view, selected, chosen, folding, level, camera: seen, folds: await display.folds() };
}

/** How the folds have been made after this change, if it makes any. */
export function foldingAfter(change: Change): TreeState['folding'] | undefined {
  if ((change.toggle ?? change.unfoldBelow ?? change.widen) !== undefined) return 'byHand';
  if ((change.depth ?? change.foldFrom) !== undefined) return 'byLevel';
  return change.fitTo && 'toFit';
}
