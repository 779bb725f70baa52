import type { Change, EngineClient, Layout, Move } from '../../engine/client.ts';
import {
  boxToScreen,
  type Camera,
  cameraBetween,
  cameraPinning,
  fittedCamera,
  fittingZoom,
  focusedCamera,
  keptInView,
  LEGIBLE_ZOOM,
  moved,
  type Setting,
  toScreen,
  toTree,
  zoomOf,
} from '../../scene/camera.ts';
import { type Box, centreOf, clamp, contains, grown, type Point, type Size } from '../../scene/geometry.ts';
import type { Scene } from '../../scene/scene.ts';
import type { ViewerStore } from '../state/store.ts';
import { Animation } from './animation.ts';
import { SceneFeed } from './scene-feed.ts';

/** How far a scene reaches beyond the view, as a share of the view's size. */
const MARGIN = 0.3;
const READING_ZOOM = 0.95;
const LEAST_READABLE_ZOOM = 0.6;
/** Buttons and the legend lie over the head and the foot of the canvas. */
const CONTROLS_HEIGHT = 52;
const CLICK_REACH = 24;
const DOUBLE_CLICK_MS = 350;

/** The part of the canvas that a fitted tree fills. */
export function areaWithin({ width, height }: Size): Box {
  // A hidden frame has no size yet; the tree is fitted again once it has one.
  const view = width > 0 && height > 0 ? { width, height } : { width: 800, height: 500 };
  return grown({ x: 0, y: 0, ...view }, -clamp(view.width * 0.035, 8, 48), -Math.min(view.height / 5, CONTROLS_HEIGHT));
}

/** How the camera meets a new layout: holding a node still, or framing the tree anew, whole or so that it can be read. */
type Framing = { hold: number } | 'whole' | 'readable';

/** An open tree on screen: the camera, the selection, and the requests that they make of the engine. */
export class Stage {
  camera: Camera;
  /** Known at once, where the store's report of it takes a round trip. Set it through `select`. */
  selected: number | undefined;
  readonly engine: EngineClient;
  /** Called whenever the camera has moved. */
  onMove: (() => void) | undefined;
  private readonly store: ViewerStore;
  private readonly feed: SceneFeed;
  private readonly flight = new Animation();
  private layout: Layout;
  private size: Size;
  private area: Box;
  /** Set until the user moves the camera. A change of size then frames the tree again. */
  private framing: 'whole' | 'readable' | undefined;
  private traced: number | undefined;
  private resizeTimer: number | undefined;

  constructor(engine: EngineClient, store: ViewerStore, layout: Layout, size: Size, showWhole: boolean) {
    this.engine = engine;
    this.store = store;
    this.layout = layout;
    this.size = size;
    this.area = areaWithin(size);
    this.feed = new SceneFeed(store, () => this.requestScene());
    this.camera = this.framed(showWhole ? 'whole' : 'readable');
  }

  /** The first of the trees on show. */
  get tree(): number {
    return this.layout.tree;
  }

  firstScene(): Promise<Scene | undefined> {
    return this.requestScene();
  }

  close(): void {
    clearTimeout(this.resizeTimer);
    this.flight.stop();
    this.feed.stop();
    this.engine.close();
  }

  resize(size: Size): void {
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    this.feed.refresh();
    // The inspector opens on a click, and the card must stay put for the second half of a double click.
    clearTimeout(this.resizeTimer);
    this.resizeTimer = window.setTimeout(() => this.adaptToSize(), this.selected === undefined ? 0 : DOUBLE_CLICK_MS);
  }

  /** One step of a gesture: what was at `from` goes to `to`, and the zoom changes by `factor`. */
  drag(from: Point, to: Point, factor: number): void {
    this.flight.stop();
    this.framing = undefined;
    const camera = factor === 1 ? moved(this.camera, to.x - from.x, to.y - from.y) : this.zoomed(factor, from, to);
    this.moveTo(keptInView({ bounds: this.layout.bounds, area: areaWithin(this.size) }, camera));
  }

  /** Zooms at a point of the screen, or else at the selected node, or else in the middle. */
  zoomBy(factor: number, point?: Point): void {
    const card = this.store.getState().scene?.cards.find(({ node }) => node === this.selected);
    const at = point ?? card ?? centreOf(areaWithin(this.size));
    this.framing = undefined;
    this.flyTo(this.zoomed(factor, at, at));
  }

  fit(): void {
    this.flyTo(this.framed('whole'));
  }

  toggle(node: number): Promise<void> {
    return this.rearrange({ toggle: node }, { hold: node });
  }

  unfoldBelow(node: number): Promise<void> {
    return this.rearrange({ unfoldBelow: node }, { hold: node });
  }

  unfoldAll(): Promise<void> {
    return this.rearrange({ depth: Number.POSITIVE_INFINITY }, 'whole');
  }

  foldToFit(): Promise<void> {
    return this.rearrange({ fitTo: areaWithin(this.size) }, 'readable');
  }

  turn(): Promise<void> {
    const direction = this.layout.direction === 'down' ? 'right' : 'down';
    return this.rearrange({ direction }, this.layout.hasFolds ? 'readable' : 'whole');
  }

  async showTree(tree: number, depth?: number): Promise<void> {
    await this.select(undefined);
    if (depth === undefined) await this.rearrange({ tree, fitTo: areaWithin(this.size) }, 'readable');
    else await this.rearrange({ tree, depth }, 'whole');
  }

  async select(node: number | undefined): Promise<void> {
    this.selected = node;
    this.feed.refresh();
    const selected = node === undefined ? undefined : await this.engine.view.report(node);
    if (this.selected === node) this.store.setState({ selected });
  }

  /** Lights the path to a node without selecting it, and unfolds the way there. */
  async trace(node: number | undefined): Promise<void> {
    this.traced = node;
    this.feed.refresh();
    if (node === undefined) return;
    if (!(await this.engine.view.isShown(node)))
      await this.rearrange({ reveal: node }, this.framing ?? { hold: this.layout.tree });
    if (this.traced === node) await this.bringIntoView(node);
  }

  /** Shows what the engine has changed by itself: marks, or with `resized` the cards' content. */
  async redraw(resized = false): Promise<void> {
    if (!resized) return this.feed.refresh();
    const { framing, selected } = this;
    const refolds = framing === 'readable' && selected === undefined;
    await this.rearrange(
      refolds ? { fitTo: areaWithin(this.size) } : {},
      framing ?? { hold: selected ?? this.layout.tree },
    );
    await this.select(this.selected);
  }

  /** Selects a node that may be folded away or out of sight, and shows it legibly. */
  async goTo(node: number): Promise<void> {
    const selecting = this.select(node);
    if (!(await this.engine.view.isShown(node))) await this.rearrange({ reveal: node }, { hold: node });
    await selecting;
    await this.bringIntoView(node, true);
  }

  async step(move: Move): Promise<void> {
    await this.goTo(await this.engine.view.nodeAfter(this.selected ?? 0, this.selected === undefined ? 'first' : move));
  }

  /** A click beside the cards. In an overview it dives to the nearest node; otherwise it clears the selection. */
  async clickAt(point: Point): Promise<void> {
    const isOverview = Boolean(this.store.getState().scene?.overview.length);
    const node = isOverview ? await this.engine.view.nodeNear(this.camera, point, CLICK_REACH) : undefined;
    await (node === undefined ? this.select(undefined) : this.goTo(node));
  }

  private get setting(): Setting {
    return { bounds: this.layout.bounds, area: this.area };
  }

  private adaptToSize(): void {
    const { bounds } = this.layout;
    const isCutOff = !contains({ x: 0, y: 0, ...this.size }, boxToScreen(this.camera, bounds));
    const canShowAll =
      this.framing === 'whole' || fittingZoom({ bounds, area: areaWithin(this.size) }) >= LEAST_READABLE_ZOOM;
    if (this.framing && (this.selected === undefined || (isCutOff && canShowAll)))
      this.flyTo(this.framed(this.framing));
    else if (this.selected !== undefined) void this.bringIntoView(this.selected);
  }

  private zoomed(factor: number, from: Point, to: Point): Camera {
    return cameraPinning(this.setting, zoomOf(this.camera) * factor, toTree(this.camera, from), to);
  }

  /** The area changes only here, since an overview's proportions depend on it and would jump in mid-gesture. */
  private framed(framing: 'whole' | 'readable'): Camera {
    this.framing = framing;
    this.area = areaWithin(this.size);
    if (framing === 'whole' || fittingZoom(this.setting) >= LEAST_READABLE_ZOOM) return fittedCamera(this.setting);
    return focusedCamera(this.setting, READING_ZOOM, centreOf(this.layout.root));
  }

  private async bringIntoView(node: number, legibly = false): Promise<void> {
    const box = await this.engine.view.locate(node);
    if (legibly && zoomOf(this.camera) < LEGIBLE_ZOOM) {
      this.framing = undefined;
      this.area = areaWithin(this.size);
      return this.flyTo(cameraPinning(this.setting, READING_ZOOM, centreOf(box), centreOf(this.area)));
    }
    const card = boxToScreen(this.camera, box);
    const area = areaWithin(this.size);
    const isInSight = (from: number, length: number, limit: number): boolean => from >= 0 && from + length <= limit;
    const x = isInSight(card.x, card.width, this.size.width)
      ? card.x
      : clamp(card.x, area.x, area.x + area.width - card.width);
    const y = isInSight(card.y, card.height, this.size.height)
      ? card.y
      : clamp(card.y, area.y, area.y + area.height - card.height);
    if (x !== card.x || y !== card.y) this.flyTo(moved(this.camera, x - card.x, y - card.y));
  }

  private async rearrange(change: Change, framing: Framing): Promise<void> {
    this.store.setState({ isArranging: true });
    if (typeof framing === 'object') this.framing = undefined;
    const anchor = typeof framing === 'object' ? framing.hold : this.layout.tree;
    const { layout, before, after } = await this.engine.view.change(change, anchor);
    this.flight.stop();
    const seenFrom = this.camera;
    this.layout = layout;
    if (typeof framing === 'object') {
      this.camera = cameraPinning(
        this.setting,
        zoomOf(seenFrom),
        centreOf(after),
        toScreen(seenFrom, centreOf(before)),
      );
    } else {
      this.camera = this.framed(framing);
    }
    const scene = await this.requestScene();
    if (!scene) return;
    this.feed.foldInto(scene, seenFrom);
    this.store.setState({ layout, isArranging: false });
  }

  private flyTo(target: Camera): void {
    const start = this.camera;
    const doublings = Math.abs(Math.log2(zoomOf(target) / zoomOf(start)));
    this.flight.run(Math.min(1100, 240 + 80 * doublings), (share) =>
      this.moveTo(share < 1 ? cameraBetween(this.setting, start, target, share) : target),
    );
  }

  private moveTo(camera: Camera): void {
    this.camera = camera;
    this.onMove?.();
    this.feed.follow(camera, this.size);
  }

  private requestScene(): Promise<Scene | undefined> {
    const { camera, size: view, selected } = this;
    return this.engine.view.scene({
      version: this.layout.version,
      camera,
      view,
      margin: MARGIN,
      lit: selected ?? this.traced,
    });
  }
}
