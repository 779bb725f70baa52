import type { Measure } from '../../../../engine/model/measure.ts';
import type { Basis } from '../../../../engine/model/stand-in.ts';
import { dataPaint, type Paint } from '../../../../scene/palette.ts';
import { brief, counted, percent, signed } from '../../../wording.ts';

/** "the chance of survived", "the prediction". */
export function measureName({ name, isChance }: Measure): string {
  if (!isChance) return name ?? 'the prediction';
  return Number.isNaN(Number(name)) ? `the chance of “${name}”` : `the chance of class ${name}`;
}

export function resultText({ isChance }: Measure, result: number): string {
  return isChance ? percent(result) : brief(result);
}

/** Effects on a chance itself are in percentage points. With `largest`, all have the decimals that give it three digits. */
export function effectText({ isChance, scale }: Measure, amount: number, largest?: number): string {
  const unit = isChance && !scale ? 100 : 1;
  const decimals = largest ? 2 - Math.floor(Math.log10(unit * largest)) : 0;
  if (amount === 0 || decimals < 1 || decimals > 4) return signed(Number((unit * amount).toPrecision(12)));
  return `${amount < 0 ? '−' : '+'}${Math.abs(unit * amount).toFixed(decimals)}`;
}

export function effectUnit({ isChance, scale }: Measure): string {
  return scale ? ` in ${scale}, the scale on which the trees add up` : isChance ? ' in percentage points' : '';
}

export function measurePaint(measure: Measure): Paint {
  return measure.class === undefined ? 'accent' : dataPaint({ hue: measure.class });
}

/** It follows a sentence. */
export function basisNote({ background, isByVerdict }: Basis): string {
  const rows =
    background === undefined
      ? ''
      : ` The export has no sample counts, so those of ${counted(background, 'row')} of data stand in.`;
  return isByVerdict ? `${rows} With no probabilities given, each leaf counts as sure of its class.` : rows;
}
