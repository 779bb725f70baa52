import { cumsum, extent, max, sum } from 'd3-array';
import type { Waterfall } from '../../../../engine/model/waterfall.ts';
import { clamp } from '../../../../scene/geometry.ts';
import { type Drawing, type Shape, write } from '../../../../scene/shapes.ts';
import { textWidth } from '../../../../scene/text/measure.ts';
import { scaleLinear } from '../../../scale.ts';
import { brief, capitalised, counted } from '../../../wording.ts';
import { dot, fitted, rule } from './axes.ts';
import { effectText, measureName, measurePaint, resultText } from './measure-words.ts';

const MOST_BARS = 8;
const ROW = 22;
const BAR = 12;
const NUMBER_WIDTH = 48;
const LEAST_LABEL_WIDTH = 76;
/** An effect that is under this share of the largest is not worth a mention. */
const NOTABLE = 0.25;

type Effect = Waterfall['effects'][number];

function cellText(cell: string): string {
  return /^-?\d+\.\d{5,}$/.test(cell) ? brief(Number(cell)) : cell || 'missing';
}

export function waterfallReading({ measure, start, end, effects }: Waterfall, names: string[]): string {
  const [from, to] = [start, end].map((result) => resultText(measure, result));
  const fact = ({ feature, cell }: Effect): string => `${names[feature]} is ${cellText(cell)}`;
  const notable = effects.filter(({ amount }) => Math.abs(amount) >= NOTABLE * Math.abs(effects[0].amount));
  const [reasons, against] = [true, false].map((side) =>
    notable.filter(({ amount }) => (amount > 0 === end > start) === side),
  );
  if (from === to || reasons.length === 0)
    return `${capitalised(measureName(measure))} is ${to}, and ${from} for a typical row.`;
  const though = against.length > 0 ? `, and even though ${fact(against[0])}` : '';
  const change = `${end > start ? 'rises' : 'falls'} from a typical ${from} to ${to}`;
  return `${capitalised(measureName(measure))} ${change}, mostly because ${reasons.slice(0, 2).map(fact).join(' and ')}${though}.`;
}

/** From the typical result at the top, each bar starts where the last one ended. */
export function drawWaterfall({ measure, start, end, effects }: Waterfall, names: string[], width: number): Drawing {
  const shown = effects.length > MOST_BARS ? effects.slice(0, MOST_BARS - 1) : effects;
  const rest = effects.slice(shown.length);
  const bars = shown.map(({ feature, cell, amount }) => ({
    name: names[feature],
    value: ` = ${cellText(cell)}`,
    amount,
  }));
  if (rest.length > 0)
    bars.push({ name: counted(rest.length, 'other feature'), value: '', amount: sum(rest, ({ amount }) => amount) });
  const stops = [0, ...cumsum(bars, ({ amount }) => amount)];
  const widest = max(bars, ({ name, value }) => textWidth(name + value, 'small') + 1) ?? 0;
  const labelWidth = clamp(widest, LEAST_LABEL_WIDTH, 0.45 * width);
  const largest = max(bars, ({ amount }) => Math.abs(amount));
  const x = scaleLinear(extent(stops) as [number, number], [labelWidth + 12, width - NUMBER_WIDTH - 6]);
  const middle = (row: number): number => (row + 0.5) * ROW;

  const landmark = (row: number, label: string, stop: number, result: number): Shape[] => [
    write(label, 0, middle(row), 'chip', 'text'),
    { kind: 'path', d: dot(x(stop), middle(row), 3.5), fill: 'text' },
    write(resultText(measure, result), width, middle(row), 'chip', 'text', 'end'),
  ];
  const barShapes = bars.flatMap(({ name, value, amount }, index): Shape[] => {
    const y = middle(index + 1);
    const [left, right] = [x(stops[index]), x(stops[index + 1])].sort((a, b) => a - b);
    const valueText = fitted(value, Math.max(0.6 * labelWidth, labelWidth - textWidth(name, 'small')));
    const label = fitted(name, labelWidth - textWidth(valueText, 'small')) + valueText;
    const fill = amount > 0 ? measurePaint(measure) : 'twig';
    return [
      write(label, 0, y, 'small', value ? 'text' : 'muted'),
      { kind: 'rect', x: left, y: y - BAR / 2, width: Math.max(1.5, right - left), height: BAR, radius: 2, fill },
      write(effectText(measure, amount, largest), width, y, 'small', 'muted', 'end'),
    ];
  });
  const shapes = [
    ...stops.map((stop, row) => rule(x(stop), middle(row), x(stop), middle(row + 1))),
    ...barShapes,
    ...landmark(0, 'A typical row', 0, start),
    ...landmark(stops.length, 'This row', stops[bars.length], end),
  ];
  return { width, height: (bars.length + 2) * ROW, shapes };
}
