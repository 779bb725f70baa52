import { type Box, between, centreOf, clamp, type Point, type Size } from './geometry.ts';

/** From the tree's coordinates to the screen's: `screen = tree * scale + offset`. */
export interface Camera extends Point {
  scaleX: number;
  scaleY: number;
}

/** What the camera may look at, and the part of the screen that it has for it. */
export interface Setting {
  bounds: Box;
  area: Box;
  /** As in `TreeLayout`. */
  evenZoom?: { most: number };
  legibleZoom?: number;
}

/** Below this zoom cards cannot be read, and give way to the overview. */
export const LEGIBLE_ZOOM = 0.5;
/** A tree that fits whole at this zoom is small enough to keep its cards: marks would tell less of it. */
const SMALL_TREE_ZOOM = 0.28;
/** An area narrower than this is a phone's, or as small. */
export const PHONE_WIDTH = 480;
const MOST_ZOOM = 4;
const MOST_FITTED_ZOOM = 1.3;
/** How fast, as a power of the zoom, the shorter axis may stretch to fill the screen while the longer one shrinks. */
const MOST_STRETCH = 0.35;
/** However far the tree is dragged, this many pixels of its bounds stay on screen. */
const KEPT_IN_VIEW = 160;

/** The least zoom at which a tree of cards opens. A phone's pixels are small, so there the titles keep 10 px. */
export function leastCardsZoom({ width }: Size): number {
  return width < PHONE_WIDTH ? 0.78 : 0.68;
}

export function zoomOf(camera: Camera): number {
  return Math.min(camera.scaleX, camera.scaleY);
}

/** Otherwise the camera is far enough out for the overview. */
export function showsCards(camera: Camera): boolean {
  return camera.scaleX === camera.scaleY && camera.scaleX >= SMALL_TREE_ZOOM;
}

export function toScreen(camera: Camera, point: Point): Point {
  return { x: point.x * camera.scaleX + camera.x, y: point.y * camera.scaleY + camera.y };
}

export function toTree(camera: Camera, point: Point): Point {
  return { x: (point.x - camera.x) / camera.scaleX, y: (point.y - camera.y) / camera.scaleY };
}

export function boxToScreen(camera: Camera, box: Box): Box {
  return { ...toScreen(camera, box), width: box.width * camera.scaleX, height: box.height * camera.scaleY };
}

export function fittingZoom({ bounds, area }: Setting): number {
  return Math.min(area.width / bounds.width, area.height / bounds.height);
}

function allowedZoom(setting: Setting, zoom: number): number {
  return clamp(zoom, Math.min(LEGIBLE_ZOOM, fittingZoom(setting)), setting.evenZoom?.most ?? MOST_ZOOM);
}

/**
 * Fitted evenly, a million nodes are one line. So below the legible zoom each axis takes its own geometric path,
 * and both fill the screen at the moment the whole tree is in view.
 */
function axisScale({ legibleZoom }: Setting, zoom: number, axisFit: number, wholeFit: number): number {
  const legible = legibleZoom ?? LEGIBLE_ZOOM;
  if (zoom >= legible || wholeFit >= (legibleZoom ?? SMALL_TREE_ZOOM)) return zoom;
  const power = Math.log(Math.min(axisFit, MOST_ZOOM) / legible) / Math.log(wholeFit / legible);
  return legible * (zoom / legible) ** Math.max(power, -MOST_STRETCH);
}

/** The camera at `zoom` that shows a point of the tree at a point of the screen. */
export function cameraPinning(setting: Setting, zoom: number, tree: Point, screen: Point): Camera {
  const { bounds, area } = setting;
  const allowed = allowedZoom(setting, zoom);
  const scaleFor = (axisFit: number): number =>
    setting.evenZoom ? allowed : axisScale(setting, allowed, axisFit, fittingZoom(setting));
  const [scaleX, scaleY] = [scaleFor(area.width / bounds.width), scaleFor(area.height / bounds.height)];
  return { scaleX, scaleY, x: screen.x - tree.x * scaleX, y: screen.y - tree.y * scaleY };
}

export function fittedCamera(setting: Setting): Camera {
  const zoom = Math.min(fittingZoom(setting), MOST_FITTED_ZOOM);
  return cameraPinning(setting, zoom, centreOf(setting.bounds), centreOf(setting.area));
}

/** Shows `focus` at `zoom`, as near the middle as it can be without leaving the screen empty on one side. */
export function focusedCamera(setting: Setting, zoom: number, focus: Point): Camera {
  const { area } = setting;
  const camera = cameraPinning(setting, zoom, focus, centreOf(area));
  const tree = boxToScreen(camera, setting.bounds);
  const shift = (from: number, length: number, areaFrom: number, areaLength: number): number => {
    const slack = areaLength - length;
    return (slack > 0 ? areaFrom + slack / 2 : clamp(from, areaFrom + slack, areaFrom)) - from;
  };
  return moved(camera, shift(tree.x, tree.width, area.x, area.width), shift(tree.y, tree.height, area.y, area.height));
}

export function moved(camera: Camera, x: number, y: number): Camera {
  return { ...camera, x: camera.x + x, y: camera.y + y };
}

/** Stops the tree from being dragged out of sight. */
export function keptInView({ bounds, area }: Setting, camera: Camera): Camera {
  const tree = boxToScreen(camera, bounds);
  const shift = (from: number, length: number, areaFrom: number, areaLength: number): number => {
    const kept = Math.min(KEPT_IN_VIEW, length / 2, areaLength / 2);
    return clamp(from, areaFrom + kept - length, areaFrom + areaLength - kept) - from;
  };
  return moved(camera, shift(tree.x, tree.width, area.x, area.width), shift(tree.y, tree.height, area.y, area.height));
}

/** A step of the flight from one camera to another, on which the closer one's centre travels in a straight line. */
export function cameraBetween(setting: Setting, from: Camera, to: Camera, share: number): Camera {
  const anchor = toTree(zoomOf(from) > zoomOf(to) ? from : to, centreOf(setting.area));
  const [start, end] = [toScreen(from, anchor), toScreen(to, anchor)];
  const screen = { x: between(start.x, end.x, share), y: between(start.y, end.y, share) };
  return cameraPinning(setting, zoomOf(from) * (zoomOf(to) / zoomOf(from)) ** share, anchor, screen);
}

/** The transform that carries a picture drawn for `drawn` to where `current` would have it. */
export function cameraChange(drawn: Camera, current: Camera): Camera {
  const scaleX = current.scaleX / drawn.scaleX;
  const scaleY = current.scaleY / drawn.scaleY;
  return { scaleX, scaleY, x: current.x - drawn.x * scaleX, y: current.y - drawn.y * scaleY };
}
