// d3-zoom recognises the gestures. Its one scale cannot hold a camera whose axes zoom apart, so only the change from
// each of its transforms to the next is passed on.

import { pointers, select } from 'd3-selection';
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import { isOnHostControl } from '../host-controls.ts';
import type { TreeCamera } from './tree-camera.ts';

type Gesture = MouseEvent | WheelEvent | TouchEvent;

/** Wheel events this close together belong to one swipe. */
const SWIPE_MS = 150;
const LINE_PIXELS = 16;

/** Pinching sends small steps with the Ctrl key; a mouse wheel with that key held sends large ones. */
function wheelDoublings({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const pixels = deltaY * (deltaMode === 0 ? 1 : 2 * LINE_PIXELS);
  return -pixels * (ctrlKey && Math.abs(pixels) < 50 ? 0.02 : 0.004);
}

/** With `leavesScrolling`, the plain wheel and one finger scroll the host page. Returns the clean-up. */
export function watchGestures(
  surface: HTMLElement,
  camera: Pick<TreeCamera, 'drag'>,
  leavesScrolling: boolean,
): () => void {
  const isForHost = (event: Gesture): boolean =>
    leavesScrolling &&
    !document.fullscreenElement?.matches('.esp-viewer') &&
    ('touches' in event ? event.touches.length < 2 : event.type === 'wheel' && !event.ctrlKey && !event.metaKey);

  // A swipe that starts sideways pans for as long as it lasts. It is registered first, so it can keep events from d3.
  const swipe = { time: Number.NEGATIVE_INFINITY, pans: false };
  const panOnSwipe = (event: WheelEvent): void => {
    if (isForHost(event)) return;
    if (event.timeStamp - swipe.time > SWIPE_MS) swipe.pans = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    swipe.time = event.timeStamp;
    if (event.ctrlKey || !(swipe.pans || event.shiftKey)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const unit = event.deltaMode === 0 ? 1 : LINE_PIXELS;
    camera.drag({ x: event.deltaX * unit, y: event.deltaY * unit }, { x: 0, y: 0 }, 1);
  };
  surface.addEventListener('wheel', panOnSwipe, { passive: false });

  let previous: ZoomTransform = zoomIdentity;
  const behaviour = zoom<HTMLElement, unknown>()
    .clickDistance(4)
    .touchable(true)
    .wheelDelta(wheelDoublings)
    .filter(
      (event: Gesture) =>
        !isForHost(event) &&
        (event.type === 'wheel' || !isOnHostControl(event)) &&
        !('button' in event && event.button > 1),
    )
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      const points = pointers(sourceEvent, surface);
      const mean = (axis: 0 | 1): number => points.reduce((sum, point) => sum + point[axis] / points.length, 0);
      const [x, y] = previous.apply(transform.invert([mean(0), mean(1)]));
      camera.drag({ x, y }, { x: mean(0), y: mean(1) }, transform.k / previous.k);
      previous = transform;
    })
    .on('end', () => {
      // Otherwise the scale grows without bound, and takes the precision of the changes with it.
      previous = zoomIdentity;
      select(surface).property('__zoom', zoomIdentity);
    });
  select(surface).property('__zoom', zoomIdentity).call(behaviour).on('dblclick.zoom', null);

  return () => {
    surface.removeEventListener('wheel', panOnSwipe);
    select(surface).on('.zoom', null);
  };
}
