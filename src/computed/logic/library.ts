/** What the package offers for formulas. Those that need the truth table throw an `InputError` above 16 variables. */
import type { WrappedModelNode } from '../../decision/document.ts';
import { InputError } from '../../errors/input-error.ts';
import { type Syntax, syntaxOf } from '../syntax/syntax.ts';
import { Term } from '../syntax/term.ts';
import { decisionDocument } from './decision.ts';
import { ordered, subformulaNodes, Table, type Tally } from './table.ts';
import { nodeTruths, type Truth } from './values.ts';

/** A variable that is left out is unknown. */
export type Assignment = Readonly<Record<string, Truth>>;

export interface TruthTable {
  /** The variables, any subformulas, and last the formula itself. */
  columns: Term[];
  rowCount: number;
  /** A row's value in each column. True comes first, and the first variable changes slowest. */
  row(index: number): boolean[];
}

export interface Verdict {
  kind: Tally['verdict'];
  isSatisfiable: boolean;
  trueRows: number;
  rowCount: number;
  /** The first rows that make the formula true and false, where there are any. */
  firstTrue?: Record<string, boolean>;
  firstFalse?: Record<string, boolean>;
}

function truthsUnder(syntax: Syntax, assignment: Assignment): Truth[] {
  return nodeTruths(syntax, (name) => {
    const value = Object.hasOwn(assignment, name) ? assignment[name] : undefined;
    if (value === undefined || typeof value === 'boolean') return value;
    throw new InputError(`The value of ${name} is not a boolean.`, 'Give true or false, or leave it out.');
  });
}

/** True, false, or `undefined` for unknown. */
export function evaluate(formula: Term, assignment: Assignment = {}): Truth {
  return truthsUnder(syntaxOf(formula), assignment)[0];
}

/** The value of every node, in pre-order. */
export function truthValues(formula: Term, assignment: Assignment = {}): Map<Term, Truth> {
  const syntax = syntaxOf(formula);
  const truths = truthsUnder(syntax, assignment);
  return new Map(Array.from(syntax.preOrder, (node) => [syntax.terms[node], truths[node]]));
}

/** With `subformulas`, each distinct one has a column too. Rows are worked out when they are asked for. */
export function truthTable(formula: Term, { subformulas = false }: { subformulas?: boolean } = {}): TruthTable {
  const syntax = syntaxOf(formula);
  const table = new Table(syntax);
  const { rowCount, variables } = table;
  const nodes = subformulas ? subformulaNodes(syntax) : [];
  return {
    columns: [
      ...variables.map((name) => new Term('variable', name)),
      ...nodes.map((node) => syntax.terms[node]),
      formula,
    ],
    rowCount,
    row(index) {
      if (!Number.isInteger(index) || index < 0 || index >= rowCount) throw new RangeError(`There is no row ${index}.`);
      const between = subformulas ? table.columns(nodes, index, index + 1).map(([value]) => value === 1) : [];
      return [...table.inputs(index), ...between, table.results[index] === 1];
    },
  };
}

export function verdictOf(formula: Term): Verdict {
  const table = new Table(syntaxOf(formula));
  const { verdict: kind, trueRows, ...rows } = table.tally();
  const [firstTrue, firstFalse] = [rows.firstTrue, rows.firstFalse].map((row) =>
    row === undefined ? row : Object.fromEntries(table.inputs(row).map((input, at) => [table.variables[at], input])),
  );
  return { kind, isSatisfiable: trueRows > 0, trueRows, rowCount: table.rowCount, firstTrue, firstFalse };
}

export function areEquivalent(first: Term, second: Term): boolean {
  return verdictOf(new Term('infix', '↔', [first, second])).kind === 'tautology';
}

/**
 * Tests the variables of `order` first, with true on the left. Unless it is `full`, a test whose two sides are
 * identical is left out.
 */
export function decisionTree(
  formula: Term,
  { order = [], full = false }: { order?: readonly string[]; full?: boolean } = {},
): WrappedModelNode {
  const syntax = syntaxOf(formula);
  const stranger = order.find((name) => !syntax.variables.includes(name));
  if (stranger !== undefined) {
    throw new InputError(`The formula has no variable ${stranger}.`, 'Leave it out of the order.');
  }
  return decisionDocument(new Table(syntax, ordered(syntax.variables, order)), !full).roots()[0];
}
