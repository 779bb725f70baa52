import { tidyLayoutJob } from '../../../layout/tidy.ts';
import { depthOf, type FlatTree, levelCount } from '../../../tree/flat/flat.ts';
import type { Job } from '../../../tree/job.ts';
import { boxToScreen } from '../../camera.ts';
import { type Box, enclosing, grown, type Point, type Size } from '../../geometry.ts';
import type { Scene } from '../../scene.ts';
import type { TreeLayout, View } from '../../view.ts';
import { boxAbout, boxAround, CLICK_REACH, frameOf } from '../frame.ts';
import { MarkFinder, mostPieces } from '../refine.ts';
import { nearestSlot } from './branches.ts';
import { type LabelSite, LEAST_SCALE, NodeLabels, PITCH } from './node-labels.ts';
import { polar, RadialBranches, type Rings, TURN } from './radial-branches.ts';

const MOST_PIECES = { scene: 8000, sketch: 1000 };
/** Neighbours with different parents lie so many times as far apart as siblings. */
const COUSIN_SPACING = 1.6;
const RING_GAP = { least: 56, roomy: 170 };
/** The share of the screen that labels may take on each side of a fitted tree. */
const LABEL_SHARE = 0.13;

export const radial: View = {
  showsEverySibling: true,
  *make(options): Job<TreeLayout> {
    const { shown, area, direction } = options;
    const { flat } = shown;
    const angles = yield* tidyAngles(flat);
    const labels = new NodeLabels(options, angles);
    const rings = { angles, radii: ringRadii(flat, angles, labels, area) };
    const radiusOf = (slot: number): number => (slot < 0 ? 0 : rings.radii[depthOf(flat, slot)]);
    const labelEnds = labels.measured.flatMap((slot) =>
      radiusOf(slot) > 0
        ? [polar(angles[slot], radiusOf(slot) + (labels.isTip(slot) ? 1 : -1) * labels.lengthOf(slot))]
        : [-0.5, 0.5].map((side) => ({ x: side * labels.lengthOf(slot), y: 0 })),
    );
    const dots = boxOfDots(flat, rings);
    const isSampled = labels.measured.length < flat.size;
    const labelled = [...labelEnds, ...cornersOf(grown(dots, isSampled ? labels.longest.tips : 0))];
    const bounds = boundsWithLabels(dots, boxAround(labelled), Math.max(...Object.values(labels.longest)), area);
    const finder = new MarkFinder(shown);

    function siteOf(slot: number, zoom: number, { x, y }: Point, limit: Box): LabelSite {
      if (radiusOf(slot) === 0) return { x, y, room: Number.POSITIVE_INFINITY };
      const away = polar(angles[slot], labels.isTip(slot) ? 1 : -1);
      if (labels.isTip(slot)) return { x, y, away, room: distanceToEdge({ x, y }, away, limit) };
      return { x, y, away, room: (radiusOf(slot) - radiusOf(flat.parent[slot])) * zoom - 6 };
    }

    return {
      bounds,
      evenZoom: { most: 3 },
      boxOf: (slot) => boxAbout(polar(angles[slot], radiusOf(slot)), PITCH / 2),
      readableZoom: () => LEAST_SCALE,
      slotNear(camera, point) {
        const near = new RadialBranches(options, rings, camera, boxAbout(point, CLICK_REACH), MOST_PIECES.scene);
        return nearestSlot(near.slots, (slot) => near.pointOf(slot), point);
      },
      sketch: (camera, viewport) =>
        new RadialBranches(options, rings, camera, frameOf({ viewport }), MOST_PIECES.sketch).shapes({
          camera,
          viewport,
        }),
      scene(scene): Scene {
        const { camera } = scene;
        const frame = frameOf(scene);
        const branches = new RadialBranches(options, rings, camera, frame, mostPieces(scene, MOST_PIECES.scene));
        const marked = finder.among(branches.pieces, scene.marks);
        const limit = boxToScreen(camera, bounds);
        const spacing = (Math.PI * rings.radii[rings.radii.length - 1] * camera.scaleX) / flat.size;
        const cards = labels.cards(scene, [0, ...branches.slots, ...marked], spacing, (slot) =>
          siteOf(slot, camera.scaleX, branches.pointOf(slot), limit),
        );
        return { camera, frame, direction, backdrop: branches.shapes(scene, marked), edges: [], cards };
      },
    };
  },
};

/** From -π to π, as `d3.tree()` has them with a separation that falls as the rings grow. */
function* tidyAngles(flat: FlatTree): Job<Float64Array> {
  const { size, levelStart, parent } = flat;
  const firstRing = Number(flat.rootCount > 1);
  const sizes = new Float64Array(size);
  for (let level = 0; level < levelCount(flat); level++)
    sizes.fill(1 / (level + firstRing || 1), levelStart[level], levelStart[level + 1]);
  const { x } = yield* tidyLayoutJob(flat, { sizes, gap: 0, cousinScale: COUSIN_SPACING });
  let [left, right] = [0, 0];
  for (let level = 0; level < levelCount(flat); level++) {
    if (x[levelStart[level]] < x[left]) left = levelStart[level];
    if (x[levelStart[level + 1] - 1] > x[right]) right = levelStart[level + 1] - 1;
  }
  const seam = sizes[left] * (parent[left] === parent[right] ? 1 : COUSIN_SPACING);
  const [middle, scale] = [(x[left] + x[right]) / 2, TURN / (x[right] - x[left] + seam)];
  return x.map((place) => (place - middle) * scale);
}

function distanceToEdge(from: Point, away: Point, box: Box): number {
  const across = away.x < 0 ? from.x - box.x : box.x + box.width - from.x;
  const down = away.y < 0 ? from.y - box.y : box.y + box.height - from.y;
  return Math.min(across / Math.abs(away.x), down / Math.abs(away.y));
}

/**
 * The radius of each level's ring. A ring is long enough to part its closest neighbours, and far enough from the last
 * for the labels between them. So at scale 1 no two tips' labels meet.
 */
function ringRadii(flat: FlatTree, angles: Float64Array, labels: NodeLabels, area: Size): Float64Array {
  const firstRing = Number(flat.rootCount > 1);
  const ringCount = levelCount(flat) + firstRing;
  const isSampled = labels.measured.length < flat.size;
  const outward = new Float64Array(ringCount).fill(isSampled ? labels.longest.tips : 0);
  const inward = new Float64Array(ringCount).fill(isSampled ? labels.longest.parents : 0);
  for (const slot of labels.measured) {
    const ring = depthOf(flat, slot) + firstRing;
    const lengths = labels.isTip(slot) || ring === 0 ? outward : inward;
    lengths[ring] = Math.max(lengths[ring], labels.lengthOf(slot) / (ring === 0 ? 2 : 1));
  }
  let evenGap = RING_GAP.least;
  for (let ring = 1; ring < ringCount; ring++) {
    const first = flat.levelStart[ring - firstRing];
    const end = flat.levelStart[ring - firstRing + 1];
    let closest = angles[first] + TURN - angles[end - 1];
    for (let slot = first + 1; slot < end; slot++) closest = Math.min(closest, angles[slot] - angles[slot - 1]);
    evenGap = Math.max(evenGap, PITCH / closest / ring);
  }
  const spare = Math.min(area.width, area.height) / 2 - outward[ringCount - 1];
  evenGap = Math.max(evenGap, Math.min(RING_GAP.roomy, spare / ringCount));
  const radii = new Float64Array(ringCount);
  for (let ring = 1; ring < ringCount; ring++) {
    const labelled = ring === 1 ? outward[0] + inward[1] : Math.max(outward[ring - 1], inward[ring]);
    radii[ring] = radii[ring - 1] + Math.max(evenGap, labelled + 12);
  }
  return radii.subarray(firstRing);
}

function boxOfDots({ levelStart }: FlatTree, { angles, radii }: Rings): Box {
  const start = polar(angles[0], radii[0]);
  let { x: left, y: top, x: right, y: bottom } = start;
  // From the outside in, until a ring lies within what has been found.
  for (let level = radii.length - 1; level >= 0 && radii[level] > Math.min(-left, -top, right, bottom); level--) {
    for (let slot = levelStart[level]; slot < levelStart[level + 1]; slot++) {
      const { x, y } = polar(angles[slot], radii[level]);
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function cornersOf(box: Box): Point[] {
  return [box, { x: box.x + box.width, y: box.y + box.height }];
}

/** Labels do not shrink as far as the tree does, so the bounds also hold the room that they take once it is fitted. */
function boundsWithLabels(ofDots: Box, ofLabels: Box, longestLabel: number, area: Size): Box {
  const natural = grown(ofLabels, PITCH);
  if (Math.min(area.width / natural.width, area.height / natural.height) >= LEAST_SCALE) return natural;
  const dots = grown(ofDots, 1);
  const longest = LEAST_SCALE * longestLabel;
  const room = Math.min(longest, LABEL_SHARE * Math.min(area.width, area.height));
  const zoom = Math.min((area.width - 2 * room) / dots.width, (area.height - 2 * room) / dots.height);
  const pad = (side: keyof Size): number => Math.min(longest, (area[side] - dots[side] * zoom) / 2) / zoom;
  return enclosing([natural, grown(dots, pad('width'), pad('height'))]);
}
