import { levelCount } from '../../../tree/flat/flat.ts';
import { asPart, type Job } from '../../../tree/job.ts';
import { boxToScreen, zoomOf } from '../../camera.ts';
import { type Box, clamp, contains, type Point } from '../../geometry.ts';
import type { Scene, SceneOptions } from '../../scene.ts';
import { rounded, type Shape } from '../../shapes.ts';
import type { TreeLayout, View } from '../../view.ts';
import { boxAbout, CLICK_REACH, depthSpan, frameOf, INSET, type Viewpoint } from '../frame.ts';
import { pointData } from '../paths.ts';
import { mostPieces } from '../refine.ts';
import { AXIS_HEIGHT, branchScale, drawAxis } from './branch-scale.ts';
import { nearestSlot } from './branches.ts';
import { cluster, heightShares } from './cluster.ts';
import { DendrogramBranches } from './dendrogram-branches.ts';
import { LABEL_HEIGHT, type LabelSite, LEAST_SCALE, labelScale, NodeLabels, PITCH } from './node-labels.ts';

const MOST_PIECES = { scene: 10_000, sketch: 1000 };
const MOST_PITCH = 40;
const LEVEL_WIDTH = { least: 20, labelled: 150, most: 240 };
/** The most of the width that goes to the labels of the roots, and to those of the leaves. */
const LANE_SHARE = { roots: 0.18, tips: 0.38 };
/**
 * Rows that are too low for a label each, but at least this high, put theirs in two columns by turns. The lines to the
 * second column pass through gaps in the first.
 */
const STAGGER = { leastRow: 5.3, gap: 1.2 };
const LABEL_ROW = LABEL_HEIGHT * LEAST_SCALE;
const isStaggered = (row: number): boolean => row >= STAGGER.leastRow && row < LABEL_ROW;
const [LEFT, RIGHT] = [-1, 1].map((x) => ({ x, y: 0 }));

/** Always from left to right, so that the aligned labels read as a list. */
export const dendrogram: View = {
  showsEverySibling: true,
  *make(options): Job<TreeLayout> {
    const { shown, area } = options;
    const { flat } = shown;
    const clustered = yield* asPart(0, 0.3, cluster(flat));
    const { rows } = clustered;
    const scale = yield* asPart(0.3, 0.7, branchScale(options));
    const shares = scale?.shares ?? heightShares(flat);
    const branches = new DendrogramBranches(options, clustered, shares);
    yield* asPart(0.7, 1, branches.measure());
    const labels = new NodeLabels(options, rows);

    const { longest } = labels;
    const levels = levelCount(flat) - 1;
    const levelWidth = scale ? 0 : Math.min(longest.parents, LEVEL_WIDTH.labelled);
    const lanes = longest.roots + longest.tips;
    const forLevels = lanes + levels * (levelWidth + LEVEL_WIDTH.least);
    // To scale, the levels lie where their lengths put them, and the whole axis is worth more than room for each.
    const needed = Math.max(scale ? Math.min(forLevels, area.width) : forLevels, longest.tips / LANE_SHARE.tips + 1);
    const tips = clustered.tips.length;
    const room = Math.max(PITCH, area.height - (scale ? AXIS_HEIGHT : 0));
    const forColumns = (2 * longest.tips * LEAST_SCALE) / LANE_SHARE.tips + 1;
    const canStagger = isStaggered(room / tips) && forColumns <= area.width;
    const natural = Math.max(
      needed,
      Math.min(area.width, lanes + levels * LEVEL_WIDTH.most),
      canStagger ? forColumns : 0,
    );
    const wide = Math.max(1, natural / area.width);
    const breadth = tips * clamp((room * wide) / tips, PITCH, MOST_PITCH * wide);
    // The bounds take the proportions of the screen, so that a long list of leaves is not fitted as a sliver.
    const shrunk = Math.max(wide, breadth / room);
    const head = scale ? AXIS_HEIGHT * shrunk : 0;
    const bounds = {
      x: 0,
      y: -head,
      width: Math.max(natural, Math.min(natural, area.width) * shrunk),
      height: head + breadth,
    };
    // A click is on the latest scene, whose levels depend on the size of its view.
    let latestViewport = area;

    /** The box that the dots span on the screen, the width of the lane for labels after it, and its columns. */
    function project({ camera, viewport }: Viewpoint, hasLabels = true): { plot: Box; lane: number; columns: number } {
      const { from, length } = depthSpan({ camera, viewport }, 'right', bounds, area, needed);
      const size = hasLabels ? labelScale(zoomOf(camera)) : 0;
      const before = Math.min(longest.roots * size, length * LANE_SHARE.roots);
      const columns = canStagger && isStaggered((breadth * camera.scaleY) / tips) ? 2 : 1;
      const lane = Math.min(columns * longest.tips * size, length * LANE_SHARE.tips);
      const plot = { x: from + before, y: camera.y, width: length - before - lane, height: breadth * camera.scaleY };
      return { plot, lane, columns };
    }

    function scene(sceneOptions: SceneOptions): Scene {
      const { camera, viewport, cardLimit } = sceneOptions;
      if (!cardLimit) latestViewport = viewport;
      const { plot, lane, columns } = project(sceneOptions);
      const pointOf = (slot: number): Point => branches.pointOf(plot, slot);
      const end = plot.x + plot.width;
      const frame = frameOf(sceneOptions);
      const onScreen = boxToScreen(camera, bounds);
      // A picture of the whole ends where its labels do.
      if (cardLimit && camera.scaleX === 1 && contains(frame, onScreen))
        frame.width = Math.min(frame.width, Math.ceil(end + lane + INSET));

      const width = lane / columns;
      const labelStart = (slot: number): number => end + (Math.floor(rows[slot] * tips) % columns) * width;
      const height = columns > 1 ? Math.min(LABEL_ROW, (2 * plot.height) / tips - STAGGER.gap) : undefined;
      const axisTop = Math.max(0, plot.y - AXIS_HEIGHT);
      const siteOf = (slot: number): LabelSite | undefined => {
        const { x, y } = pointOf(slot);
        if (scale && axisTop === 0 && y > -PITCH / 2 && y < AXIS_HEIGHT) return undefined;
        if (labels.isTip(slot)) return { x: labelStart(slot), y, away: RIGHT, room: width + 1e-6, height };
        const start = slot < flat.rootCount ? Math.min(plot.x - longest.roots, x) : pointOf(flat.parent[slot]).x + 4;
        return { x, y, away: LEFT, room: x - Math.max(start, onScreen.x) + 1e-6 };
      };
      const pieces = branches.piecesIn(plot, frame, mostPieces(sceneOptions, MOST_PIECES.scene));
      const sight = branches.sight(sceneOptions, plot, pieces);
      const spacing = plot.height / Math.min(flat.size, 2 * tips);
      const cards = labels.cards(sceneOptions, [...branches.slotsOf(pieces), ...sight.marked], spacing, siteOf);
      const leaders = cards
        .map((card) => shown.slotOf(card.node))
        .filter((slot) => labels.isTip(slot) && pointOf(slot).x < labelStart(slot) - 8)
        .map((slot) => `M${pointData(pointOf(slot))}H${rounded(labelStart(slot))}`);
      const { grid = [], axis = [] } = scale ? drawAxis(scale, plot, axisTop, frame) : {};
      const backdrop: Shape[] = [
        ...grid,
        { kind: 'path', d: leaders.join(''), stroke: 'edge', strokeWidth: 0.6, dashed: true },
        ...branches.shapes(sceneOptions, plot, pieces, sight),
        ...axis,
      ];
      return { camera, frame, direction: 'right', heldLevels: { bounds, area, needed }, backdrop, edges: [], cards };
    }

    return {
      bounds,
      evenZoom: { most: 2 },
      scene,
      boxOf(slot) {
        const share = labels.isTip(slot) ? 1 : shares[slot];
        const x = (longest.roots + share * (natural - lanes)) * (bounds.width / natural);
        return boxAbout({ x, y: rows[slot] * breadth }, PITCH / 2);
      },
      readableZoom: () => Math.min(LEAST_SCALE, (PITCH * tips) / breadth),
      slotNear(camera, point) {
        const { plot } = project({ camera, viewport: latestViewport });
        // A click among the labels goes to the leaf in that row.
        const isInLane = point.x > plot.x + plot.width && contains(boxToScreen(camera, bounds), boxAbout(point));
        const slots = branches.slotsOf(branches.piecesIn(plot, boxAbout(point, CLICK_REACH), MOST_PIECES.scene));
        const placeOf = (slot: number): Point => {
          const dot = branches.pointOf(plot, slot);
          return isInLane && labels.isTip(slot) ? { x: point.x, y: dot.y } : dot;
        };
        return nearestSlot(slots, placeOf, point);
      },
      sketch(camera, viewport) {
        const { plot } = project({ camera, viewport: area }, false);
        const pieces = branches.piecesIn(plot, frameOf({ viewport }), MOST_PIECES.sketch);
        return branches.shapes({ camera, viewport }, plot, pieces);
      },
    };
  },
};
