import type { Move } from '../../engine/display/moves.ts';
import type { Point } from '../../scene/geometry.ts';
import { VIEW_LIST } from '../../tree/document/view-list.ts';
import { Actions } from '../actions.ts';
import type { TreeCore } from './core.ts';
import type { LayoutActions } from './layout.ts';
import { litNode } from './state.ts';

/** `in` and `out` unfold or fold the selected node if they can, and otherwise go to its child or parent. */
type KeyMove = Move | 'in' | 'out' | 'toggle';

/** Which node is selected, pointed at or traced. */
export class SelectionActions extends Actions {
  private readonly core: TreeCore;
  private readonly layout: LayoutActions;
  private steps: Promise<unknown> = Promise.resolve();

  constructor(core: TreeCore, layout: LayoutActions) {
    super(core.onProblem);
    this.core = core;
    this.layout = layout;
  }

  select(node: number): void {
    this.core.set({ selected: node, pointed: undefined });
  }

  clear(): void {
    this.core.set({ selected: undefined });
  }

  /** Selects a node that may be folded away or out of sight, and shows it legibly. */
  async goTo(given: number): Promise<void> {
    this.select(given);
    const node = await this.core.current(given);
    await this.layout.reveal(node, { hold: node });
    if (this.core.state.selected === node) await this.layout.bringIntoSight(node, 'legible');
  }

  /** Shows a hit of a search or a step of a walk, without selecting it. */
  async point(node: number | undefined): Promise<void> {
    this.core.set({ pointed: node });
    this.core.feed.refresh();
    if (node === undefined) return;
    const { framing } = this.core.camera;
    await this.layout.reveal(node, { hold: framing ? this.core.state.layout.top : node });
    // To unfold the way is not to move the camera, which may still draw back to keep the root in sight.
    this.core.camera.framing ??= framing;
    const { sumsUpFolds } = VIEW_LIST[this.core.state.layout.viewId];
    if (sumsUpFolds && (await this.core.display.stateOf(node)) === 'folded')
      await this.layout.change({ toggle: node }, { hold: node });
    if (this.core.state.pointed === node) await this.layout.bringIntoSight(node, 'legible');
  }

  /** Lights the path of a sample that `panel` explains. With `isQuiet`, nothing is unfolded and the camera stays. */
  async trace(node: number | undefined, panel: string, isQuiet = false): Promise<void> {
    const { core } = this;
    core.set({ traced: node === undefined ? undefined : { node, panel }, ...(!isQuiet && { pointed: undefined }) });
    core.feed.refresh();
    if (node === undefined || isQuiet) return;
    await this.layout.reveal(node);
    if (core.state.traced?.node === node) await this.layout.bringIntoSight(node, 'path');
  }

  /** A click beside the cards goes to a node there that is too small for one, or else clears the selection. */
  async clickAt(point: Point): Promise<void> {
    const node = await this.core.display.nodeNear(this.core.camera.position, point);
    return node === undefined ? this.clear() : this.goTo(node);
  }

  /** Keys can come faster than the engine answers, and each must start where the last one ended. */
  step(move: KeyMove): Promise<void> {
    const done = this.steps.then(() => this.take(move));
    this.steps = done.catch(() => undefined);
    return done;
  }

  private async take(move: KeyMove): Promise<void> {
    await this.core.renumbering;
    const { state, display } = this.core;
    const node = state.selected;
    if (node === undefined) return this.goTo(litNode(state) ?? state.layout.top);
    const fold = await display.stateOf(node);
    const toggling = { folded: 'in', open: 'out', leaf: undefined, hidden: undefined }[fold];
    if (toggling && (move === toggling || move === 'toggle')) return this.layout.toggle(node);
    if (move === 'toggle') return undefined;
    return this.goTo(await display.nodeAfter(node, move === 'in' ? 'child' : move === 'out' ? 'parent' : move));
  }
}
