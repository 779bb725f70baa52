import type { PlottedTree } from '../../../computed/spatial/service.ts';
import { clamp } from '../../../scene/geometry.ts';
import type { Easel } from './paint.ts';

/** The points under one cell. */
export interface Run {
  tree: PlottedTree;
  cell: number;
  colour: string;
}

/** Beyond this many in view, points are written into the pixels, which is far quicker than filling circles. */
const MOST_DOTS = 3000;
/** In 1-D, points are spread over a strip of this height, so that close ones can be told apart. */
const SPREAD = 30;
const GOLDEN = 0.618034;

export function paintPoints({ context, projection, ratio }: Easel, runs: Run[]): void {
  const { width, height } = context.canvas;
  const spread = projection.plot.dimensions === 1 ? SPREAD : 0;
  const eachInView = ({ tree, cell }: Run, visit: (x: number, y: number) => void): void => {
    const { coordinates, start, end } = tree;
    for (let point = start[cell]; point < end[cell]; point++) {
      const x = projection.x(coordinates, point) * ratio;
      const y = (projection.y(coordinates, point) + (spread && spread * (((point * GOLDEN) % 1) - 0.5))) * ratio;
      if (x >= 0 && x < width && y >= 0 && y < height) visit(x, y);
    }
  };
  let count = 0;
  for (const tree of projection.plot.trees) eachInView({ tree, cell: 0, colour: '' }, () => count++);

  if (count <= MOST_DOTS) {
    const radius = ratio * clamp(46 / Math.sqrt(count), 1.2, 3) * Math.min(1, Math.sqrt(projection.size.height / 480));
    context.globalAlpha = 1;
    for (const run of runs) {
      context.fillStyle = run.colour;
      eachInView(run, (x, y) => {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
      });
    }
    return;
  }

  const image = context.getImageData(0, 0, width, height);
  const pixels = new Uint8Array(image.data.buffer);
  const side = Math.max(1, Math.round(ratio * clamp(220 / Math.sqrt(count), 0.5, 2)));
  // The more points, the fainter each is, so that density shows.
  const opacity = clamp((0.25 * width * height) / (count * side * side), 0.15, 0.85);
  for (const run of runs) {
    const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(run.colour.slice(at, at + 2), 16));
    eachInView(run, (x, y) => {
      const left = Math.min(Math.max(0, (x - side / 2 + 0.5) | 0), width - side);
      const top = Math.min(Math.max(0, (y - side / 2 + 0.5) | 0), height - side);
      for (let row = top; row < top + side; row++) {
        for (let at = 4 * (row * width + left), last = at + 4 * side; at < last; at += 4) {
          pixels[at] += (red - pixels[at]) * opacity;
          pixels[at + 1] += (green - pixels[at + 1]) * opacity;
          pixels[at + 2] += (blue - pixels[at + 2]) * opacity;
        }
      }
    });
  }
  context.putImageData(image, 0, 0);
}
