import type { StoreApi } from 'zustand/vanilla';
import { asSeenBy, isStill, sceneBlend } from '../../scene/blend.ts';
import { boxToScreen, type Camera, cameraChange } from '../../scene/camera.ts';
import { contains, grown, type Size } from '../../scene/geometry.ts';
import type { Scene } from '../../scene/scene.ts';
import { Animation } from '../camera/animation.ts';
import type { TreeState } from './state.ts';

const SETTLE_MS = 110;
const FOLD_MS = 300;
/** A scene is stretched by at most this factor before a new one is asked for. */
const MOST_STRETCH = 1.6;
/** Redrawing more cards than this every frame would stutter, which looks worse than a cut. */
const MOST_ANIMATED_CARDS = 450;
/** Where new data comes several times a second the blending hardly stops, and must leave time for all else. */
const MOST_STREAMING_CARDS = 60;

/** Keeps the store's scene fresh, with one request to the engine under way at a time. */
export class SceneFeed {
  private readonly store: StoreApi<TreeState>;
  private readonly request: () => Promise<Scene | undefined>;
  private readonly folding = new Animation();
  private isWaiting = false;
  private isStale = false;
  private lastUnasked = Number.NEGATIVE_INFINITY;
  private settleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(store: StoreApi<TreeState>, request: () => Promise<Scene | undefined>) {
    this.store = store;
    this.request = request;
  }

  /** While the camera moves the drawing is only transformed, until it runs short or blurs. */
  follow(camera: Camera, viewport: Size): void {
    clearTimeout(this.settleTimer);
    this.settleTimer = setTimeout(() => this.refresh(), SETTLE_MS);
    const { scene } = this.store.getState();
    if (!scene || this.isWaiting) return;
    const change = cameraChange(scene.camera, camera);
    const isSharp = [change.scaleX, change.scaleY].every((scale) => scale < MOST_STRETCH && scale > 1 / MOST_STRETCH);
    const needed = grown({ x: 0, y: 0, ...viewport }, 20);
    if (!isSharp || !contains(boxToScreen(change, scene.frame), needed)) this.refresh();
  }

  refresh(): void {
    this.isStale = true;
    if (this.isWaiting || this.folding.isRunning) return;
    this.isWaiting = true;
    // One action may ask several times, and gets one scene. The request tells of its own failure, and the old scene stays.
    void Promise.resolve()
      .then(() => {
        this.isStale = false;
        return this.request();
      })
      .catch(() => undefined)
      .then((scene) => {
        this.isWaiting = false;
        if (scene) this.store.setState({ scene });
        if (this.isStale) this.refresh();
      });
  }

  /** Goes over to the scene of a new layout, from the old one as `seenFrom` showed it. */
  foldInto(scene: Scene, seenFrom: Camera, isAsked: boolean): void {
    const isStreaming = !isAsked && performance.now() - this.lastUnasked < 2 * FOLD_MS;
    if (!isAsked) this.lastUnasked = performance.now();
    const mostCards = isStreaming ? MOST_STREAMING_CARDS : MOST_ANIMATED_CARDS;
    const old = this.store.getState().scene;
    const canBlend = (each: Scene): boolean =>
      each.backdrop.length === 0 && each.direction === scene.direction && each.cards.length <= mostCards;
    const seen = old && canBlend(old) && canBlend(scene) ? asSeenBy(old, seenFrom) : undefined;
    const blend = seen && !isStill(seen, scene) ? sceneBlend(seen, scene) : undefined;
    this.folding.run(blend ? FOLD_MS : 0, (share) => {
      this.store.setState({ scene: blend && share < 1 ? blend(share) : scene });
      if (share === 1 && this.isStale) this.refresh();
    });
  }

  stop(): void {
    clearTimeout(this.settleTimer);
    this.folding.stop();
  }
}
