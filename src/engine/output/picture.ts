import { selectedRoots } from '../../formats/writers/selection.ts';
import { fittedCamera } from '../../scene/camera.ts';
import { type Direction, grown } from '../../scene/geometry.ts';
import type { Highlights } from '../../scene/highlights.ts';
import type { Theme } from '../../scene/palette.ts';
import type { Scene } from '../../scene/scene.ts';
import { sceneToSvg } from '../../scene/svg-text.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { finish } from '../../tree/job.ts';
import { Arrangement, type Placed, type ViewId } from '../view/arrangement.ts';
import { applyChange } from '../view/change.ts';

export interface PictureOptions {
  /** Draw only this tree, counting from 0. By default all are drawn, or the first of an ensemble. */
  tree?: number;
  /** Fold the nodes at this depth. By default nothing is folded. */
  depth?: number;
  /** By default `tidy`. */
  layout?: Exclude<ViewId, 'outline'>;
  /** By default it suits the tree. */
  direction?: Direction;
  /** By default `light`. */
  theme?: Theme;
}

/** Beyond this many cards a picture is millions of pixels long, so it becomes an overview. */
export const MOST_CARDS_IN_PICTURE = 50_000;
const OVERVIEW_SIZE = { width: 1600, height: 1000 };
const PADDING = 24;

/** All that is laid out, fitted into one screen. */
export function overviewScene({ view }: Placed, highlights?: Highlights): Scene {
  const camera = fittedCamera({ ...view, area: grown({ x: 0, y: 0, ...OVERVIEW_SIZE }, -2 * PADDING) });
  return view.scene({ camera, view: OVERVIEW_SIZE, ...highlights });
}

/** All that is laid out, at its natural size, or as an overview if it is too large for that. */
export function wholeScene(placed: Placed, highlights?: Highlights): Scene {
  if (placed.shown.flat.size > MOST_CARDS_IN_PICTURE) return overviewScene(placed, highlights);
  const { x, y, width, height } = grown(placed.view.bounds, PADDING);
  const view = { width: Math.ceil(width), height: Math.ceil(height) };
  return placed.view.scene({
    camera: { x: -x, y: -y, scaleX: 1, scaleY: 1 },
    view,
    cardLimit: MOST_CARDS_IN_PICTURE,
    ...highlights,
  });
}

export function placedForPicture(document: TreeDocument, { tree, depth, direction, layout }: PictureOptions): Placed {
  const arrangement = new Arrangement(document);
  applyChange(arrangement, {
    viewId: layout,
    direction,
    tree: tree === undefined ? undefined : selectedRoots(document, { tree }).first,
    depth,
  });
  arrangement.windows.reset(false);
  return finish(arrangement.place());
}

export function picture(document: TreeDocument, options: PictureOptions, warn?: (message: string) => void): string {
  const placed = placedForPicture(document, options);
  const scene = wholeScene(placed);
  if (scene.isOverview)
    warn?.(`More than ${MOST_CARDS_IN_PICTURE} nodes are drawn as an overview. For cards, use --depth.`);
  if (placed.foldedToFit)
    warn?.(`This layout draws up to ${placed.foldedToFit} nodes, so the deeper levels are folded.`);
  return sceneToSvg(scene, options.theme ?? 'light', document.look?.legend);
}
