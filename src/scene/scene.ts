import { boxToScreen, type Camera, LEGIBLE_ZOOM, zoomOf } from './camera.ts';
import { edgesInView, type SceneEdge } from './edges.ts';
import { type Box, clamp, type Direction, grown, type Size } from './geometry.ts';
import { LANDMARK_SCALE, landmarksInView } from './landmarks.ts';
import { type Band, bandsInView, overviewShapes } from './overview.ts';
import { Pen } from './pen.ts';
import { cardBox, type Placement } from './placement.ts';
import { Projection } from './projection.ts';
import { type SceneCard, type Spot, sceneCard, spotsInView } from './scene-cards.ts';
import type { Shape } from './shapes.ts';

/** All that is drawn, in screen coordinates and from back to front. It is plain data, and crosses from the worker. */
export interface Scene {
  camera: Camera;
  /** The part of the screen that it covers: the view, and a margin to pan into. */
  frame: Box;
  direction: Direction;
  /** Empty while cards are legible. */
  overview: Shape[];
  edges: SceneEdge[];
  cards: SceneCard[];
}

export interface SceneOptions {
  camera: Camera;
  view: Size;
  /** The slots from a root down to the selected node. */
  trail?: Int32Array;
  /** As a share of the view's size. */
  margin?: number;
  /** Where more cards than this are in view, they are drawn as an overview. */
  cardLimit?: number;
}

const CARD_LIMIT = 800;

export function buildScene(placement: Placement, options: SceneOptions): Scene {
  const { camera, trail, margin = 0, cardLimit = CARD_LIMIT } = options;
  const { direction } = placement;
  const view = { x: 0, y: 0, ...options.view };
  const project = (share: number): Projection =>
    new Projection(placement, camera, grown(view, Math.round(view.width * share), Math.round(view.height * share)));
  const isLit = (slot: number, level: number): boolean => trail?.[level] === slot;

  // The margin is given up before legibility is.
  for (const share of zoomOf(camera) >= LEGIBLE_ZOOM ? new Set([margin, margin / 4]) : []) {
    const projection = project(share);
    const cards = spotsInView(projection, cardLimit)?.map((spot) => {
      const box = boxToScreen(camera, cardBox(placement, spot.slot, spot.level));
      return sceneCard(placement, spot, box, camera.scaleX, isLit(spot.slot, spot.level));
    });
    if (cards)
      return { camera, frame: projection.frame, direction, overview: [], edges: edgesInView(projection, isLit), cards };
  }

  const projection = project(margin / 2);
  const bands = bandsInView(projection);
  const overview = overviewShapes(projection, bands);
  if (trail) overview.push(trailShape(projection, bands, trail));
  const selected: Spot | undefined = trail && { slot: trail[trail.length - 1], level: trail.length - 1 };
  const cards = landmarksInView(projection, bands, view, selected).map((landmark) => {
    const card = sceneCard(placement, landmark, landmark.box, LANDMARK_SCALE, isLit(landmark.slot, landmark.level));
    return { ...card, chip: [] };
  });
  return { camera, frame: projection.frame, direction, overview, edges: [], cards };
}

/** The selected path through an overview, by way of one node in each band. */
function trailShape(projection: Projection, bands: Band[], trail: Int32Array): Shape {
  const { breadth, placement } = projection;
  const pen = new Pen(placement.direction);
  // Far enough out that the cut does not bend what is in view.
  const near = (pixel: number): number => clamp(pixel, breadth.from - 1e5, breadth.to + 1e5);
  for (const { level, from, length } of bands.filter((band) => band.level < trail.length)) {
    const centre = near(projection.centreAt(trail[level]));
    pen.draw(pen.d ? 'L' : 'M', centre, from).draw('L', centre, from + length);
  }
  return { kind: 'path', d: pen.d, stroke: 'accent', strokeWidth: 2 };
}
