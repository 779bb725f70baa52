import { extent, greatestIndex, leastIndex, range } from 'd3-array';
import type { Curves } from '../../../../engine/model/effects.ts';
import { type Drawing, type Shape, write } from '../../../../scene/shapes.ts';
import { type Scale, scaleLinear } from '../../../scale.ts';
import { brief, capitalised } from '../../../wording.ts';
import { AXIS_HEIGHT, bottomAxis, dot, fitted, leftAxis, rule } from './axes.ts';
import { measureName, measurePaint, resultText } from './measure-words.ts';

const PLOT_HEIGHT = 140;
const TOP = 8;

export function curvesReading({ measure, axis, average, own }: Curves, name: string): string {
  const results = average ?? own?.results ?? [];
  const [low, high] = [leastIndex(results) ?? 0, greatestIndex(results) ?? 0];
  const [least, most] = [low, high].map((at) => resultText(measure, results[at]));
  const subject = capitalised(average ? measureName(measure) : `for the traced row, ${measureName(measure)}`);
  if (least === most) return `${subject} stays at ${most}, whatever ${name} is.`;
  if ('labels' in axis)
    return `${subject} is highest (${most}) where ${name} is ${axis.labels[high]}, and lowest (${least}) where it is ${axis.labels[low]}.`;
  const { edges } = axis;
  const jump = greatestIndex(range(1, results.length), (at) => Math.abs(results[at] - results[at - 1])) ?? 0;
  const [first, last] = [results[0], results[results.length - 1]];
  const course =
    Math.abs(last - first) > 0.7 * (results[high] - results[low])
      ? `${last > first ? 'rises' : 'falls'} from ${resultText(measure, first)} to ${resultText(measure, last)} as ${name} grows`
      : `goes up and down between ${least} and ${most} as ${name} grows`;
  return `${subject} ${course}, with ${results.length > 2 ? 'its largest' : 'one'} step at ${brief(edges[jump + 1])}.`;
}

function stepPath(xs: number[], results: number[], y: Scale): string {
  const at = (value: number): string => value.toFixed(1);
  const parts = results.map(
    (result, step) => `${step > 0 ? 'V' : `M${at(xs[0])} `}${at(y(result))}H${at(xs[step + 1])}`,
  );
  // A forest may have thousands of steps within one pixel.
  return parts.filter((part, step) => part !== parts[step - 1]).join('');
}

export function drawCurves({ measure, axis, average, own }: Curves, width: number): Drawing {
  const bottom = TOP + PLOT_HEIGHT;
  const [low = 0, high = 0] = extent([...(average ?? []), ...(own?.results ?? [])]);
  const y = scaleLinear(high - low > 1e-9 ? [low, high] : [low - 0.01, low + 0.01], [bottom - 6, TOP]).nice(4);
  const { left, shapes } = leftAxis(y, width, (result) => resultText(measure, result));
  const paint = measurePaint(measure);
  const mark = (x: number, result: number): Shape => ({
    kind: 'path',
    d: dot(x, y(result), 3.5),
    fill: 'text',
    stroke: 'canvas',
  });
  if ('edges' in axis) {
    const { edges } = axis;
    const x = scaleLinear([edges[0], edges[edges.length - 1]], [left, width - 4]);
    const xs = edges.map((edge) => x(edge));
    shapes.push(...bottomAxis(x, bottom, (value) => brief(value)));
    if (average) shapes.push({ kind: 'path', d: stepPath(xs, average, y), stroke: paint, strokeWidth: 2 });
    if (own) shapes.push({ kind: 'path', d: stepPath(xs, own.results, y), stroke: 'text', dashed: true });
    if (own && Number.isFinite(own.at)) shapes.push(mark(x(own.at), own.results[own.step]));
  } else {
    const band = (width - left) / axis.labels.length;
    const level = (results: number[]): string =>
      results.map((result, at) => `M${left + (at + 0.15) * band} ${y(result)}h${0.7 * band}`).join('');
    shapes.push(rule(left, bottom, width, bottom));
    shapes.push(
      ...axis.labels.map((label, at) =>
        write(fitted(label, band - 4), left + (at + 0.5) * band, bottom + 12, 'small', 'muted', 'middle'),
      ),
    );
    if (average) shapes.push({ kind: 'path', d: level(average), stroke: paint, strokeWidth: 3 });
    if (own) shapes.push({ kind: 'path', d: level(own.results), stroke: 'text', dashed: true });
    if (own && Number.isFinite(own.at)) shapes.push(mark(left + (own.at + 0.5) * band, own.results[own.step]));
  }
  return { width, height: bottom + AXIS_HEIGHT, shapes };
}
