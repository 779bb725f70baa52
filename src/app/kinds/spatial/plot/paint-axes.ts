import { scaleLinear } from '../../../scale.ts';
import type { Easel } from './easel.ts';

const TICK_GAP = 88;
const ARM = 22;

/** Round values along the bottom and the left; in 3-D, three arms that show which way the axes point. */
export function paintAxes({ context, projection, palette, ratio }: Easel): void {
  const { plot, size, scale, middle, origin, across, down } = projection;
  context.save();
  context.scale(ratio, ratio);
  Object.assign(context, { globalAlpha: 1, textBaseline: 'middle', textAlign: 'center' });
  context.font = '450 10.5px "Espalier Inter", system-ui, sans-serif';
  const write = (text: string, x: number, y: number): void => {
    // A plate, since a halo is lost among a hundred thousand points.
    const { actualBoundingBoxLeft: left, width } = context.measureText(text);
    context.fillStyle = palette.canvas;
    context.fillRect(x - left - 2, y - 7, width + 4, 14);
    context.fillStyle = palette.muted;
    context.fillText(text, x, y);
  };

  if (plot.dimensions === 3) {
    const [x, y] = [ARM + 18, size.height - ARM - 12];
    for (const [axis, name] of plot.axes.entries()) {
      const [dx, dy] = [across[axis], down[axis]].map((step) => (step / scale) * ARM);
      Object.assign(context, { strokeStyle: palette.muted, lineWidth: 1 });
      context.stroke(new Path2D(`M${x} ${y}l${dx} ${dy}`));
      write(name.replace('column ', '').slice(0, 6), x + dx * 1.35, y + dy * 1.35);
    }
  } else {
    const ticks = (centre: number, at: number, way: number, length: number): [string, number][] => {
      const placeOf = scaleLinear([centre - (way * at) / scale, centre + (way * (length - at)) / scale], [0, length]);
      return placeOf
        .ticks(length / TICK_GAP)
        .map((value): [string, number] => [String(Number(value.toPrecision(13))).replace('-', '−'), placeOf(value)])
        .filter(([, place]) => place > 20 && place < length - 24);
    };
    for (const [text, x] of ticks(middle[0], origin.x, 1, size.width)) write(text, x, size.height - 11);
    context.textAlign = 'left';
    if (plot.dimensions === 2) for (const [text, y] of ticks(middle[1], origin.y, -1, size.height)) write(text, 7, y);
  }
  context.restore();
}
