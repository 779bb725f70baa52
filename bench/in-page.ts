// These run inside the page, so they can name nothing outside themselves.

/** From the choice of a file until a frame with the tree has been painted, which is when a second one begins. */
export function timeFirstFrame(): Promise<number> {
  return new Promise((resolve) => {
    addEventListener(
      'change',
      async () => {
        const start = performance.now();
        while (!document.querySelector('[data-state=ready]')) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        resolve(performance.now() - start);
      },
      { capture: true, once: true },
    );
  });
}

/** The gaps between frames, while each frame gets one wheel event of `deltaY`. */
export async function timeFrames({ frames, deltaY }: { frames: number; deltaY: number }): Promise<number[]> {
  const wheel = { bubbles: true, cancelable: true, clientX: innerWidth / 2, clientY: innerHeight * 0.45, deltaY };
  const gaps: number[] = [];
  let last = await new Promise(requestAnimationFrame);
  while (gaps.length < frames) {
    if (deltaY !== 0) document.querySelector('[data-canvas]')?.dispatchEvent(new WheelEvent('wheel', wheel));
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}
