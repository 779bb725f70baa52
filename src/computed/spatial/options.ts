import { InputError } from '../../errors/input-error.ts';

export interface BoxOptions {
  /** A box of this half-size or less is not split. Default 0. */
  minHalfSize?: number;
  /** A box with this many points or fewer is not split. Default 0. */
  minValues?: number;
  /** The level of the root. Default 1. */
  minLevel?: number;
}

export interface BallOptions {
  /** How many clusters a node is split into, at most. */
  clusters: number;
  /** A node with fewer points than this, or than `clusters`, is not split. */
  minValues?: number;
  /** The level of the root. Default 1. */
  minLevel?: number;
}

export interface Nearness {
  /** Widens what is near for boxes. Default 0. */
  buffer?: number;
  /** Widens what is near for balls. Default 1. */
  eta?: number;
}

export type NumericOptions = Partial<BoxOptions & BallOptions & Nearness>;

const RANGES: Record<keyof NumericOptions, { least?: number; isWhole?: boolean }> = {
  minHalfSize: { least: 0 },
  minValues: { least: 0, isWhole: true },
  minLevel: { isWhole: true },
  clusters: { least: 2, isWhole: true },
  buffer: { least: 0 },
  eta: { least: 1 },
};

export const OPTION_NAMES = Object.keys(RANGES) as (keyof NumericOptions)[];

/** `typed` has the options as they were written, where they came as text. */
export function checkOptions(options: NumericOptions, typed?: Record<string, string | undefined>): void {
  for (const name of OPTION_NAMES) {
    const value = options[name];
    const { least, isWhole } = RANGES[name];
    if (value === undefined) continue;
    if ((isWhole ? Number.isSafeInteger(value) : Number.isFinite(value)) && value >= (least ?? value)) continue;
    throw new InputError(
      `${name} cannot be "${typed?.[name] ?? value}".`,
      `Give a ${isWhole ? 'whole ' : ''}number${least === undefined ? '' : ` of at least ${least}`}.`,
    );
  }
}
