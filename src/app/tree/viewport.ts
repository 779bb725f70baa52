import type { Size } from '../../scene/geometry.ts';
import { viewChoice } from '../../tree/document/view-list.ts';
import { Actions } from '../actions.ts';
import type { TreeCore } from './core.ts';
import type { LayoutActions } from './layout.ts';
import { isOtherSize, refitting } from './refitting.ts';
import { litNode } from './state.ts';

const DOUBLE_CLICK_MS = 350;
const PANEL_MS = 1000;
/** A window that is being dragged to a size has come to rest. */
const RESIZED_MS = 150;
/** What appears this soon after a gesture, as the minimap does, must not take the camera from the user. */
const GESTURE_MS = 1000;

/** How the tree meets a change in the room that it has. */
export class ViewportActions extends Actions {
  private readonly core: TreeCore;
  private readonly layout: LayoutActions;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private refitsUntil = 0;
  /** The size for which the view was chosen. */
  private suitedSize: Size;
  private coverTimer: ReturnType<typeof setTimeout> | undefined;
  /** The lit node and the covers, when those were last looked at. */
  private covering = '';

  constructor(core: TreeCore, layout: LayoutActions) {
    super(core.onProblem);
    this.core = core;
    this.layout = layout;
    this.suitedSize = core.camera.viewport;
    core.store.subscribe((now, before) => litNode(now) !== litNode(before) && this.expectCovers());
  }

  resize(size: Size): void {
    const { camera, feed, state } = this.core;
    if (size.width === camera.viewport.width && size.height === camera.viewport.height) return;
    camera.viewport = size;
    feed.refresh();
    // The inspector opens on a click, and the card must stay put for the second half of a double click.
    clearTimeout(this.timer);
    const wait = state.selected !== undefined ? DOUBLE_CLICK_MS : this.isOutgrown ? RESIZED_MS : 0;
    this.timer = setTimeout(() => this.adapt(), wait);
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

  /** The frame itself has changed size, as opposed to a panel having opened, and the view is none of the user's making. */
  private get isOutgrown(): boolean {
    const { camera, state } = this.core;
    const isUntouched =
      state.folding === 'elsewhere' ? camera.framing && !camera.canShowAllLegibly : this.layout.mayRefit();
    const isBare = state.selected === undefined && state.panel === undefined && !state.layout.isFiltered;
    const { width, height } = camera.viewport;
    return Boolean(isUntouched) && isBare && width * height > 0 && isOtherSize(camera.viewport, this.suitedSize);
  }

  private async adapt(): Promise<void> {
    const { camera, state } = this.core;
    const { framing, showsAll, canShowAllLegibly } = camera;
    const isIdle = state.selected === undefined;
    if (this.isOutgrown) {
      this.suitedSize = camera.viewport;
      await this.layout.change(
        refitting(camera.room, viewChoice(state.asked, state.chosen), litNode(state)),
        'readable',
      );
    } else if (this.layout.mayRefit() && isIdle && performance.now() < this.refitsUntil) {
      await this.layout.foldTo(undefined, { reveal: litNode(state) });
    } else if (framing && (state.layout.evenZoom || (state.layout.fillsArea && (isIdle || !showsAll))))
      await this.layout.change({}, framing);
    else if (framing && (isIdle || (!showsAll && (framing === 'whole' || canShowAllLegibly)))) camera.frame(framing);
    await this.layout.keepInSight();
  }
}
