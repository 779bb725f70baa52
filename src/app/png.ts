import type { Size } from '../scene/geometry.ts';
import { withFont } from './font.ts';

/** No more is tried, since it would take too long and too much memory. */
const MOST_SIDE = 16_384;
const MOST_PIXELS = 100_000_000;
const SCALE_STEP = 0.85;

/** A canvas over the browser's limit, such as the 16.7 million pixels of iOS, gives no error. It only stays blank. */
function painted(image: HTMLImageElement, size: Size, scale: number): HTMLCanvasElement | undefined {
  const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  try {
    const context = canvas.getContext('2d');
    context?.drawImage(image, 0, 0, width, height);
    // Every picture has a background.
    if (context?.getImageData(width - 2, height - 2, 1, 1).data[3]) return canvas;
  } catch {
    // Firefox throws instead.
  }
  release(canvas);
  return undefined;
}

/** Safari has a limit on all canvases together, and is slow to collect them. */
function release(canvas: HTMLCanvasElement): void {
  canvas.width = canvas.height = 0;
}

/** Paints an SVG at `times` its size, or as near as the browser can. `undefined` if it cannot at its own size. */
export async function paintPng(svg: string, times: number): Promise<Blob | undefined> {
  const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg)?.slice(1).map(Number) ?? [];
  const most = Math.min(times, MOST_SIDE / width, MOST_SIDE / height, Math.sqrt(MOST_PIXELS / (width * height)));
  if (!(most >= 1)) return undefined;
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([withFont(svg)], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    for (let scale = most; ; scale = Math.max(1, scale * SCALE_STEP)) {
      const canvas = painted(image, { width, height }, scale);
      const png = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
      if (canvas) release(canvas);
      if (png || scale === 1) return png ?? undefined;
    }
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
