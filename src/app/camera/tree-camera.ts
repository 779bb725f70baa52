import type { LayoutSummary } from '../../engine/display/layout-summary.ts';
import type { Changed, Opened, Whereabouts } from '../../engine/interface.ts';
import {
  boxToScreen,
  type Camera,
  cameraBetween,
  cameraPinning,
  fittedCamera,
  fittingZoom,
  focusedCamera,
  keptInView,
  leastCardsZoom,
  moved,
  type Setting,
  toScreen,
  toTree,
  zoomOf,
} from '../../scene/camera.ts';
import { type Box, centreOf, clamp, contains, grown, type Point, type Size } from '../../scene/geometry.ts';
import { Animation } from './animation.ts';
import { cameraShowing, type Manner, READING_ZOOM } from './showing.ts';
import { shiftClear } from './uncovering.ts';

/** A little below what a tree is folded to, so that rounding does not lose it. */
const ZOOM_SLACK = 0.02;
/** Lines of text are set smaller than cards, and are 10 px high at this zoom. */
const LEAST_ZOOM_OF_LINES = 0.83;
/** Buttons and the legend lie over the head and the foot of the canvas. */
const CONTROLS_HEIGHT = 58;

/** The part of the canvas that a fitted tree fills. */
export function areaWithin({ width, height }: Size): Box {
  // A hidden frame has no size yet; the tree is fitted again once it has one.
  const viewport = width > 0 && height > 0 ? { width, height } : { width: 800, height: 500 };
  return grown(
    { x: 0, y: 0, ...viewport },
    -clamp(viewport.width * 0.035, 8, 48),
    -Math.min(viewport.height / 6, CONTROLS_HEIGHT),
  );
}

/** All of the tree, or as much as can be read. */
export type Framing = 'whole' | 'readable';

export type CameraStart = Framing | NonNullable<Opened['camera']>;

/** How the camera meets a new layout: framed anew, as saved, or with what was at `before` and is now at `after` held still. */
type Meeting = CameraStart | Pick<Changed, 'before' | 'after'>;

/** Whether a layout can be read at `zoom`, which is by default the one that shows all of it. */
export function canShowLegibly({ bounds, evenZoom, legibleZoom }: LayoutSummary, area: Box, zoom?: number): boolean {
  const least = legibleZoom ? LEAST_ZOOM_OF_LINES : leastCardsZoom(area) - ZOOM_SLACK;
  return evenZoom !== undefined || (zoom ?? fittingZoom({ bounds, area })) >= least;
}

/** The camera, and all the ways it moves. It is no part of the store, since it changes every frame. */
export class TreeCamera {
  position: Camera;
  viewport: Size;
  /** Set until the user moves the camera. A change of size then frames the tree again. */
  framing: Framing | undefined;
  /** Measures what floats over the canvas. */
  covers: () => Box[] = () => [];
  /** When the user last moved the camera by hand. */
  draggedAt = Number.NEGATIVE_INFINITY;
  /** The room when the tree was last framed. An overview's proportions depend on it, and must not jump in a gesture. */
  private area: Box;
  private readonly currentLayout: () => LayoutSummary;
  private readonly flight = new Animation();
  private route: { start: Camera; target: Camera } | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(currentLayout: () => LayoutSummary, viewport: Size, start: CameraStart) {
    this.currentLayout = currentLayout;
    this.viewport = viewport;
    this.area = this.room;
    this.position = this.aimAt(this.layout, start);
  }

  get room(): Box {
    return areaWithin(this.viewport);
  }

  /** Returns the way to stop listening. */
  onMove(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  stop(): void {
    this.flight.stop();
  }

  /** Where the camera is, in terms that outlast a change of screen. Nothing if it only frames the tree. */
  saved(): Opened['camera'] {
    const { x, y, width, height } = this.layout.bounds;
    const middle = toTree(this.position, centreOf(this.room));
    return this.framing
      ? undefined
      : { x: (middle.x - x) / width, y: (middle.y - y) / height, zoom: zoomOf(this.position) };
  }

  get isFlying(): boolean {
    return this.flight.isRunning;
  }

  get showsAll(): boolean {
    return contains({ x: 0, y: 0, ...this.viewport }, boxToScreen(this.position, this.layout.bounds));
  }

  get canShowAllLegibly(): boolean {
    return canShowLegibly(this.layout, this.room);
  }

  /** One step of a gesture: what was at `from` goes to `to`, and the zoom changes by `factor`. */
  drag(from: Point, to: Point, factor: number): void {
    this.flight.stop();
    this.draggedAt = performance.now();
    this.framing = undefined;
    const camera = factor === 1 ? moved(this.position, to.x - from.x, to.y - from.y) : this.zoomed(factor, from, to);
    this.moveTo(keptInView({ ...this.setting, area: this.room }, camera));
  }

  /** Puts a point of the tree in the middle at once. */
  centreOn(point: Point): void {
    this.drag(toScreen(this.position, point), centreOf(this.room), 1);
  }

  panBy(x: number, y: number): void {
    this.framing = undefined;
    this.flyTo(keptInView(this.setting, moved(this.position, x, y)));
  }

  zoomBy(factor: number, at = centreOf(this.room)): void {
    this.framing = undefined;
    this.flyTo(this.zoomed(factor, at, at));
  }

  frame(framing: Framing): void {
    this.flyTo(this.aimAt(this.layout, framing));
  }

  /** Where the camera would be in a new layout. */
  meeting(layout: LayoutSummary, meeting: Meeting, from = this.position): Camera {
    const { bounds, evenZoom, legibleZoom } = layout;
    if (typeof meeting !== 'string' && 'before' in meeting) {
      const still = toScreen(from, centreOf(meeting.before));
      return cameraPinning(
        { bounds, evenZoom, legibleZoom, area: this.area },
        zoomOf(from),
        centreOf(meeting.after),
        still,
      );
    }
    const setting = { bounds, evenZoom, legibleZoom, area: this.room };
    if (typeof meeting !== 'string') {
      const middle = { x: bounds.x + meeting.x * bounds.width, y: bounds.y + meeting.y * bounds.height };
      return keptInView(setting, cameraPinning(setting, meeting.zoom, middle, centreOf(setting.area)));
    }
    if (meeting === 'whole' || canShowLegibly(layout, this.room)) return fittedCamera(setting);
    return focusedCamera(setting, READING_ZOOM, centreOf(layout.root));
  }

  /** Goes there at once, just before the layout becomes the current one. */
  adopt(layout: LayoutSummary, meeting: Meeting): void {
    this.flight.stop();
    this.position = this.aimAt(layout, meeting);
  }

  /** As `adopt`, for a change that the user did not make: a flight goes on, and the framing stays what it was. */
  carry(layout: LayoutSummary, held: Exclude<Meeting, Framing>): void {
    const carried = (camera: Camera): Camera => this.meeting(layout, held, camera);
    this.position = carried(this.position);
    this.route &&= { start: carried(this.route.start), target: carried(this.route.target) };
  }

  /** Whether a tree that is framed whole would no longer be, or one that is in sight would be lost. */
  wouldLose(layout: LayoutSummary, held: Exclude<Meeting, Framing>): boolean {
    const screen = { x: 0, y: 0, ...this.viewport };
    const seen = boxToScreen(this.meeting(layout, held), layout.bounds);
    if (this.framing && this.showsAll && !this.flight.isRunning) return !contains(screen, seen);
    return seen.x > screen.width || seen.y > screen.height || seen.x + seen.width < 0 || seen.y + seen.height < 0;
  }

  /** Moves as little as it takes. A flight that is under way counts as over. */
  show(whereabouts: Whereabouts, manner: Manner): void {
    const camera = this.destination;
    const clear = grown({ x: 0, y: 0, ...this.viewport }, 0, 1 - this.room.y);
    const setting = { ...this.setting, area: this.room };
    const showing = cameraShowing({ setting, camera, clear, isFraming: Boolean(this.framing) }, whereabouts, manner);
    const target = this.clearing(showing, whereabouts.box);
    if (target === camera) return;
    if (zoomOf(target) !== zoomOf(camera)) this.area = this.room;
    if (zoomOf(target) > zoomOf(camera)) this.framing = undefined;
    this.flyTo(target);
  }

  /** Slides a box of the tree from under whatever covers it. */
  uncover(box: Box): void {
    const target = this.clearing(this.destination, box);
    if (target !== this.destination) this.flyTo(target);
  }

  private get destination(): Camera {
    return (this.flight.isRunning && this.route?.target) || this.position;
  }

  private clearing(camera: Camera, box: Box): Camera {
    const shift = shiftClear(boxToScreen(camera, box), this.covers(), this.viewport);
    return shift ? moved(camera, shift.x, shift.y) : camera;
  }

  private get layout(): LayoutSummary {
    return this.currentLayout();
  }

  private get setting(): Setting {
    const { bounds, evenZoom, legibleZoom } = this.layout;
    return { bounds, evenZoom, legibleZoom, area: this.area };
  }

  private zoomed(factor: number, from: Point, to: Point): Camera {
    return cameraPinning(this.setting, zoomOf(this.position) * factor, toTree(this.position, from), to);
  }

  private aimAt(layout: LayoutSummary, meeting: Meeting): Camera {
    this.framing = typeof meeting === 'string' ? meeting : undefined;
    if (typeof meeting === 'string' || 'zoom' in meeting) this.area = this.room;
    return this.meeting(layout, meeting);
  }

  private flyTo(target: Camera): void {
    const start = this.position;
    this.route = { start, target };
    const doublings = Math.abs(Math.log2(zoomOf(target) / zoomOf(start)));
    this.flight.run(Math.min(1100, 240 + 80 * doublings), (share) => {
      const route = this.route ?? { start, target };
      this.moveTo(share < 1 ? cameraBetween(this.setting, route.start, route.target, share) : route.target);
    });
  }

  private moveTo(camera: Camera): void {
    this.position = camera;
    for (const listener of this.listeners) listener();
  }
}
