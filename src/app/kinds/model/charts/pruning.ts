import { extent, leastIndex } from 'd3-array';
import type { PruningFit } from '../../../../decision/pruning/path.ts';
import type { PruningSteps } from '../../../../engine/model/pruning.ts';
import { type Drawing, write } from '../../../../scene/shapes.ts';
import { textWidth } from '../../../../scene/text/measure.ts';
import { scaleLinear, scaleLog } from '../../../scale.ts';
import { brief, counted, grouped, percent } from '../../../wording.ts';
import { AXIS_HEIGHT, dot, leftAxis, rule } from './axes.ts';

const TOP = 8;
const BOTTOM = TOP + 120;
const INSET = 8;
/** With more steps, their dots would run together. */
const MOST_DOTS = 40;

interface DrawnPruning extends Drawing {
  /** By step. */
  xs: number[];
}

const scoreText = ({ isClassifier }: PruningSteps, score: number): string =>
  isClassifier ? percent(score) : brief(score);

/** Of steps that do equally well, the one with the fewest leaves. */
export function bestStep({ isClassifier }: PruningSteps, { scores }: PruningFit): number {
  return scores.lastIndexOf(isClassifier ? Math.max(...scores) : Math.min(...scores));
}

export function pruningReading(path: PruningSteps, fit: PruningFit, at: number): string {
  const best = bestStep(path, fit);
  const score = (step: number): string => scoreText(path, fit.scores[step]);
  const leaves = (step: number): string => counted(path.steps[step].leaves, 'leaf', 'leaves');
  const rows = `your ${counted(fit.judged, 'row')}`;
  const does = path.isClassifier ? `right for ${score(at)} of ${rows}` : `typically off by ${score(at)} on ${rows}`;
  const whole = at > 0 ? `, against ${score(0)} with all ${grouped(path.steps[0].leaves)}` : '';
  let verdict = `the best is ${score(best)}, with ${leaves(best)}`;
  if (best === at) verdict = at > 0 ? 'no size on the chart does better' : 'each smaller size on the chart does worse';
  else if (fit.scores[best] === fit.scores[at]) verdict = `it does as well with ${leaves(best)}`;
  const ending = best === 0 && at > 0 ? '' : `; ${verdict}`;
  return `With ${at > 0 ? '' : 'all '}${leaves(at)} it is ${does}${whole}${ending}.`;
}

/** 1, 2, 5, 10 and so on, as far as their labels have room. The ends come first. */
function leafTicks(least: number, most: number, x: (leaves: number) => number): number[] {
  const powers = Array.from({ length: Math.ceil(Math.log10(most)) }, (_, power) => 10 ** power);
  const room = textWidth(grouped(most), 'small') + 16;
  const ticks = [least];
  for (const tick of [most, ...[1, 5, 2].flatMap((digit) => powers.map((power) => digit * power))]) {
    if (tick > least && tick <= most && ticks.every((other) => Math.abs(x(other) - x(tick)) >= room)) ticks.push(tick);
  }
  return ticks;
}

export function drawPruning(path: PruningSteps, fit: PruningFit, at: number, width: number): DrawnPruning {
  const { steps } = path;
  const { scores } = fit;
  const [low = 0, high = 0] = extent(scores);
  const y = scaleLinear(high > low ? [low, high] : [0, high || 1], [BOTTOM - 6, TOP]).nice(4);
  const { left, shapes } = leftAxis(y, width, (score) => scoreText(path, score));
  const [least, most] = [steps[steps.length - 1].leaves, steps[0].leaves];
  const end = width - Math.max(INSET, textWidth(grouped(most), 'small') / 2);
  const x = scaleLog([least, most], [left + INSET, end]);
  const xs = steps.map(({ leaves }) => x(leaves));
  const dotAt = (step: number, radius: number): string => dot(xs[step], y(scores[step]), radius);

  shapes.push(rule(left, BOTTOM, width, BOTTOM), rule(xs[at], TOP, xs[at], BOTTOM));
  for (const tick of leafTicks(least, most, x)) {
    shapes.push(rule(x(tick), BOTTOM, x(tick), BOTTOM + 4));
    shapes.push(write(grouped(tick), x(tick), BOTTOM + 12, 'small', 'muted', 'middle'));
  }
  shapes.push(write('Leaves', (left + width) / 2, BOTTOM + AXIS_HEIGHT + 7, 'small', 'muted', 'middle'));
  const line = xs.map((each, step) => `${step > 0 ? 'L' : 'M'}${each.toFixed(1)} ${y(scores[step]).toFixed(1)}`);
  shapes.push({ kind: 'path', d: line.join(''), stroke: 'accent', strokeWidth: 2 });
  if (steps.length <= MOST_DOTS) {
    shapes.push({ kind: 'path', d: xs.map((_, step) => dotAt(step, 2.5)).join(''), fill: 'accent' });
  }
  shapes.push({ kind: 'path', d: dotAt(at, 4.5), fill: 'text', stroke: 'canvas' });
  return { width, height: BOTTOM + AXIS_HEIGHT + 14, shapes, xs };
}

export function stepNear({ xs }: DrawnPruning, x: number): number {
  return leastIndex(xs, (each) => Math.abs(each - x)) ?? 0;
}
