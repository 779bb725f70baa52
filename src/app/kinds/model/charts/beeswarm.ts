import { extent, group, least, mean } from 'd3-array';
import type { Swarm } from '../../../../engine/model/effects.ts';
import type { Point } from '../../../../scene/geometry.ts';
import { dataPaint, type Paint } from '../../../../scene/palette.ts';
import { type Drawing, type Shape, write } from '../../../../scene/shapes.ts';
import { textWidth } from '../../../../scene/text/measure.ts';
import { scaleLinear } from '../../../scale.ts';
import { AXIS_HEIGHT, bottomAxis, dot, fitted, rule } from './axes.ts';
import { effectText, measureName } from './measure-words.ts';

const MOST_FEATURES = 10;
const ROW = 30;
const RADIUS = 2;
const KEY_HEIGHT = 20;
const REACH = 8;
const SHADES = [0.1, 0.3, 0.5, 0.7, 0.9];

interface Dot extends Point {
  row: number;
  paint: Paint;
}

export interface DrawnSwarm extends Drawing {
  dots: Dot[];
}

const shadePaint = (shade: number): Paint => (Number.isNaN(shade) ? 'twig' : dataPaint({ scale: 0.12 + 0.88 * shade }));

/** Above 0 where higher values go with higher effects. Near ±1 where they nearly always do. */
function trendOf({ amounts, shades }: Swarm['features'][number]): number {
  const pairs = shades.flatMap((shade, at) => (Number.isNaN(shade) ? [] : [[shade, amounts[at]]]));
  const centres = [0, 1].map((side) => mean(pairs, (pair) => pair[side]) ?? 0);
  const moment = (a: number, b: number): number =>
    mean(pairs, (pair) => (pair[a] - centres[a]) * (pair[b] - centres[b])) ?? 0;
  return moment(0, 1) / Math.sqrt(moment(0, 0) * moment(1, 1)) || 0;
}

export function swarmReading({ measure, features }: Swarm, names: string[]): string {
  const [first, second] = features;
  const trend = trendOf(first);
  const how = Math.abs(trend) > 0.6 ? ` (higher values ${trend > 0 ? 'raise' : 'lower'} it)` : '';
  const next = second ? `, followed by ${names[second.feature]}` : '';
  return `For ${measureName(measure)}, ${names[first.feature]} matters most${how}${next}.`;
}

/** Dots that would lie on each other pile up and down, more tightly where the row has no room. */
function piled(xs: number[]): number[] {
  const piles = new Map<number, number>();
  const places = xs.map((x) => {
    const place = piles.get(Math.round(x / RADIUS)) ?? 0;
    piles.set(Math.round(x / RADIUS), place + 1);
    return Math.ceil(place / 2) * (place % 2 ? 1 : -1);
  });
  const spacing = Math.min(1.5 * RADIUS, (ROW / 2 - RADIUS - 1) / Math.max(1, ...places));
  return places.map((place) => place * spacing);
}

function drawKey(right: number, y: number): Shape[] {
  const start = right - textWidth('high', 'small') - 8 * SHADES.length - 2;
  return [
    write('The row’s own value: low', start - 7, y, 'small', 'muted', 'end'),
    ...SHADES.map((shade, at): Shape => ({ kind: 'path', d: dot(start + 8 * at, y, 3), fill: shadePaint(shade) })),
    write('high', right, y, 'small', 'muted', 'end'),
  ];
}

export function drawSwarm({ measure, rows, features }: Swarm, names: string[], width: number): DrawnSwarm {
  const shown = features.slice(0, MOST_FEATURES);
  const labels = shown.map(({ feature }) => fitted(names[feature], 0.34 * width));
  const left = Math.max(...labels.map((label) => textWidth(label, 'small'))) + 12;
  const x = scaleLinear(extent([0, ...shown.flatMap(({ amounts }) => amounts)]) as [number, number], [
    left,
    width - 2 * RADIUS,
  ]);
  const bottom = shown.length * ROW + 2;
  const dots = shown.flatMap(({ amounts, shades }, line) => {
    const xs = amounts.map((amount) => x(amount));
    return piled(xs).map(
      (offset, at): Dot => ({
        x: xs[at],
        y: (line + 0.5) * ROW + offset,
        row: rows[at],
        paint: shadePaint(shades[at]),
      }),
    );
  });
  const shapes: Shape[] = [
    rule(x(0), 0, x(0), bottom),
    ...labels.map((label, line) => write(label, 0, (line + 0.5) * ROW, 'small', 'text')),
    ...Array.from(
      group(dots, ({ paint }) => paint),
      ([fill, alike]): Shape => ({
        kind: 'path',
        d: alike.map((each) => dot(each.x, each.y, RADIUS)).join(''),
        fill,
        opacity: 0.85,
      }),
    ),
    ...bottomAxis(x, bottom, (amount) => effectText(measure, amount)),
    ...drawKey(width, bottom + AXIS_HEIGHT + KEY_HEIGHT / 2),
  ];
  return { width, height: bottom + AXIS_HEIGHT + KEY_HEIGHT, shapes, dots };
}

/** The row whose dot is nearest, if any is near. */
export function rowAt({ dots }: DrawnSwarm, point: Point): number | undefined {
  const gap = ({ x, y }: Dot): number => Math.hypot(x - point.x, y - point.y);
  const nearest = least(dots, gap);
  return nearest && gap(nearest) <= REACH ? nearest.row : undefined;
}
