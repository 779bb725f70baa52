import { fittedCamera } from '../scene/camera.ts';
import { type Direction, grown } from '../scene/geometry.ts';
import type { Theme } from '../scene/palette.ts';
import { buildScene, type Scene } from '../scene/scene.ts';
import { sceneToSvg } from '../scene/svg-text.ts';
import type { TreeDocument } from '../tree/document.ts';
import { finish } from '../tree/job.ts';
import { Arrangement } from './arrangement.ts';

export interface PictureOptions {
  /** Draw only this tree, counting from 0. By default all are drawn, or the first of an ensemble. */
  tree?: number;
  /** Fold the nodes at this depth. By default nothing is folded. */
  depth?: number;
  /** By default it suits the tree. */
  direction?: Direction;
  /** By default `light`. */
  theme?: Theme;
}

/** Beyond this many cards a picture is millions of pixels long, so it becomes an overview. */
export const MOST_CARDS_IN_PICTURE = 50_000;
const OVERVIEW_SIZE = { width: 1600, height: 1000 };
const PADDING = 24;

/** The tree at its natural size, or its overview if it is too large for that. */
export function pictureScene(document: TreeDocument, { tree, depth, direction }: PictureOptions): Scene {
  const arrangement = new Arrangement(document);
  if (tree !== undefined) arrangement.showTree(checkedTree(document, tree));
  if (depth !== undefined) arrangement.unfoldTo(depth);
  if (direction) arrangement.direction = direction;
  const placement = finish(arrangement.place());
  const { bounds } = placement;
  if (placement.shown.flat.size > MOST_CARDS_IN_PICTURE) {
    const camera = fittedCamera({ bounds, area: grown({ x: 0, y: 0, ...OVERVIEW_SIZE }, -2 * PADDING) });
    return buildScene(placement, { camera, view: OVERVIEW_SIZE });
  }
  const { x, y, width, height } = grown(bounds, PADDING);
  const view = { width: Math.ceil(width), height: Math.ceil(height) };
  return buildScene(placement, {
    camera: { x: -x, y: -y, scaleX: 1, scaleY: 1 },
    view,
    cardLimit: MOST_CARDS_IN_PICTURE,
  });
}

export function picture(document: TreeDocument, options: PictureOptions = {}): { svg: string; isOverview: boolean } {
  const scene = pictureScene(document, options);
  const svg = sceneToSvg(scene, options.theme ?? 'light', document.look?.legend);
  return { svg, isOverview: scene.overview.length > 0 };
}

export function checkedTree({ flat }: TreeDocument, tree: number): number {
  if (Number.isInteger(tree) && tree >= 0 && tree < flat.rootCount) return tree;
  throw new RangeError(`There is no tree ${tree}: the trees are numbered 0 to ${flat.rootCount - 1}.`);
}
