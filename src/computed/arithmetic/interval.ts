/**
 * Interval arithmetic. Each end is worked out by the same floating-point operation as a value is. Rounding keeps the
 * order of results, so the ends hold every computed value with no widening, and exact ends stay exact.
 */

export type Interval = readonly [lo: number, hi: number];

export const ALL_REALS: Interval = [-Infinity, Infinity];

/** Adding 0 clears the sign of a zero. */
export function hull(...values: number[]): Interval {
  return [Math.min(...values) + 0, Math.max(...values) + 0];
}

export function spansZero([lo, hi]: Interval): boolean {
  return lo < 0 && hi > 0;
}

/** For an operation that is monotonic in each operand. 0·∞, 0/0 and ∞/∞ count as 0. */
function corners(a: Interval, b: Interval, operate: (x: number, y: number) => number): Interval {
  return hull(...a.flatMap((x) => b.map((y) => operate(x, y) || 0)));
}

/** An end at 0 takes the sign of the interval's side, so that a pole there is approached from within. */
function fromWithin([lo, hi]: Interval): Interval {
  return [lo, hi === 0 && lo < 0 ? -0 : hi];
}

export function negate([lo, hi]: Interval): Interval {
  return hull(-hi, -lo);
}

export function add(a: Interval, b: Interval): Interval {
  const [lo, hi] = [a[0] + b[0], a[1] + b[1]];
  return [Number.isNaN(lo) ? -Infinity : lo, Number.isNaN(hi) ? Infinity : hi];
}

export function multiply(a: Interval, b: Interval): Interval {
  return corners(a, b, (x, y) => x * y);
}

export function divide(a: Interval, b: Interval): Interval {
  return spansZero(b) || (b[0] === 0 && b[1] === 0) ? ALL_REALS : corners(a, fromWithin(b), (x, y) => x / y);
}

/** IEEE's `pow`, from which JavaScript's differs for a base of ±1 and an infinite exponent. */
export function pow(base: number, exponent: number): number {
  return Math.abs(base) === 1 && Math.abs(exponent) === Infinity ? 1 : base ** exponent;
}

export function power(base: Interval, exponent: Interval): Interval | undefined {
  const [n, most] = exponent;
  // The corners are those of exp(b·log(a)), without the error of that detour.
  if (n !== most || !Number.isInteger(n)) {
    return base[1] < 0 ? undefined : corners([Math.max(0, base[0]), base[1]], exponent, pow);
  }
  const ends = fromWithin(base).map((end) => end ** n);
  if (n === 0 || !spansZero(base)) return hull(...ends);
  if (n > 0) return hull(0, ...ends);
  return n % 2 === 0 ? [0, Infinity] : ALL_REALS;
}

/**
 * The range of a sine or a cosine. A crest is found by a change in the sign of the slope, which stays exact for large
 * arguments where a multiple of π does not.
 */
export function wave([lo, hi]: Interval, value: (x: number) => number, slope: (x: number) => number): Interval {
  if (!(hi - lo < 2 * Math.PI)) return [-1, 1];
  const stops = [lo, ...[0.25, 0.5, 0.75].map((share) => lo + share * (hi - lo)), hi];
  const crests = stops.slice(1).flatMap((stop, index) => {
    const before = Math.sign(slope(stops[index]));
    return before * slope(stop) < 0 ? before : [];
  });
  return hull(...stops.map(value), ...crests);
}
