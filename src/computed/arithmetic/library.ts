/** What the package offers for expressions. */
import { InputError } from '../../errors/input-error.ts';
import { nameList } from '../syntax/settings.ts';
import { fromLeavesUp, type Syntax, syntaxOf } from '../syntax/syntax.ts';
import { Term } from '../syntax/term.ts';
import { elementsOf } from './elements.ts';
import { hull, type Interval } from './interval.ts';
import { nodeProperties, type Properties } from './properties.ts';
import { derivativesOf, nodeValues } from './values.ts';

/** Values by name. An array gives `x[1]` its first element, `x[2]` its second, and so on. */
export type Point = Readonly<Record<string, number>> | ArrayLike<number>;

/** A variable that is left out spans all the reals. */
export type Ranges = Readonly<Record<string, Interval>>;

export interface Annotation extends Properties {
  value: number;
  /** Of the root, with respect to this node. */
  derivative: number;
}

export interface ElementFunction {
  /** The term, in a negation for each minus above it. */
  readonly expression: Term;
  /** By first appearance. */
  readonly variables: string[];
}

function valuesAt(syntax: Syntax, point: Point): number[] {
  const isArray = Array.isArray(point) || ArrayBuffer.isView(point);
  function given(name: string): unknown {
    const key = isArray ? Number(/^x\[(\d+)\]$/.exec(name)?.[1]) - 1 : name;
    return Object.hasOwn(point, key) ? Reflect.get(point, key) : undefined;
  }
  const missing = syntax.variables.filter((name) => typeof given(name) !== 'number');
  if (missing.length > 0) {
    throw new InputError(`The point has no number for ${nameList(missing)}.`, 'Give one for each variable.');
  }
  return nodeValues(syntax, (name) => Number(given(name)));
}

function propertiesOver(syntax: Syntax, ranges: Ranges): Properties[] {
  return nodeProperties(syntax, (name) => {
    if (!Object.hasOwn(ranges, name)) return undefined;
    const [lo, hi] = ranges[name];
    if (lo <= hi) return hull(lo, hi);
    throw new InputError(`The range of ${name} holds no number.`, 'Give two numbers, the lower first.');
  });
}

/** Throws an `InputError` that names the variables which the point lacks. */
export function evaluate(expression: Term, point: Point = {}): number {
  return valuesAt(syntaxOf(expression), point)[0];
}

/** The exact derivative with respect to each variable. */
export function gradient(expression: Term, point: Point): Record<string, number> {
  const syntax = syntaxOf(expression);
  return Object.fromEntries(derivativesOf(syntax, valuesAt(syntax, point)).gradient);
}

/** The bounds, degree and convexity over the ranges. */
export function propertiesOf(expression: Term, ranges: Ranges = {}): Properties {
  return propertiesOver(syntaxOf(expression), ranges)[0];
}

/** All five of those for every node, in pre-order. */
export function annotate(expression: Term, point: Point, ranges: Ranges = {}): Map<Term, Annotation> {
  const syntax = syntaxOf(expression);
  const values = valuesAt(syntax, point);
  const properties = propertiesOver(syntax, ranges);
  const { derivatives } = derivativesOf(syntax, values);
  return new Map(
    Array.from(syntax.preOrder, (node) => [
      syntax.terms[node],
      { ...properties[node], value: values[node], derivative: derivatives[node] },
    ]),
  );
}

/** The terms that add up to the expression, found by splitting its top through `+` and `-`. */
export function elementFunctions(expression: Term): ElementFunction[] {
  const syntax = syntaxOf(expression);
  return elementsOf(syntax).list.map(({ node, negations, variables }) => {
    let wrapped: Term | undefined;
    return {
      variables: [...variables],
      // Made on demand: the negations of `a - (b - (c - …` together are quadratic in its length.
      get expression(): Term {
        if (wrapped) return wrapped;
        wrapped = syntax.terms[node];
        for (let count = 0; count < negations; count++) wrapped = new Term('prefix', '-', [wrapped]);
        return wrapped;
      },
    };
  });
}

/** A copy whose variables are `x[1]`, `x[2]` and so on, by first appearance. */
export function renumber(expression: Term): Term {
  const syntax = syntaxOf(expression);
  const names = new Map(syntax.variables.map((name, index) => [name, `x[${index + 1}]`]));
  return fromLeavesUp<Term>(
    syntax,
    ({ kind, symbol }, operands) => new Term(kind, names.get(symbol) ?? symbol, operands),
  )[0];
}
