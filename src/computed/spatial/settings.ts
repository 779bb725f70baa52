// The reader's settings, with a leaf size chosen where they give none.

import { InputError } from '../../errors/input-error.ts';
import { checkOptions, type NumericOptions, OPTION_NAMES } from './options.ts';
import { cubeAround, type PointSet } from './points.ts';

export type Settings = Readonly<Record<string, string | undefined>>;

export interface Choices extends Required<NumericOptions> {
  shape: 'box' | 'ball';
  /** What two sets are shown as. */
  pair: 'blocks' | 'trees';
  /** The one level that is plotted. */
  level?: number;
}

const LARGEST_LEAF = 64;
/** Each round of k-means takes this many times as long as reading the points does. */
const MOST_CLUSTERS = 64;
/** A block tree grows with the square of this. */
const MOST_PAIRED_LEAVES = 256;

export function choicesIn(settings: Settings, sets: readonly PointSet[]): Choices {
  const given = numbersIn(settings);
  const shape = oneOf(settings, 'shape', given.clusters ? ['ball', 'box'] : ['box', 'ball']);
  const pair = oneOf(settings, 'pair', ['blocks', 'trees']);
  const isPair = sets.length > 1;
  const count = Math.max(...sets.map((points) => points.count));
  const leafSize = Math.max(
    Math.min(Math.round(Math.sqrt(count) / 2), LARGEST_LEAF),
    isPair && pair === 'blocks' ? Math.ceil(count / MOST_PAIRED_LEAVES) : 1,
  );
  const needsSize = isPair || given.minValues === 0;
  const { minHalfSize = needsSize ? halfSizeFor(sets, count / leafSize) : 0, clusters = 2 } = given;
  const minValues = shape === 'ball' ? Math.max(clusters, leafSize) : minHalfSize > 0 ? 0 : leafSize;
  const level = settings.level && settings.level !== 'all' ? Number(settings.level) : undefined;
  if (level !== undefined && !Number.isInteger(level)) {
    throw new InputError(`level cannot be "${settings.level}".`, 'Give a whole number, or "all".');
  }
  return { shape, pair, level, minHalfSize, minValues, clusters, minLevel: 1, buffer: 0, eta: 1, ...given };
}

export function numbersIn(settings: Settings): NumericOptions {
  const names = OPTION_NAMES.filter((name) => settings[name]?.trim());
  const given: NumericOptions = Object.fromEntries(names.map((name) => [name, Number(settings[name])]));
  checkOptions(given, settings);
  if ((given.clusters ?? 0) <= MOST_CLUSTERS) return given;
  throw new InputError(`clusters cannot be "${settings.clusters}".`, `Give at most ${MOST_CLUSTERS}.`);
}

/** The first of the options is the default. */
function oneOf<Option extends string>(settings: Settings, name: string, options: Option[]): Option {
  const chosen = options.find((option) => option === (settings[name] || options[0]));
  if (chosen) return chosen;
  throw new InputError(`${name} cannot be "${settings[name]}".`, `Choose ${options.join(' or ')}.`);
}

/** A size of three digits at which the widest set would fill about that many boxes. */
function halfSizeFor(sets: readonly PointSet[], leaves: number): number {
  const widest = Math.max(...sets.map((points) => cubeAround(points).halfSize));
  const depth = Math.max(1, Math.round(Math.log2(leaves) / sets[0].dimensions));
  const exact = widest / 2 ** depth;
  // Rounding down would double the root.
  const rounded = Number(exact.toPrecision(3));
  return (rounded >= exact ? rounded : Number((exact * 1.005).toPrecision(3))) || 1;
}
