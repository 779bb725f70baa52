/** All that is known about each function of one operand. */
import { ALL_REALS, hull, type Interval, negate, spansZero, wave } from './interval.ts';

/** How a function behaves over an interval. It `rises` if it never falls, and `falls` if it never rises. */
export interface Shape {
  convex?: boolean;
  concave?: boolean;
  rises?: boolean;
  falls?: boolean;
}

interface Facts {
  value(x: number): number;
  slope(x: number): number;
  /** `undefined` where no part of the interval is in the domain. */
  bounds(over: Interval): Interval | undefined;
  shape(over: Interval): Shape;
}

const minusSin = (x: number): number => -Math.sin(x);
const sinBounds = (over: Interval): Interval => wave(over, Math.sin, Math.cos);
const cosBounds = (over: Interval): Interval => wave(over, Math.cos, minusSin);

/** An end such as π misses the true one by a rounding error, which must not count as passing it. */
function trimmed([lo, hi]: Interval): Interval {
  const slack = 4 * Number.EPSILON;
  const inner: Interval = [lo + slack * Math.abs(lo), hi - slack * Math.abs(hi)];
  return inner[0] <= inner[1] ? inner : [lo, hi];
}

/** From the ranges of the first and second derivatives, or of anything with their signs. */
function shapeBy(slope: Interval, bend: Interval): Shape {
  return { convex: bend[0] >= 0, concave: bend[1] <= 0, rises: slope[0] >= 0, falls: slope[1] <= 0 };
}

function tanBounds(over: Interval): Interval {
  return spansZero(cosBounds(over)) ? ALL_REALS : hull(...over.map(Math.tan));
}

const rootShape = ([lo]: Interval): Shape => (lo < 0 ? {} : { concave: true, rises: true });

export const FUNCTIONS: Record<string, Facts> = {
  sin: {
    value: Math.sin,
    slope: Math.cos,
    bounds: sinBounds,
    shape: (over) => shapeBy(cosBounds(trimmed(over)), negate(sinBounds(trimmed(over)))),
  },
  cos: {
    value: Math.cos,
    slope: minusSin,
    bounds: cosBounds,
    shape: (over) => shapeBy(negate(sinBounds(trimmed(over))), negate(cosBounds(trimmed(over)))),
  },
  tan: {
    value: Math.tan,
    slope: (x) => 1 / Math.cos(x) ** 2,
    bounds: tanBounds,
    shape: (over) => shapeBy([1, Infinity], tanBounds(trimmed(over))),
  },
  exp: {
    value: Math.exp,
    slope: Math.exp,
    bounds: (over) => hull(...over.map(Math.exp)),
    shape: () => ({ convex: true, rises: true }),
  },
  log: {
    value: Math.log,
    slope: (x) => (x < 0 ? Number.NaN : 1 / Math.abs(x)),
    bounds: ([lo, hi]) => (hi > 0 ? hull(Math.log(Math.max(0, lo)), Math.log(hi)) : undefined),
    shape: rootShape,
  },
  sqrt: {
    value: Math.sqrt,
    slope: (x) => 0.5 / Math.abs(Math.sqrt(x)),
    bounds: ([lo, hi]) => (hi >= 0 ? hull(Math.sqrt(Math.max(0, lo)), Math.sqrt(hi)) : undefined),
    shape: rootShape,
  },
  abs: {
    value: Math.abs,
    slope: Math.sign,
    bounds: (over) => hull(...over.map(Math.abs), spansZero(over) ? 0 : Math.abs(over[0])),
    shape: (over) => shapeBy(over, [0, spansZero(over) ? Infinity : 0]),
  },
};

/** The shape of x^n, for a constant n other than 0 and 1. */
export function powerShape(over: Interval, n: number): Shape {
  if (over[0] >= 0) return { convex: n > 1 || n < 0, concave: n > 0 && n < 1, rises: n > 0, falls: n < 0 };
  if (!Number.isInteger(n)) return {};
  const isEven = n % 2 === 0;
  if (spansZero(over)) return { convex: isEven && n > 0 };
  return { convex: isEven, concave: !isEven, rises: isEven === n < 0, falls: isEven === n > 0 };
}
