// These run inside the page, so they can name nothing outside themselves.

/**
 * From the next event of a type until a frame with the outcome has been painted, which is when a second one begins.
 * The outcome is there when `until` matches an element.
 */
export function timeUntil({ event, until }: { event: string; until: string }): { time: Promise<number> } {
  const time = new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error(`Nothing matched ${until} within 90 s.`)), 90_000);
    addEventListener(
      event,
      async () => {
        const start = performance.now();
        while (!document.querySelector(until)) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        resolve(performance.now() - start);
      },
      { capture: true, once: true },
    );
  });
  return { time };
}

/** Runs before the page's own scripts, and leaves as `timeToTree` the time at which a tree has been painted. */
export function watchFromNavigation(): void {
  const timeToTree = (async () => {
    while (!document.querySelector('[data-state=ready]')) {
      if (performance.now() > 90_000) throw new Error('No tree was drawn within 90 s.');
      await new Promise(requestAnimationFrame);
    }
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now();
  })();
  Object.assign(globalThis, { timeToTree });
}

/** The gaps between frames, while each frame gets one wheel event. A sideways one pans. */
export async function timeFrames({ frames, ...deltas }: { frames: number } & WheelEventInit): Promise<number[]> {
  const wheel = { bubbles: true, cancelable: true, clientX: innerWidth / 2, clientY: innerHeight * 0.45, ...deltas };
  const gaps: number[] = [];
  let last = await new Promise(requestAnimationFrame);
  while (gaps.length < frames) {
    if (deltas.deltaX || deltas.deltaY)
      document.querySelector('[data-canvas]')?.dispatchEvent(new WheelEvent('wheel', wheel));
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

/** Zooms in by one notch, and gives the time until a frame is painted in which the drawing is no longer stretched. */
export async function timeSharpening(): Promise<number> {
  const wheel = { bubbles: true, cancelable: true, clientX: innerWidth / 2, clientY: innerHeight / 2, deltaY: -18 };
  const start = performance.now();
  document.querySelector('[data-canvas]')?.dispatchEvent(new WheelEvent('wheel', wheel));
  for (let frame = 0, isStretched = true; isStretched; frame++) {
    await new Promise(requestAnimationFrame);
    const layer = document.querySelector<HTMLElement>('.esp-layer');
    isStretched = Math.abs(new DOMMatrix(layer?.style.transform).a - 1) > 1e-6;
    if (frame === 0 && !isStretched) throw new Error('The wheel did not stretch the drawing.');
  }
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

/** Keeps the length of each task of 50 ms or more. */
export function watchLongTasks(): number[] {
  const lengths: number[] = [];
  new PerformanceObserver((list) => lengths.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  return lengths;
}

/** The bytes that the page and its workers hold, after a garbage collection. */
export async function heldBytes(): Promise<number> {
  const measuring = performance as Performance & { measureUserAgentSpecificMemory(): Promise<{ bytes: number }> };
  return (await measuring.measureUserAgentSpecificMemory()).bytes;
}
