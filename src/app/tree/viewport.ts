import type { Size } from '../../scene/geometry.ts';
import { Actions } from '../actions.ts';
import type { TreeCore } from './core.ts';
import type { LayoutActions } from './layout.ts';
import { litNode } from './state.ts';

const DOUBLE_CLICK_MS = 350;
const PANEL_MS = 1000;
/** What appears this soon after a gesture, as the minimap does, must not take the camera from the user. */
const GESTURE_MS = 1000;

/** How the tree meets a change in the room that it has. */
export class ViewportActions extends Actions {
  private readonly core: TreeCore;
  private readonly layout: LayoutActions;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private refitsUntil = 0;
  private coverTimer: ReturnType<typeof setTimeout> | undefined;
  /** The lit node and the covers, when those were last looked at. */
  private covering = '';

  constructor(core: TreeCore, layout: LayoutActions) {
    super(core.onProblem);
    this.core = core;
    this.layout = layout;
    core.store.subscribe((now, before) => litNode(now) !== litNode(before) && this.expectCovers());
  }

  resize(size: Size): void {
    const { camera, feed, state } = this.core;
    if (size.width === camera.viewport.width && size.height === camera.viewport.height) return;
    camera.viewport = size;
    feed.refresh();
    // The inspector opens on a click, and the card must stay put for the second half of a double click.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.adapt(), state.selected === undefined ? 0 : DOUBLE_CLICK_MS);
  }

  /** The tree was folded to fit before its own panel opened or the last one's closed, and is fitted again once it has. */
  expectResize(): void {
    this.refitsUntil = performance.now() + PANEL_MS;
  }

  /** Something may have come to lie over the lit node. */
  expectCovers(): void {
    clearTimeout(this.coverTimer);
    this.coverTimer = setTimeout(() => this.uncover(), DOUBLE_CLICK_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    clearTimeout(this.coverTimer);
  }

  private async uncover(): Promise<void> {
    const { camera, state, display } = this.core;
    const lit = litNode(state);
    const before = this.covering;
    this.covering = JSON.stringify([lit, lit !== undefined && camera.covers()]);
    if (lit === undefined || this.covering === before) return;
    const { box } = await display.locate(lit);
    if (performance.now() - camera.draggedAt > GESTURE_MS) camera.uncover(box);
  }

  private async adapt(): Promise<void> {
    const { camera, state } = this.core;
    const { framing, showsAll, canShowAllLegibly } = camera;
    const isIdle = state.selected === undefined;
    if (this.layout.mayRefit() && isIdle && performance.now() < this.refitsUntil) {
      await this.layout.foldTo(undefined, { reveal: litNode(state) });
    } else if (framing && (state.layout.evenZoom || (state.layout.fillsArea && (isIdle || !showsAll))))
      await this.layout.change({}, framing);
    else if (framing && (isIdle || (!showsAll && (framing === 'whole' || canShowAllLegibly)))) camera.frame(framing);
    await this.layout.keepInSight();
  }
}
