/** What holds for a node over the whole of the variables' ranges: its bounds, its degree and its convexity. */
import { fromLeavesUp, type Syntax } from '../syntax/syntax.ts';
import type { Term } from '../syntax/term.ts';
import { FUNCTIONS, powerShape, type Shape } from './functions.ts';
import { ALL_REALS, add, divide, type Interval, multiply, negate, power } from './interval.ts';
import { constantValue } from './values.ts';

const DEGREES = ['constant', 'linear', 'quadratic', 'cubic', 'more'] as const;
const MORE = 4;

export type Degree = (typeof DEGREES)[number];
/** `unknown` means not proved. */
export type Convexity = 'constant' | 'linear' | 'convex' | 'concave' | 'unknown';

export interface Properties {
  /** `undefined` where an operand lies wholly outside the domain. */
  bounds: Interval | undefined;
  degree: Degree;
  convexity: Convexity;
}

/** By node. */
export function nodeProperties(syntax: Syntax, rangeOf: (name: string) => Interval | undefined): Properties[] {
  return fromLeavesUp<Properties>(syntax, (term, operands) => {
    if (term.kind === 'variable') {
      return { bounds: rangeOf(term.symbol) ?? ALL_REALS, degree: 'linear', convexity: 'linear' };
    }
    const intervals = operands.map(({ bounds }) => bounds);
    const bounds = intervals.every((each) => !!each) ? boundsOf(term, intervals) : undefined;
    if (operands.every(isConstant)) return { bounds, degree: 'constant', convexity: 'constant' };
    return {
      bounds,
      degree: DEGREES[Math.min(MORE, degreeOf(term, operands))],
      convexity: convexityOf(term, operands),
    };
  });
}

export function negated({ bounds, degree, convexity }: Properties): Properties {
  return { bounds: bounds && negate(bounds), degree, convexity: scaled(convexity, -1) };
}

function isConstant({ degree }: Properties): boolean {
  return degree === 'constant';
}

/** NaN for what varies or has no value. */
function constantOf(node: Properties): number {
  const { bounds } = node;
  return isConstant(node) && bounds && bounds[0] === bounds[1] ? bounds[0] : Number.NaN;
}

function boundsOf(term: Term, operands: Interval[]): Interval | undefined {
  const { kind, symbol } = term;
  const [a, b] = operands;
  if (kind === 'constant') return [constantValue(term), constantValue(term)];
  if (kind === 'prefix') return negate(a);
  if (kind === 'call') return FUNCTIONS[symbol].bounds(a);
  if (symbol === '+') return operands.reduce(add);
  if (symbol === '*') return operands.reduce(multiply);
  return symbol === '-' ? add(a, negate(b)) : symbol === '/' ? divide(a, b) : power(a, b);
}

function degreeOf({ kind, symbol }: Term, operands: Properties[]): number {
  const degrees = operands.map(({ degree }) => DEGREES.indexOf(degree));
  if (kind === 'call') return MORE;
  if (symbol === '*') return degrees.reduce((sum, degree) => sum + degree);
  if (symbol === '/') return isConstant(operands[1]) ? degrees[0] : MORE;
  if (symbol !== '^') return degrees.reduce((most, degree) => Math.max(most, degree));
  const exponent = constantOf(operands[1]);
  return Number.isInteger(exponent) && exponent >= 0 ? degrees[0] * exponent : MORE;
}

function convexityOf({ kind, symbol }: Term, operands: Properties[]): Convexity {
  const [a, b] = operands;
  if (kind === 'prefix') return scaled(a.convexity, -1);
  if (kind === 'call') return composed(FUNCTIONS[symbol].shape, a);
  if (symbol === '+' || symbol === '-') {
    const terms = (symbol === '-' ? [a, negated(b)] : operands).map(({ convexity }) => convexity);
    return named(terms.every(isConvex), terms.every(isConcave));
  }
  if (symbol === '*') {
    const [varying, another] = operands.filter((operand) => !isConstant(operand));
    const sign = operands.filter(isConstant).reduce((product, factor) => product * Math.sign(constantOf(factor)), 1);
    return another ? 'unknown' : scaled(varying.convexity, sign);
  }
  const constant = constantOf(b);
  if (symbol === '/') {
    if (isConstant(b)) return scaled(a.convexity, constant || Number.NaN);
    return scaled(
      composed((over) => powerShape(over, -1), b),
      constantOf(a),
    );
  }
  if (constant === 0) return 'constant';
  if (constant === 1) return a.convexity;
  return Number.isFinite(constant) ? composed((over) => powerShape(over, constant), a) : 'unknown';
}

function isConvex(convexity: Convexity): boolean {
  return convexity !== 'concave' && convexity !== 'unknown';
}

function isConcave(convexity: Convexity): boolean {
  return convexity !== 'convex' && convexity !== 'unknown';
}

function named(convex: boolean | undefined, concave: boolean | undefined): Convexity {
  return convex ? (concave ? 'linear' : 'convex') : concave ? 'concave' : 'unknown';
}

function scaled(convexity: Convexity, factor: number): Convexity {
  if (Number.isNaN(factor)) return 'unknown';
  return factor < 0 && convexity !== 'constant' ? named(isConcave(convexity), isConvex(convexity)) : convexity;
}

/** The convexity of f(g), from the shape of f over the bounds of g. */
function composed(shapeOver: (bounds: Interval) => Shape, { bounds, convexity }: Properties): Convexity {
  const { convex, concave, rises, falls } = bounds ? shapeOver(bounds) : ({} as Shape);
  const [up, down] = [isConvex(convexity), isConcave(convexity)];
  return named(
    convex && ((up && down) || (up && rises) || (down && falls)),
    concave && ((up && down) || (down && rises) || (up && falls)),
  );
}
