import { depthOf } from '../../../tree/flat/flat.ts';
import type { Job } from '../../../tree/job.ts';
import { LEGIBLE_ZOOM, showsCards } from '../../camera.ts';
import type { View, ViewKind } from '../../view.ts';
import { CLICK_REACH } from '../frame.ts';
import { bandsInView } from './bands.ts';
import { buildScene } from './build-scene.ts';
import { slotNear } from './nearest.ts';
import { overviewShapes } from './overview.ts';
import { cardBox, place } from './placement.ts';
import { Projection } from './projection.ts';

export const tidy: ViewKind = {
  mostNodes: Number.POSITIVE_INFINITY,
  *make({ subject, shown, direction }): Job<View> {
    const placement = yield* place(subject, shown, direction);
    return {
      bounds: placement.bounds,
      boxOf: (slot) => cardBox(placement, slot, depthOf(shown.flat, slot)),
      readableZoom: () => LEGIBLE_ZOOM,
      slotNear: (camera, point) => (showsCards(camera) ? undefined : slotNear(placement, camera, point, CLICK_REACH)),
      scene: (options) => buildScene(placement, options),
      sketch(camera, view) {
        const projection = new Projection(placement, camera, { x: 0, y: 0, ...view });
        return overviewShapes(projection, bandsInView(projection));
      },
    };
  },
};
