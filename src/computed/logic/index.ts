/** `espalier/logic`: propositional formulas as trees. */

export { variablesOf } from '../syntax/syntax.ts';
export type { Term } from '../syntax/term.ts';
export {
  type Assignment,
  areEquivalent,
  decisionTree,
  evaluate,
  type TruthTable,
  truthTable,
  truthValues,
  type Verdict,
  verdictOf,
} from './library.ts';
export { parseFormula, printFormula } from './notation.ts';
export type { Truth } from './values.ts';
