/** The reader's settings for an expression. */
import { InputError } from '../../errors/input-error.ts';
import { choiceOf, entriesOf, entriesText, listOf, type Settings } from '../syntax/settings.ts';
import { type Syntax, syntaxOf } from '../syntax/syntax.ts';
import { ALL_REALS, type Interval } from './interval.ts';
import { parseExpression } from './notation.ts';
import { nodeValues } from './values.ts';

const BADGES = ['value', 'bounds', 'degree', 'convexity', 'derivative'] as const;
/** Starting points are tried at these scales, until one gives a finite value. */
const SCALES = [1, 0.1, 10, -1];

export type Badge = (typeof BADGES)[number];

/** A number with the text that gave it, such as `pi/2`. */
export interface Typed {
  text: string;
  value: number;
}

export interface Range {
  /** Empty where that side is open. */
  texts: [from: string, to: string];
  interval: Interval;
}

export interface ArithmeticChoices {
  point: ReadonlyMap<string, Typed>;
  ranges: ReadonlyMap<string, Range>;
  badge: Badge;
}

export function readChoices(settings: Settings): ArithmeticChoices {
  const items = listOf(settings.point);
  const isArray = !settings.point?.includes('=');
  const named = isArray ? items.map((item, index) => `x[${index + 1}]=${item}`) : items;
  return {
    point: entriesOf('point', named, 'x=2,y=pi/2', typedNumber),
    ranges: entriesOf('ranges', listOf(settings.ranges), 'x=1..2,y=0..', (text) => {
      const ends = text.split('..');
      if (ends.length !== 2) throw new InputError('Expected two ends with ".." between them.', '');
      return rangeBetween(ends[0], ends[1]);
    }),
    badge: choiceOf(settings, 'badge', BADGES),
  };
}

/** The reverse of `readChoices`. It leaves out the names that are not among `variables`. */
export function settingsOf({ point, ranges, badge }: ArithmeticChoices, variables: readonly string[]): Settings {
  return {
    point: entriesText(variables, (name) => point.get(name)?.text),
    // `1.` and `.5` are bracketed, so that their dots stay apart from the two between them.
    ranges: entriesText(variables, (name) =>
      ranges
        .get(name)
        ?.texts.map((text) => (/^\.|\.$/.test(text) ? `(${text})` : text))
        .join('..'),
    ),
    badge,
  };
}

/** Reads a number, `inf`, or an expression without variables. */
export function typedNumber(typed: string): Typed {
  const text = typed.trim();
  const remedy = 'Give a number, such as 2.5 or pi/2.';
  if (text === '') throw new InputError('Expected a number.', remedy);
  // A point can hold 100,000 plain numbers, which need no tree.
  if (/^-?\d+(\.\d+)?$/.test(text)) return { text, value: Number(text) };
  const expression = parseExpression(text.replace(/^\+/, '').replace(/∞|\binf(inity)?\b/gi, ' 1e999 '));
  const [value] = nodeValues(syntaxOf(expression), (name) => {
    throw new InputError(`Expected a number, but found "${name}".`, remedy);
  });
  if (Number.isNaN(value)) throw new InputError(`${text} is not a number.`, remedy);
  return { text, value };
}

export function rangeBetween(from: string, to: string): Range {
  const texts: Range['texts'] = [from.trim(), to.trim()];
  const [lo, hi] = texts.map((text, side) => (text ? typedNumber(text).value + 0 : ALL_REALS[side]));
  if (lo > hi || lo === Infinity || hi === -Infinity) {
    throw new InputError('That range holds no number.', 'Put the lower end first.');
  }
  return { texts, interval: [lo, hi] };
}

/** The chosen point, with a starting value for each variable that it lacks: 1, 2, 3 and so on, kept within range. */
export function completePoint(syntax: Syntax, { point, ranges }: ArithmeticChoices): Map<string, Typed> {
  function start(name: string, index: number, scale: number): Typed {
    const [lo, hi] = ranges.get(name)?.interval ?? ALL_REALS;
    let value = name === 'e' ? Math.E : Number((((index % 9) + 1) * scale).toFixed(1));
    if (value < lo || value > hi) value = hi === Infinity ? lo + 1 : lo === -Infinity ? hi - 1 : lo / 2 + hi / 2;
    return { text: String(value), value };
  }
  const pointAt = (scale: number): Map<string, Typed> =>
    new Map(syntax.variables.map((name, index) => [name, point.get(name) ?? start(name, index, scale)]));

  for (const scale of syntax.variables.every((name) => point.has(name)) ? [] : SCALES) {
    const tried = pointAt(scale);
    if (Number.isFinite(nodeValues(syntax, (name) => tried.get(name)?.value ?? 0)[0])) return tried;
  }
  return pointAt(1);
}
