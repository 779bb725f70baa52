import type { UnfoldedTree } from '../layout/unfolded.ts';
import type { Density } from '../tree/document/view-list.ts';
import type { Job } from '../tree/job.ts';
import type { Camera } from './camera.ts';
import type { Box, Direction, Point, Size } from './geometry.ts';
import type { Scene, SceneOptions } from './scene.ts';
import type { TreeCards } from './tree-cards.ts';

/** The unfolded part of a tree, laid out in one of the ways to see it. Boxes are in the tree's own coordinates. */
export interface TreeLayout {
  readonly bounds: Box;
  /** Set where both axes always zoom alike, and how far in they may go. Without it, they part into an overview. */
  readonly evenZoom?: { most: number };
  /** Set where labels are lost below this zoom. The axes then part at once, so that the tree keeps filling the screen. */
  readonly legibleZoom?: number;
  /** Set where siblings are packed in columns. */
  readonly packing?: Packing;
  /** Set where it spreads out to fill the area, and so is laid out again when that changes. */
  readonly fillsArea?: boolean;
  boxOf(slot: number): Box;
  /** Whether the slot lies within a larger block, which it leaves when it is unfolded. */
  isPacked?(slot: number): boolean;
  /** The least zoom at which the slot's label can be read. */
  readableZoom(slot: number): number;
  /** The slot that a click beside all cards goes to, if any. */
  slotNear(camera: Camera, point: Point): number | undefined;
  scene(options: SceneOptions): Scene;
  /** The whole of it in a few shapes without text, for the minimap. */
  sketch(camera: Camera, viewport: Size): Scene['backdrop'];
}

export interface Packing {
  /** How tall a column of siblings may be. */
  tallest: number;
  /** Between families, across the tree. */
  gap: number;
}

/** How the tidy view draws its nodes. */
export interface NodeStyle {
  density?: Density;
  records?: boolean;
}

export interface LayoutInput extends NodeStyle {
  treeCards: TreeCards;
  shown: UnfoldedTree;
  direction: Direction;
  /** The room on screen, for a view that takes its proportions from that. */
  area: Size;
  /** The layout that this one follows while the camera stays, as after a fold. A view may keep its proportions. */
  before?: TreeLayout;
  /** Only the bounds are wanted, to tell whether the tree fits. */
  isTrial?: boolean;
  /** How much room a node deserves, with all that lies below it, folded or not: its leaves, or their total of a detail. */
  weightOf(node: number): number;
}

export interface View {
  /** Set where a long list is shown whole, since a part of it would give a false picture of its size. */
  showsEverySibling?: boolean;
  /** Set where it opens folded to what can be read: the least zoom at which it may show the whole tree, and a part. */
  leastZoom?(style: NodeStyle & { area: Size }): { whole: number; folded: number };
  make(options: LayoutInput): Job<TreeLayout>;
}
