/** `espalier/arithmetic`: arithmetic expressions as trees. */
export { variablesOf } from '../syntax/syntax.ts';
export type { Term } from '../syntax/term.ts';
export type { Interval } from './interval.ts';
export {
  type Annotation,
  annotate,
  type ElementFunction,
  elementFunctions,
  evaluate,
  gradient,
  type Point,
  propertiesOf,
  type Ranges,
  renumber,
} from './library.ts';
export { parseExpression, printExpression } from './notation.ts';
export type { Convexity, Degree, Properties } from './properties.ts';
