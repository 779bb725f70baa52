import type { Camera } from '../scene/camera.ts';
import type { Box, Direction, Point } from '../scene/geometry.ts';
import { Marks } from '../scene/highlights.ts';
import { slotNear } from '../scene/nearest.ts';
import { cardBox, type Placement } from '../scene/placement.ts';
import { buildScene, type Scene, type SceneOptions } from '../scene/scene.ts';
import { Subject } from '../scene/subject.ts';
import type { TreeDocument } from '../tree/document.ts';
import { depthOf, lineage } from '../tree/flat.ts';
import type { Legend } from '../tree/look.ts';
import { Arrangement } from './arrangement.ts';
import { foldToFit } from './fold-to-fit.ts';
import { afterMove, type Move } from './moves.ts';
import { type NodeReport, nodeReport } from './report.ts';
import { inSlices } from './slices.ts';

/** What the page needs to know of a placement to aim its camera. */
export interface Layout {
  /** Goes up with each change, so that a scene is never asked of one layout and cut from another. */
  version: number;
  bounds: Box;
  direction: Direction;
  /** The first tree that is shown, and its root's card. */
  tree: number;
  root: Box;
  shown: number;
  height: number;
  hasFolds: boolean;
  legend?: Legend;
}

/** The parts are applied in this order. */
export interface Change {
  direction?: Direction;
  tree?: number;
  /** Fold whatever cannot be read in an area of this size. */
  fitTo?: Box;
  depth?: number;
  toggle?: number;
  unfoldBelow?: number;
  reveal?: number;
}

export interface SceneRequest extends Pick<SceneOptions, 'camera' | 'view' | 'margin'> {
  version: number;
  /** The node to which the path is lit. */
  lit?: number;
}

/** One document on show. Scenes keep coming from the old placement while a new one is computed. */
export class Exploration {
  private readonly arrangement: Arrangement;
  private placement: Placement;
  private marks: Marks | undefined;
  private version = 0;
  private changes: Promise<unknown> = Promise.resolve();
  private trail: { version: number; node: number; slots: Int32Array } | undefined;

  private constructor(arrangement: Arrangement, placement: Placement) {
    this.arrangement = arrangement;
    this.placement = placement;
  }

  static async start(document: TreeDocument, firstView: Change): Promise<Exploration> {
    const arrangement = new Arrangement(document);
    apply(arrangement, firstView);
    return new Exploration(arrangement, await inSlices(arrangement.place()));
  }

  layout(): Layout {
    const { bounds, direction, shown, subject } = this.placement;
    let total = 0;
    for (let slot = 0; slot < shown.flat.rootCount; slot++) total += 1 + subject.descendants[shown.nodeAt(slot)];
    return {
      version: this.version,
      bounds,
      direction,
      tree: shown.nodeAt(0),
      root: cardBox(this.placement, 0, 0),
      shown: shown.flat.size,
      height: shown.flat.levelStart.length - 2,
      hasFolds: shown.flat.size < total,
      legend: subject.document.look?.legend,
    };
  }

  /** Changes take their turn. The answer tells where the card of `anchor` was, and where it is now. */
  change(change: Change, anchor: number): Promise<{ layout: Layout; before: Box; after: Box }> {
    const done = this.changes.then(async () => {
      const before = this.locate(anchor);
      apply(this.arrangement, change);
      this.placement = await inSlices(this.arrangement.place());
      this.version++;
      return { layout: this.layout(), before, after: this.locate(anchor) };
    });
    // The caller hears of a failure; the queue only has to go on.
    this.changes = done.catch(() => undefined);
    return done;
  }

  /** `undefined` if the layout has changed since it was asked for. */
  scene({ version, lit, ...options }: SceneRequest): Scene | undefined {
    if (version !== this.version) return undefined;
    return buildScene(this.placement, {
      ...options,
      trail: lit === undefined ? undefined : this.trailTo(lit),
      marks: this.marks,
    });
  }

  /** The document as it is drawn, with any names or data that were added since it was read. */
  get document(): TreeDocument {
    return this.arrangement.subject.document;
  }

  /** Takes another look at the same flat tree. It shows after the next change. */
  restyle(document: TreeDocument): void {
    this.arrangement.subject = new Subject(document);
  }

  /** `nodes` must ascend. */
  mark(nodes: Int32Array | undefined): void {
    this.marks = nodes && new Marks(this.document.flat, nodes);
  }

  /** The card of a node, or of the ancestor that it is folded into. */
  locate(node: number): Box {
    const slot = Math.max(0, this.shownSlot(node));
    return cardBox(this.placement, slot, depthOf(this.placement.shown.flat, slot));
  }

  isShown(node: number): boolean {
    return this.placement.shown.slotOf(node) >= 0;
  }

  nodeNear(camera: Camera, point: Point, reach: number): number | undefined {
    const slot = slotNear(this.placement, camera, point, reach);
    return slot === undefined ? undefined : this.placement.shown.nodeAt(slot);
  }

  nodeAfter(node: number, move: Move): number {
    const { shown } = this.placement;
    return shown.nodeAt(afterMove(shown.flat, Math.max(0, this.shownSlot(node)), move));
  }

  report(node: number): NodeReport {
    return nodeReport(this.arrangement.subject, node);
  }

  /** -1 for a node of a tree that is not shown. */
  private shownSlot(node: number): number {
    const { shown, subject } = this.placement;
    let at = node;
    while (at >= 0 && shown.slotOf(at) < 0) at = subject.document.flat.parent[at];
    return at < 0 ? -1 : shown.slotOf(at);
  }

  private trailTo(node: number): Int32Array | undefined {
    if (this.trail?.node !== node || this.trail.version !== this.version) {
      const slot = this.shownSlot(node);
      this.trail =
        slot < 0 ? undefined : { version: this.version, node, slots: lineage(this.placement.shown.flat, slot) };
    }
    return this.trail?.slots;
  }
}

function apply(arrangement: Arrangement, change: Change): void {
  if (change.direction) arrangement.direction = change.direction;
  if (change.tree !== undefined) arrangement.showTree(change.tree);
  if (change.fitTo) foldToFit(arrangement, change.fitTo);
  if (change.depth !== undefined) arrangement.unfoldTo(change.depth);
  if (change.toggle !== undefined) arrangement.setFolded(change.toggle, !arrangement.isFolded(change.toggle));
  if (change.unfoldBelow !== undefined) arrangement.unfoldBelow(change.unfoldBelow);
  if (change.reveal !== undefined) arrangement.reveal(change.reveal);
}
