// A tree as a flow from left to right: a line of text for each node, and bands as wide as what passes along them.

import { countText } from '../../../decision/numbers.ts';
import { depthOf } from '../../../tree/flat/flat.ts';
import { finish, type Job } from '../../../tree/job.ts';
import { gapTo } from '../../band-shapes.ts';
import { type Camera, zoomOf } from '../../camera.ts';
import { edgeShapes } from '../../edges.ts';
import { type Box, grown, type Point, type Size } from '../../geometry.ts';
import type { Scene, SceneOptions } from '../../scene.ts';
import { textWidth } from '../../text/measure.ts';
import type { TreeLayout, View } from '../../view.ts';
import { CLICK_REACH, frameOf } from '../frame.ts';
import { bandsInView, edgesOf } from './bands-in-view.ts';
import { Labels, WORD_GAP, type Wrapping } from './labels.ts';
import { labelBox, labelsInView } from './labels-in-view.ts';
import { type Flow, LEGIBLE_ZOOM } from './laid-out.ts';
import { type Measures, measure } from './measures.ts';
import { place } from './placement.ts';
import { plainFlowLook } from './plain-look.ts';
import { type Subject, tightest, tunedSpacing } from './spacing.ts';
import { streamsOf } from './streams.ts';

const MOST_BANDS = 2500;
const ACTUAL_SIZE: Camera = { x: 0, y: 0, scaleX: 1, scaleY: 1 };

class FlowLayout implements TreeLayout {
  readonly fillsArea = true;
  readonly legibleZoom = LEGIBLE_ZOOM;
  readonly flow: Flow;
  readonly bounds: Box;

  constructor(flow: Flow) {
    this.flow = flow;
    this.bounds = flow.bounds;
  }

  boxOf(slot: number): Box {
    return labelBox(this.flow, { slot, level: depthOf(this.flow.shown.flat, slot) }, ACTUAL_SIZE, 1);
  }

  readableZoom(): number {
    return LEGIBLE_ZOOM;
  }

  slotNear(camera: Camera, point: Point): number | undefined {
    const reach = grown({ ...point, width: 0, height: 0 }, CLICK_REACH);
    const bands = bandsInView(this.flow, camera, reach, MOST_BANDS);
    const gaps = edgesOf(this.flow, bands, camera).map((edge) => gapTo(edge, point));
    const nearest = gaps.reduce((best, gap, index) => (gap < gaps[best] ? index : best), 0);
    return gaps[nearest] <= CLICK_REACH / 4 ? bands[nearest].slot : undefined;
  }

  scene(options: SceneOptions): Scene {
    const { camera, cardLimit = 0 } = options;
    const frame = frameOf(options);
    const bands = bandsInView(this.flow, camera, frame, Math.max(MOST_BANDS, cardLimit), options);
    return {
      camera,
      frame,
      direction: 'right',
      backdrop: [],
      isOverview: zoomOf(camera) < LEGIBLE_ZOOM,
      edges: edgesOf(this.flow, bands, camera, options),
      cards: labelsInView(this.flow, bands, frame, options),
    };
  }

  sketch(camera: Camera, viewport: Size): Scene['backdrop'] {
    const bands = bandsInView(this.flow, camera, { x: 0, y: 0, ...viewport }, MOST_BANDS);
    return edgeShapes(edgesOf(this.flow, bands, camera), 'right');
  }
}

export const flow: View = {
  *make({ treeCards, shown, area, weightOf, before, isTrial }): Job<TreeLayout> {
    const { document } = treeCards;
    const look = document.look?.flow ?? plainFlowLook(treeCards, weightOf);
    const top = shown.nodeAt(0);
    const streams = streamsOf(document, look, top);
    const unit = streams.isMeasured ? look.unit(top) : 'leaves';
    const total = unit && shown.flat.size > 1 ? [countText(streams.amount(top)), unit] : [];
    const known = new Map<Wrapping, Measures>();
    const subject: Subject = {
      flat: shown.flat,
      isMeasured: streams.isMeasured,
      lead: Math.max(0, ...total.map((text) => textWidth(text, 'line') + WORD_GAP + 2)),
      measures(wrapping) {
        const measures =
          known.get(wrapping) ?? finish(measure(shown, new Labels(treeCards, look, shown, wrapping), streams));
        known.set(wrapping, measures);
        return measures;
      },
    };
    const spacing =
      before instanceof FlowLayout ? before.flow.spacing : (isTrial ? tightest : tunedSpacing)(subject, area);
    const labels = new Labels(treeCards, look, shown, spacing.wrapping);
    const measures = known.get(spacing.wrapping) ?? (yield* measure(shown, labels, streams));
    const placement = yield* place(shown.flat, measures, spacing);
    return new FlowLayout({ ...measures, ...placement, treeCards, shown, streams, labels, spacing, total });
  },
};
