import type { Change } from '../../engine/display/change.ts';
import type { Box, Size } from '../../scene/geometry.ts';
import { changeTo, type ViewChoice } from '../../tree/document/view-list.ts';

/** Less than this is a scroll bar, or a phone's address bar sliding away. */
const OTHER_SIZE = 1.15;

export function isOtherSize(a: Size, b: Size): boolean {
  return (['width', 'height'] as const).some(
    (side) => Math.max(a[side], b[side]) > OTHER_SIZE * Math.min(a[side], b[side]),
  );
}

/** Chooses the view and the folds as if the tree were opened in `area`, but for what `fixed` says. */
export function refitting(area: Box, fixed: ViewChoice, reveal: number | undefined): Change {
  return { ...changeTo(fixed), fields: undefined, isFirst: true, area, fitTo: area, reveal };
}
