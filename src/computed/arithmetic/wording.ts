/** How an expression's numbers and properties are written. */
import { roundedText, typeset } from '../../decision/numbers.ts';
import type { Interval } from './interval.ts';

/** About as wide as the narrowest card has room for, so that a change of the point hardly moves the tree. */
export function shortNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e4 && size < 1e6) return typeset(String(Math.round(value)));
  if (size >= 1e6 || (size < 1e-3 && size > 0)) {
    return typeset(value.toExponential(2).replace(/\.?0*e\+?/, 'e')).replace('e-', 'e−');
  }
  return typeset(roundedText(value, size < 1 ? 3 : 4));
}

export function boundsText(bounds: Interval | undefined, numberText: (value: number) => string): string {
  return bounds ? `[${numberText(bounds[0])}, ${numberText(bounds[1])}]` : 'undefined';
}
