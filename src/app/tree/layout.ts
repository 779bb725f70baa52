import { CANCELLED, Failure, titled } from '../../engine/client.ts';
import type { Change } from '../../engine/display/change.ts';
import type { Changed } from '../../engine/interface.ts';
import { PHONE_WIDTH } from '../../scene/camera.ts';
import { enclosing } from '../../scene/geometry.ts';
import { viewChoice } from '../../tree/document/view-list.ts';
import { Actions } from '../actions.ts';
import type { Manner } from '../camera/showing.ts';
import type { CameraStart, Framing } from '../camera/tree-camera.ts';
import { steadyNode } from './anchor.ts';
import { type Arrangement, arrangementOf, foldingAfter } from './arrangement.ts';
import type { Deed, TreeCore } from './core.ts';
import { litNode, renumbered, type TreeState } from './state.ts';

/** How the camera meets a new layout: holding a node still, framing the tree anew, or going where it once was. */
export type Aim = { hold: number } | CameraStart;

const heldBy = (aim?: Aim): number | undefined => (typeof aim === 'object' && 'hold' in aim ? aim.hold : undefined);

/** The parts of a change that name a node. */
const NODE_PARTS = ['focus', 'toggle', 'unfoldBelow', 'widen', 'reveal'] as const;

const FOLDING: Deed = { name: 'folding' };

/** Folds, views and focus: all that lays the tree out anew. */
export class LayoutActions extends Actions {
  private readonly core: TreeCore;
  private turns: Promise<unknown> = Promise.resolve();
  /** For each turn that waits: how the nodes were renumbered since it was asked for. */
  private readonly missed = new Set<Int32Array[]>();
  /** How the user left the other subtrees and trees that have been on show. */
  private readonly visited = new Map<string, Arrangement>();

  constructor(core: TreeCore) {
    super(core.onProblem);
    this.core = core;
  }

  /** Changes take their turn, since the camera must meet each layout from the one before. A deed can be undone. */
  change(change: Change, aim: Aim, deed?: Deed): Promise<void> {
    return this.inTurn(async (now) => {
      const parts = NODE_PARTS.flatMap((part) => (typeof change[part] === 'number' ? [[part, now(change[part])]] : []));
      if (parts.some(([, node]) => node === -1)) throw new Failure(CANCELLED);
      const held = heldBy(aim);
      const { summary } = this.core.state;
      const [before] = await Promise.all([
        deed && arrangementOf(this.core, this.core.display),
        this.apply(
          { ...change, ...Object.fromEntries(parts) },
          held === undefined ? aim : { hold: Math.max(0, now(held)) },
        ),
      ]);
      // Nodes that were loaded cannot be taken back.
      if (deed && before && summary === this.core.state.summary) this.core.recorder.arranged(deed, before);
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
    await this.change({ toggle: node }, { hold: node }, FOLDING);
    if (this.core.state.summary !== summary) return;
    // A row becomes a card beyond its record, which may be off the screen.
    if (this.core.state.layout.records) await this.bringIntoSight(node);
    else if (this.core.camera.room.width < PHONE_WIDTH) await this.showNextLevel(node);
  }

  /** Shows more of the siblings that a node stands for. */
  widen(node: number): Promise<void> {
    return this.change({ widen: node }, { hold: node }, FOLDING);
  }

  unfoldBelow(node: number): Promise<void> {
    return this.change({ unfoldBelow: node }, { hold: node }, FOLDING);
  }

  unfoldAll(): Promise<void> {
    return this.refold(Number.POSITIVE_INFINITY);
  }

  /** As `foldTo`, at the user's word. */
  async refold(depth?: number): Promise<void> {
    await this.foldTo(depth, {}, this.refolding());
  }

  /** Without a depth, to the levels that can be read. */
  foldTo(depth?: number, change: Change = {}, deed?: Deed): Promise<void> {
    if (depth !== undefined) return this.change({ ...change, depth }, 'whole', deed);
    return this.change({ ...change, fitTo: this.core.camera.room }, 'readable', deed);
  }

  /** One level more unfolds all that lies above it. One level less only folds. The way to a search's hit stays open. */
  async stepDepth(by: 1 | -1): Promise<void> {
    const { core } = this;
    const { level, layout, search, pointed, selected } = core.state;
    const depth = Math.max(0, (level ?? layout.height) + by);
    const reveal = search.count ? (pointed ?? selected) : undefined;
    if (by > 0) await this.foldTo(depth, { reveal }, this.refolding());
    else await this.change({ foldFrom: depth, reveal }, core.camera.framing ?? 'readable', FOLDING);
    if (reveal === undefined) return;
    if (depth < core.state.layout.height) core.set({ level: depth });
    await this.bringIntoSight(reveal, 'legible');
  }

  /** Another view or direction, with the same selection. The folds stay too, unless they were only made to fit. */
  async showAs(change: Change): Promise<void> {
    const { core } = this;
    const { layout } = core.state;
    const viewId = change.viewId ?? layout.viewId;
    const resizesNodes =
      (viewId === 'flow') !== (layout.viewId === 'flow') ||
      (change.density ?? layout.density) !== layout.density ||
      (change.records ?? layout.records) !== layout.records;
    const deed = change.sizeBy === undefined ? { name: 'changing the view' } : undefined;
    if (resizesNodes && this.mayRefit()) await this.foldTo(undefined, { ...change, reveal: litNode(core.state) }, deed);
    else await this.change(change, layout.hasFolds ? 'readable' : 'whole', deed);
    core.set({ chosen: viewChoice(core.state.chosen, { ...change, layout: change.viewId }) });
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
    const name = node === undefined ? 'leaving the focus' : 'focusing';
    await this.turnTo({ focus: node ?? null, reveal: node === undefined ? left : undefined }, { name });
    if (node === undefined) await this.bringIntoSight(left);
  }

  showTree(tree: number, depth?: number): Promise<void> {
    this.core.set({ selected: undefined });
    return this.turnTo({ tree, depth });
  }

  /** Goes back to an earlier arrangement, and gives the one that it leaves. */
  putBack({ view, folds, camera, ...state }: Arrangement): Promise<Arrangement> {
    return this.inTurn(async () => {
      const left = await arrangementOf(this.core, this.core.display);
      await this.apply({ ...view, folds }, camera);
      this.core.set(state);
      return left;
    });
  }

  /** Shows the cards' new content. With `mayRefold`, a tree that was folded only to fit is fitted again. */
  restyle(mayRefold = false): Promise<void> {
    const { camera, state } = this.core;
    const refits = mayRefold && this.mayRefit() && state.layout.hasFolds && state.selected === undefined;
    const change = refits ? { fitTo: camera.room, reveal: litNode(state) } : {};
    return this.change(change, camera.framing ?? { hold: state.selected ?? state.layout.top });
  }

  /** Whether the folds and the camera are still as they were made to fit. */
  mayRefit(): boolean {
    return this.core.state.folding === 'toFit' && this.core.camera.framing === 'readable';
  }

  /** Unfolds the way to a node, if it is hidden. By default the rest stays as it is framed. */
  async reveal(given: number, aim?: Aim): Promise<void> {
    const { core } = this;
    const node = await core.current(given);
    if ((await core.display.stateOf(node)) !== 'hidden') return;
    await this.change(
      { reveal: node },
      (heldBy(aim) === given ? { hold: node } : aim) ?? core.camera.framing ?? { hold: core.state.layout.top },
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

  /** On a phone, what unfolds lies beyond the edge of the screen. */
  private async showNextLevel(node: number): Promise<void> {
    const { display, camera, state } = this.core;
    if (state.layout.evenZoom || (await display.stateOf(node)) !== 'open') return;
    const [at, child] = await Promise.all([
      display.locate(node),
      display.locate(await display.nodeAfter(node, 'child')),
    ]);
    const { x, y, width, height } = enclosing([at.box, child.box]);
    const runsDown = state.layout.viewId === 'tidy' && state.layout.direction === 'down';
    camera.show({ ...at, box: { ...at.box, ...(runsDown ? { y, height } : { x, width }) } }, 'node');
  }

  /** Folding the whole tree anew loses the folds that were made by hand. */
  private refolding(): Deed {
    return this.core.state.folding === 'byHand' ? { ...FOLDING, notice: 'Your folds were replaced.' } : FOLDING;
  }

  /** Shows another subtree or tree: as the user left it, or else folded anew. */
  private async turnTo({ depth, ...change }: Change, deed?: Deed): Promise<void> {
    const { core, visited } = this;
    const { summary } = core.state;
    const left = await this.inTurn(() => arrangementOf(core, core.display));
    const { tree, focus } = left.folds;
    if (left.folding === 'toFit') visited.delete(`${tree} ${focus}`);
    else visited.set(`${tree} ${focus}`, left);
    if (core.state.summary !== summary) throw new Failure(CANCELLED);
    const known = visited.get(`${change.tree ?? tree} ${change.focus ?? undefined}`);
    if (!known) return this.foldTo(depth, change, deed);
    const isSameView = JSON.stringify(known.view) === JSON.stringify(left.view);
    await this.change({ ...change, folds: known.folds }, isSameView ? known.camera : 'readable', deed);
    return core.set({ folding: known.folding });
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
    const framing = typeof aim === 'object' && 'hold' in aim ? this.filling : aim;
    const anchor = heldBy(aim) ?? core.state.layout.top;
    const area = typeof framing === 'string' ? core.camera.room : undefined;
    const changed = await core
      .run('Arranging', ({ display }) => display.change({ ...change, area }, anchor))
      .catch(titled('Cannot arrange the tree'));
    const folding = foldingAfter(change);
    const asked = { framing, isFilterChange: change.onlyMatches !== undefined };
    await this.meet(
      changed,
      asked,
      (folding || change.folds) && { folding: folding ?? core.state.folding, level: undefined },
    );
    const toggled = change.toggle ?? change.unfoldBelow;
    if (toggled !== undefined) core.set({ toggled: { node: changed.numbers?.[toggled] ?? toggled } });
  }

  /** Brings the page to a layout that the engine has made. Without `asked`, the change was not the user's. */
  private async meet(
    { layout, numbers, hits, ...held }: Changed,
    asked?: { framing?: CameraStart; isFilterChange: boolean },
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
    if (numbers) this.visited.clear();
    core.renumbered(numbers);
    core.set(next());
    if (scene) core.feed.foldInto(scene, seenFrom, asked !== undefined);
  }
}
