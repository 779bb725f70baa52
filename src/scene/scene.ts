import { boxToScreen, type Camera, showsCards } from './camera.ts';
import type { Spot } from './card-identity.ts';
import { edgesInView, type SceneEdge } from './edges.ts';
import { type Box, type Direction, grown, type Size } from './geometry.ts';
import { type Highlights, highlightShapes } from './highlights.ts';
import { LANDMARK_SCALE, landmarksInView } from './landmarks.ts';
import { bandsInView, overviewShapes } from './overview.ts';
import { cardBox, type Placement } from './placement.ts';
import { Projection } from './projection.ts';
import { type SceneCard, sceneCard, spotsInView } from './scene-cards.ts';
import type { Shape } from './shapes.ts';

/** All that is drawn, in screen coordinates and from back to front. It is plain data, and crosses from the worker. */
export interface Scene {
  camera: Camera;
  /** The part of the screen that it covers: the view, and a margin to pan into. */
  frame: Box;
  direction: Direction;
  /** What lies behind the cards, besides `edges`. */
  backdrop: Shape[];
  /** The axes have zoomed apart, and the cards are only landmarks. */
  isOverview?: boolean;
  /** Set where the levels stop growing once they fill the screen: what `depthSpan` was given. */
  heldLevels?: { bounds: Size; area: Size; needed: number };
  edges: SceneEdge[];
  cards: SceneCard[];
}

export interface SceneOptions extends Highlights {
  camera: Camera;
  view: Size;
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

  // The margin is given up before legibility is.
  for (const share of showsCards(camera) ? new Set([margin, margin / 4]) : []) {
    const projection = project(share);
    const cards = spotsInView(projection, cardLimit)?.map((spot) => {
      const box = boxToScreen(camera, cardBox(placement, spot.slot, spot.level));
      return sceneCard(placement, spot, box, camera.scaleX, options);
    });
    if (cards)
      return { camera, frame: projection.frame, direction, backdrop: [], edges: edgesInView(projection, trail), cards };
  }

  const projection = project(margin / 2);
  const bands = bandsInView(projection);
  const backdrop = [...overviewShapes(projection, bands), ...highlightShapes(projection, bands, options)];
  const selected: Spot | undefined = trail && { slot: trail[trail.length - 1], level: trail.length - 1 };
  const cards = landmarksInView(projection, bands, view, selected).map((landmark) => {
    const card = sceneCard(placement, landmark, landmark.box, LANDMARK_SCALE, options);
    return { ...card, chip: [] };
  });
  return { camera, frame: projection.frame, direction, backdrop, isOverview: true, edges: [], cards };
}
