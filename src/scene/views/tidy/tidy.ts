import { depthOf } from '../../../tree/flat/flat.ts';
import type { Job } from '../../../tree/job.ts';
import { leastCardsZoom } from '../../camera.ts';
import type { TreeLayout, View } from '../../view.ts';
import { compactLayout, isCompact, MOST_COMPACT_NODES } from '../compact/compact.ts';
import { CLICK_REACH } from '../frame.ts';
import { bandsInView } from './bands.ts';
import { buildScene, CARDS_ZOOM, showsWholeCards } from './build-scene.ts';
import { slotNear } from './nearest.ts';
import { overviewShapes } from './overview.ts';
import { cardBox, type Placement, place } from './placement.ts';
import { Projection } from './projection.ts';

const placements = new WeakMap<TreeLayout, Placement>();

export const tidy: View = {
  // Seeing the whole tree is worth smaller type than seeing a little more of a folded one.
  leastZoom: (style) =>
    isCompact(style) ? { whole: 0.91, folded: 0.98 } : { whole: leastCardsZoom(style.area), folded: 0.8 },
  *make(input): Job<TreeLayout> {
    const { treeCards, shown, direction, before } = input;
    if (isCompact(input) && shown.flat.size <= MOST_COMPACT_NODES) return compactLayout(input);
    const placement = yield* place(treeCards, shown, direction, before && placements.get(before));
    const layout: TreeLayout = {
      bounds: placement.bounds,
      boxOf: (slot) => cardBox(placement, slot, depthOf(shown.flat, slot)),
      readableZoom: () => CARDS_ZOOM,
      slotNear: (camera, point) =>
        showsWholeCards(camera) ? undefined : slotNear(placement, camera, point, CLICK_REACH),
      scene: (options) => buildScene(placement, options),
      sketch(camera, viewport) {
        const projection = new Projection(placement, camera, { x: 0, y: 0, ...viewport });
        return overviewShapes(projection, bandsInView(projection));
      },
    };
    placements.set(layout, placement);
    return layout;
  },
};
