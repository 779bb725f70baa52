/** How the numbers of a model are written, and summed up. */

import { groupedCount } from '../tree/grouped-count.ts';

/** Any decimal of `least` digits survives a float32, and `most` digits tell any two float32 values apart. */
const FLOAT32_DIGITS = { least: 6, most: 9 };

export function roundedText(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits)));
}

/** The shortest text that reads back as `value`; with `float32`, as the same float32. */
export function exactText(value: number, float32 = false): string {
  if (!float32 || Math.fround(value) !== value) return String(value);
  for (let digits = FLOAT32_DIGITS.least; digits < FLOAT32_DIGITS.most; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return roundedText(value, FLOAT32_DIGITS.most);
}

export const BRIEF_DIGITS = 4;

/** Rounded to `digits`, but never to fewer than the whole part has. */
export function briefNumber(value: number, digits = BRIEF_DIGITS): number {
  const size = Math.abs(value);
  return size >= 10 ** digits && size < 1e15 ? Math.round(value) : Number(value.toPrecision(digits));
}

/** Typeset, with the thousands parted from five digits on, so that a year stays a year. */
export function groupedText(value: number): string {
  if (Math.abs(value) < 1e4) return typeset(String(value));
  return typeset(String(value).replace(/\d{5,}(?<=^-?\d+)/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')));
}

/** A number as people read it: "−0.2358", "151.9", "250,000". */
export function readableText(value: number): string {
  return groupedText(briefNumber(value));
}

/** A count or a weight: "1,309", "31.98". */
export function countText(count: number): string {
  if (count >= 1000) return groupedCount(count);
  return Number.isInteger(count) ? String(count) : roundedText(count, 4);
}

/** A whole percentage that says 0% and 100% only when they are true. */
export function percentText(share: number): string {
  if (share > 0 && share < 0.005) return '<1%';
  if (share < 1 && share >= 0.995) return '>99%';
  return `${Math.round(share * 100)}%`;
}

/** Sets a number's text with a true minus and the sign for infinity. */
export function typeset(text: string): string {
  return text.replace(/^-/, '−').replace('Infinity', '∞');
}

/** "1 sample", "1,309 samples". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${countText(count)} ${count === 1 ? singular : plural}`;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}
