import type { SteppingHost } from '../../computed/host.ts';
import type { Camera } from '../../scene/camera.ts';
import { enclosing, type Point, type Size } from '../../scene/geometry.ts';
import { type Highlights, Marks } from '../../scene/highlights.ts';
import type { Scene } from '../../scene/scene.ts';
import { OutlineLayout, type OutlineRow } from '../../scene/views/outline.ts';
import { chained } from '../../tree/document/counterparts.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { depthOf, lineage, nodeAtPath, pathOf } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import type { CharsetName } from '../../tree/printing/charsets.ts';
import type { Changed, DisplayQuestions, SceneRequest, Whereabouts } from '../interface.ts';
import { inSlices, type Task } from '../task.ts';
import { applyChange, type Change } from './change.ts';
import type { DisplayState, LaidOut } from './display-state.ts';
import type { detailNames } from './encodings.ts';
import type { Folds } from './folds.ts';
import { dueStandIns, type Grower, type Growth } from './growth.ts';
import { heldBoxes, shownSlot } from './held.ts';
import { type LayoutSummary, layoutSummary } from './layout-summary.ts';
import { afterMove, type Move } from './moves.ts';
import { type NodeReport, nodeReport } from './report.ts';
import { Search } from './search.ts';
import type { Subtotal } from './subtotals.ts';
import { allEncodings, allViews } from './views.ts';
import { Walk, type WalkOrder, type WalkStep } from './walk.ts';

const MOST_PATH_LEVELS = 100;

/** One document on show. Scenes keep coming from the old layout while a new one is computed. */
export class Display implements DisplayQuestions, SteppingHost {
  readonly state: DisplayState;
  laidOut: LaidOut;
  grower: Grower | undefined;
  private version = 0;
  private changes: Promise<unknown> = Promise.resolve();
  private trail: { version: number; node: number; slots: Int32Array } | undefined;
  private route: ReadonlySet<number> | undefined;
  private marks: Marks | undefined;
  /** While there are any, they are shown in place of the other marks. */
  private matches: Marks | undefined;
  private search: Search | undefined;
  private walk: Walk | undefined;
  private pathToLoad: readonly number[] | undefined;
  private reshaped: (Growth & { isNewData?: boolean }) | undefined;

  constructor(state: DisplayState, laidOut: LaidOut, grower?: Grower) {
    this.state = state;
    this.laidOut = laidOut;
    this.grower = grower;
  }

  /** The document as it is drawn, with any names, data or colours that were added since it was read. */
  get document(): TreeDocument {
    return this.state.treeCards.document;
  }

  layout(): LayoutSummary {
    return layoutSummary(this.state, this.laidOut, this.version);
  }

  folds(): Folds {
    return this.state.folds();
  }

  /** Changes take their turn. */
  change(change: Change, anchor: number): Task<Changed> {
    return (control) => {
      const done = this.changes.then(async () => {
        if (change.viewId && !this.state.views[change.viewId]) this.state.views = await allViews();
        if (change.fields ?? change.colourBy ?? change.sizeBy) this.state.encodings ??= await allEncodings();
        const { laidOut } = this;
        const undo = this.state.checkpoint();
        const isNewData = this.reshaped?.isNewData;
        const onlyMatches = change.onlyMatches ?? (isNewData && this.state.isFiltered ? true : undefined);
        const reshaped = this.reshaped && this.goOverTo(this.reshaped, isNewData);
        if (onlyMatches !== undefined)
          this.state.keepOnly(onlyMatches && this.search?.hits.length !== 0 ? this.matches?.flags : undefined);
        applyChange(this.state, change);
        const numbers = reshaped ?? this.grow(change);
        const followed = change.area ? undefined : this.laidOut.layout;
        try {
          // Nodes that were loaded cannot be taken back, but they are few.
          this.laidOut = await inSlices(
            this.state.layOut(undefined, { before: followed }),
            numbers ? undefined : control,
          );
        } catch (error) {
          if (!numbers) undo();
          throw error;
        }
        this.version++;
        const hits = numbers && this.search?.hits.length;
        return { layout: this.layout(), ...heldBoxes(laidOut, this.laidOut, anchor, numbers), numbers, hits };
      });
      // The caller hears of a failure; the queue only has to go on.
      this.changes = done.catch(() => undefined);
      return done;
    };
  }

  scene({ version, lit, ...options }: SceneRequest): Scene | undefined {
    return version === this.version ? this.laidOut.layout.scene({ ...options, ...this.highlights(lit) }) : undefined;
  }

  sketch(camera: Camera, viewport: Size): Scene['backdrop'] {
    return this.laidOut.layout.sketch(camera, viewport);
  }

  outlineRows(first: number, count: number, charset: CharsetName, lit?: number): OutlineRow[] {
    const { layout } = this.laidOut;
    return layout instanceof OutlineLayout ? layout.rows(first, count, charset, this.highlights(lit)) : [];
  }

  /** Takes effect with the next change. */
  restyle(document: TreeDocument, numbers?: Int32Array): void {
    const overall = chained(this.reshaped?.numbers, numbers);
    if (overall) this.reshaped = { document, numbers: overall };
    else this.state.restyle(document);
  }

  /** New data takes the document's place with the next change. */
  replace(growth: Growth, grower: Grower | undefined): void {
    this.reshaped = { ...growth, isNewData: true };
    this.grower = grower;
    this.route = undefined;
  }

  /** `nodes` must ascend. */
  mark(nodes: Int32Array | undefined): void {
    this.marks = nodes && new Marks(this.document.flat, nodes);
  }

  load(path: readonly number[]): void {
    this.pathToLoad = path;
  }

  light(route: ReadonlySet<number> | undefined): void {
    this.route = route;
  }

  findFirst(query: string): Task<number | undefined> {
    return async (control) => {
      const search = query ? new Search(this.document, query, this.state.focus) : undefined;
      this.search = search;
      if (search) await inSlices(search.until(1), control);
      else this.matches = undefined;
      return search?.hits[0];
    };
  }

  findAll(): Task<number | undefined> {
    return async (control) => {
      const { search } = this;
      if (search) await inSlices(search.until(Number.POSITIVE_INFINITY), control);
      // New data may have come meanwhile, and has then been searched.
      if (!search || this.search !== search)
        return this.search?.query === search?.query ? this.search?.hits.length : undefined;
      this.matches = new Marks(this.document.flat, Int32Array.from(search.hits).sort());
      return search.hits.length;
    };
  }

  hit(index: number): number | undefined {
    return this.search?.hits[index];
  }

  startWalk(from: number, order?: WalkOrder): void {
    this.walk = order && new Walk(this.document.flat, from, order);
  }

  stepWalk(by: 1 | -1): WalkStep | undefined {
    return this.walk?.move(by);
  }

  locate(node: number): Whereabouts {
    const { layout, shown } = this.laidOut;
    const slot = Math.max(0, this.shownSlot(node));
    const slots = depthOf(shown.flat, slot) < MOST_PATH_LEVELS ? lineage(shown.flat, slot) : [slot];
    const path = enclosing(Array.from(slots, (each) => layout.boxOf(each)));
    return { box: layout.boxOf(slot), readableZoom: layout.readableZoom(slot), path };
  }

  stateOf(node: number): 'hidden' | 'leaf' | 'folded' | 'open' {
    const { shown, treeCards } = this.laidOut;
    const slot = shown.slotOf(node);
    if (slot < 0 || shown.rests.has(slot)) return 'hidden';
    return treeCards.descendants[node] === 0 ? 'leaf' : shown.isEnd(slot) ? 'folded' : 'open';
  }

  nodeNear(camera: Camera, point: Point): number | undefined {
    const slot = this.laidOut.layout.slotNear(camera, point);
    return slot === undefined ? undefined : this.laidOut.shown.nodeAt(slot);
  }

  nodeAfter(node: number, move: Move): number {
    const { shown } = this.laidOut;
    return shown.nodeAt(afterMove(shown.flat, Math.max(0, this.shownSlot(node)), move));
  }

  pathOf(node: number): number[] {
    return pathOf(this.document.flat, node);
  }

  nodeAtPath(path: number[]): number | undefined {
    return nodeAtPath(this.document.flat, path);
  }

  report(node: number): NodeReport {
    return nodeReport(this.state.treeCards, node);
  }

  subtotals(node: number, asked?: string): Task<Subtotal[]> {
    const { document } = this;
    return async (control) => inSlices((await import('./subtotals.ts')).subtotals(document, node, asked), control);
  }

  async detailNames(): Promise<ReturnType<typeof detailNames>> {
    return (await import('./encodings.ts')).detailNames(this.document);
  }

  highlights(lit: number | undefined, withMatches = true): Highlights {
    return {
      trail: lit === undefined ? undefined : this.trailTo(lit),
      route: lit !== undefined && this.route?.has(lit) ? this.slotsOf(this.route) : undefined,
      marks: (withMatches && this.matches) || this.marks,
      orders: this.walk?.orders,
    };
  }

  /** Loads what a change has brought into view, where the tree is loaded in parts. */
  private grow({ widen, depth, unfoldBelow, toggle }: Change): Int32Array | undefined {
    const { grower } = this;
    if (!grower) return undefined;
    const unfolded = toggle ?? unfoldBelow;
    const news = grower.catchUp?.(unfolded !== undefined && !this.state.isFolded(unfolded) ? unfolded : widen);
    const caughtUp = news && this.goOverTo(news);
    const isDeep = depth === Number.POSITIVE_INFINITY || unfoldBelow !== undefined;
    const pressed = widen === undefined ? undefined : (caughtUp?.[widen] ?? widen);
    const due = dueStandIns(this.document, this.state.unfolded(), pressed, isDeep);
    const growth = due.length > 0 ? grower.grow(due, isDeep) : this.pathToLoad && grower.growAlong(this.pathToLoad);
    return chained(caughtUp, growth && this.goOverTo(growth));
  }

  /** A search goes on in the new document. */
  private goOverTo(growth: Growth, isNewData?: boolean): Int32Array {
    this.pathToLoad = this.reshaped = undefined;
    this.state.renumber(growth, isNewData);
    this.marks = this.walk = undefined;
    this.search &&= new Search(this.document, this.search.query, this.state.focus);
    if (this.search) finish(this.search.until(Number.POSITIVE_INFINITY));
    this.matches = this.search && new Marks(this.document.flat, Int32Array.from(this.search.hits).sort());
    return growth.numbers;
  }

  private shownSlot(node: number): number {
    return shownSlot(this.laidOut, node);
  }

  private slotsOf(nodes: ReadonlySet<number>): Set<number> {
    return new Set(Array.from(nodes, (node) => this.laidOut.shown.slotOf(node)));
  }

  private trailTo(node: number): Int32Array | undefined {
    if (this.trail?.node !== node || this.trail.version !== this.version) {
      const slot = this.shownSlot(node);
      this.trail =
        slot < 0 ? undefined : { version: this.version, node, slots: lineage(this.laidOut.shown.flat, slot) };
    }
    return this.trail?.slots;
  }
}
