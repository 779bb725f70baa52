import { CANCELLED, Failure, titled } from '../../engine/client.ts';
import type { Change } from '../../engine/display/change.ts';
import type { Changed } from '../../engine/interface.ts';
import { viewChoice } from '../../tree/document/view-list.ts';
import { Actions } from '../actions.ts';
import type { Manner } from '../camera/showing.ts';
import type { Framing } from '../camera/tree-camera.ts';
import { steadyNode } from './anchor.ts';
import type { TreeCore } from './core.ts';
import { litNode, renumbered, type TreeState } from './state.ts';

/** How the camera meets a new layout: holding a node still, or framing the tree anew. */
export type Aim = { hold: number } | Framing;

/** The parts of a change that name a node. */
const NODE_PARTS = ['focus', 'toggle', 'unfoldBelow', 'widen', 'reveal'] as const;

/** Folds, views and focus: all that lays the tree out anew. */
export class LayoutActions extends Actions {
  private readonly core: TreeCore;
  private turns: Promise<unknown> = Promise.resolve();
  /** For each turn that waits: how the nodes were renumbered since it was asked for. */
  private readonly missed = new Set<Int32Array[]>();

  constructor(core: TreeCore) {
    super(core.onProblem);
    this.core = core;
  }

  /** Changes take their turn, since the camera must meet each layout from the one before. */
  change(change: Change, aim: Aim): Promise<void> {
    return this.inTurn((now) => {
      const parts = NODE_PARTS.flatMap((part) => (typeof change[part] === 'number' ? [[part, now(change[part])]] : []));
      if (parts.some(([, node]) => node === -1)) throw new Failure(CANCELLED);
      const aimNow = typeof aim === 'string' ? aim : { hold: Math.max(0, now(aim.hold)) };
      return this.apply({ ...change, ...Object.fromEntries(parts) }, aimNow);
    });
  }

  /** Shows the news of a node's late children. */
  catchUp(node: number): Promise<void> {
    return this.inTurn(async (now) => {
      const { display, state, camera } = this.core;
      const anchor = steadyNode(state, camera, now(node));
      await this.meet(await display.change({ area: this.areaToFill() }, anchor));
    });
  }

  /** As `OpenTree.update`. `onReplace` is told just before the store has the new document. */
  update(given: Pick<TreeState, 'input' | 'provenance'>, onReplace: () => void): Promise<boolean> {
    return this.inTurn(async () => {
      const { client, state, camera } = this.core;
      const mayRefit = camera.framing === 'readable' && state.selected === undefined;
      const how = { change: { area: this.areaToFill() }, anchor: steadyNode(state, camera), mayRefit };
      const updated = await client
        .remote()
        .update(given.input, how)
        .catch(titled(`Cannot update ${given.input.name}`));
      if (!updated) return false;
      const { input = given.input, ...changed } = updated;
      onReplace();
      await this.meet(changed, undefined, { ...given, input, traced: undefined });
      return true;
    }, true);
  }

  async toggle(node: number): Promise<void> {
    const { summary } = this.core.state;
    await this.change({ toggle: node }, { hold: node });
    // A row becomes a card beyond its record, which may be off the screen.
    if (this.core.state.layout.records && this.core.state.summary === summary) await this.bringIntoSight(node);
  }

  unfoldBelow(node: number): Promise<void> {
    return this.change({ unfoldBelow: node }, { hold: node });
  }

  unfoldAll(): Promise<void> {
    return this.foldTo(Number.POSITIVE_INFINITY);
  }

  /** Without a depth, to the levels that can be read. */
  foldTo(depth?: number, change: Change = {}): Promise<void> {
    if (depth !== undefined) return this.change({ ...change, depth }, 'whole');
    return this.change({ ...change, fitTo: this.core.camera.room }, 'readable');
  }

  /** One level more unfolds all that lies above it. One level less only folds. */
  stepDepth(by: 1 | -1): Promise<void> {
    const depth = Math.max(0, this.core.state.layout.height + by);
    return by > 0 ? this.foldTo(depth) : this.change({ foldFrom: depth }, this.core.camera.framing ?? 'readable');
  }

  /** Another view or direction, with the same selection. The folds stay too, unless they were only made to fit. */
  async showAs(change: Change): Promise<void> {
    const { core } = this;
    const { chosen, layout, selected } = core.state;
    core.set({ chosen: viewChoice(chosen, { ...change, layout: change.viewId }) });
    const viewId = change.viewId ?? layout.viewId;
    const resizesNodes =
      (viewId === 'flow') !== (layout.viewId === 'flow') ||
      (change.density ?? layout.density) !== layout.density ||
      (change.records ?? layout.records) !== layout.records;
    if (resizesNodes && core.camera.framing === 'readable')
      await this.foldTo(undefined, { ...change, reveal: selected });
    else await this.change(change, layout.hasFolds ? 'readable' : 'whole');
    await this.keepInSight();
  }

  /** Puts a detail on the cards, or takes it off. The folds stay, and so does a camera that the user has moved. */
  showField(field: string, isShown: boolean): Promise<void> {
    return this.inTurn(() => {
      const { core } = this;
      const { chosen, layout, selected } = core.state;
      const fields = [...layout.fields.filter((each) => each !== field), ...(isShown ? [field] : [])];
      core.set({ chosen: { ...chosen, fields } });
      return this.apply({ fields }, core.camera.framing ?? { hold: selected ?? layout.top });
    });
  }

  /** Shows one subtree alone, or without a node the whole tree again. */
  async focusOn(node: number | undefined): Promise<void> {
    const left = this.core.state.layout.top;
    await this.foldTo(undefined, { focus: node ?? null, reveal: node === undefined ? left : undefined });
    if (node === undefined) await this.bringIntoSight(left);
  }

  showTree(tree: number, depth?: number): Promise<void> {
    this.core.set({ selected: undefined });
    return this.foldTo(depth, { tree });
  }

  /** Shows the cards' new content. With `mayRefold`, a tree that the user has not arranged is folded to fit again. */
  restyle(mayRefold = false): Promise<void> {
    const { framing, room } = this.core.camera;
    const { selected, layout } = this.core.state;
    const fitTo = mayRefold && framing === 'readable' && selected === undefined ? room : undefined;
    return this.change({ fitTo }, framing ?? { hold: selected ?? layout.top });
  }

  /** Unfolds the way to a node, if it is hidden. By default the rest stays as it is framed. */
  async reveal(given: number, aim?: Aim): Promise<void> {
    const { core } = this;
    const node = await core.current(given);
    if ((await core.display.stateOf(node)) !== 'hidden') return;
    await this.change(
      { reveal: node },
      (typeof aim === 'object' && aim.hold === given ? { hold: node } : aim) ??
        core.camera.framing ?? { hold: core.state.layout.top },
    );
  }

  async bringIntoSight(node: number, manner: Manner = 'node'): Promise<void> {
    this.core.camera.show(await this.core.display.locate(node), manner);
  }

  /** After the room or the view has changed: a traced path, or else the node that is lit. */
  async keepInSight(): Promise<void> {
    const { state } = this.core;
    const lit = litNode(state);
    if (lit !== undefined) await this.bringIntoSight(lit, lit === state.traced?.node ? 'path' : 'node');
  }

  /** `work` is told what has become of the nodes that were named when it was asked for: -1 if they are gone. */
  private inTurn<Result>(work: (now: (node: number) => number) => Promise<Result>, renumbers = false): Promise<Result> {
    const { core } = this;
    const missed: Int32Array[] = [];
    this.missed.add(missed);
    const done = this.turns.then(async () => {
      this.missed.delete(missed);
      if (renumbers || core.state.summary.isPartial) core.expectRenumbering();
      try {
        return await work((node) => missed.reduce((at, numbers) => numbers[at] ?? -1, node));
      } finally {
        core.renumbered();
      }
    });
    this.turns = done.catch(() => undefined);
    return done;
  }

  /** The views that fill the screen are laid out anew on each change, so there is nothing to hold still. */
  private get filling(): Framing | undefined {
    return this.core.state.layout.evenZoom === undefined ? undefined : this.core.camera.framing;
  }

  private areaToFill(): Change['area'] {
    return this.filling && this.core.camera.room;
  }

  private async apply(change: Change, aim: Aim): Promise<void> {
    const { core } = this;
    const framing = typeof aim === 'string' ? aim : this.filling;
    const anchor = typeof aim === 'string' ? core.state.layout.top : aim.hold;
    const changed = await core
      .run('Arranging', ({ display }) => display.change({ ...change, area: framing && core.camera.room }, anchor))
      .catch(titled('Cannot arrange the tree'));
    await this.meet(changed, { framing, isFilterChange: change.onlyMatches !== undefined });
    const toggled = change.toggle ?? change.unfoldBelow;
    if (toggled !== undefined) core.set({ toggled: { node: changed.numbers?.[toggled] ?? toggled } });
  }

  /** Brings the page to a layout that the engine has made. Without `asked`, the change was not the user's. */
  private async meet(
    { layout, numbers, hits, ...held }: Changed,
    asked?: { framing?: Framing; isFilterChange: boolean },
    more?: Partial<TreeState>,
  ): Promise<void> {
    const { core } = this;
    const { camera } = core;
    // A field that the tree lacks is among its warnings.
    const hasNews = numbers || String(layout.fields) !== String(core.state.layout.fields);
    const summary = hasNews ? await core.client.remote().summary() : core.state.summary;
    const regained = (): Framing | undefined =>
      this.filling ?? (camera.wouldLose(layout, held) ? (camera.framing ?? 'readable') : undefined);
    const framing = asked ? asked.framing : regained();

    const next = (): TreeState => {
      const { layout: previous } = core.state;
      const search = { ...core.state.search };
      // Going to a node that is no match lifts the filter.
      if (previous.isFiltered && !layout.isFiltered && !asked?.isFilterChange) search.onlyMatches = false;
      if (hits !== undefined) [search.count, search.index] = [hits, Math.max(0, Math.min(search.index, hits - 1))];
      const state = numbers ? renumbered(core.state, numbers) : core.state;
      return { ...state, layout, summary, search, ...more };
    };
    // The layout, the camera and the scene change in one step, once the scene is here.
    const scene = await core.requestScene(next(), camera.meeting(layout, framing ?? held));
    const seenFrom = camera.position;
    if (asked || framing) camera.adopt(layout, framing ?? held);
    else camera.carry(layout, held);
    if (numbers) for (const missed of this.missed) missed.push(numbers);
    core.renumbered(numbers);
    core.set(next());
    if (scene) core.feed.foldInto(scene, seenFrom, asked !== undefined);
  }
}
