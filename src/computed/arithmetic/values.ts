/** Values from the leaves up, and derivatives from the root down. */
import { fromLeavesUp, type Syntax } from '../syntax/syntax.ts';
import type { Term } from '../syntax/term.ts';
import { FUNCTIONS } from './functions.ts';
import { pow } from './interval.ts';

export function constantValue({ symbol }: Term): number {
  return symbol === 'π' ? Math.PI : Number(symbol);
}

/** By node. */
export function nodeValues(syntax: Syntax, variableValue: (name: string) => number): number[] {
  return fromLeavesUp<number>(syntax, (term, operands) => {
    const { kind, symbol } = term;
    const [a, b] = operands;
    if (kind === 'variable') return variableValue(symbol);
    if (kind === 'constant') return constantValue(term);
    if (kind === 'prefix') return -a;
    if (kind === 'call') return FUNCTIONS[symbol].value(a);
    if (symbol === '+') return operands.reduce((sum, value) => sum + value);
    if (symbol === '*') return operands.reduce((product, value) => product * value);
    return symbol === '-' ? a - b : symbol === '/' ? a / b : pow(a, b);
  });
}

/** The derivative of an operator with respect to each of its operands. */
function slopes({ kind, symbol }: Term, operands: number[], value: number): number[] {
  const [a, b] = operands;
  if (kind === 'prefix') return [-1];
  if (kind === 'call') return [FUNCTIONS[symbol].slope(a)];
  if (symbol === '+') return operands.map(() => 1);
  if (symbol === '-') return [1, -1];
  if (symbol === '/') return [1 / b, -value / b];
  if (symbol === '^') return [b === 0 ? 0 : b * pow(a, b - 1), a === 0 && b > 0 ? 0 : value * Math.log(a)];
  // The product of the others, from both ends: dividing the whole by a factor would fail at 0.
  const others = operands.map(() => 1);
  for (let index = 1; index < others.length; index++) others[index] = others[index - 1] * operands[index - 1];
  for (let index = others.length - 1, after = 1; index >= 0; after *= operands[index--]) others[index] *= after;
  return others;
}

/** The derivative of the root with respect to each node, and to each variable. */
export function derivativesOf(
  { flat: { firstChild }, terms, variables }: Syntax,
  values: number[],
): { derivatives: Float64Array; gradient: Map<string, number> } {
  const derivatives = new Float64Array(terms.length).fill(1);
  const gradient = new Map(variables.map((name) => [name, 0]));
  for (const [node, term] of terms.entries()) {
    if (term.kind === 'variable') gradient.set(term.symbol, (gradient.get(term.symbol) ?? 0) + derivatives[node]);
    if (term.operands.length === 0) continue;
    const first = firstChild[node];
    for (const [index, slope] of slopes(term, values.slice(first, firstChild[node + 1]), values[node]).entries()) {
      derivatives[first + index] = derivatives[node] * slope + 0;
    }
  }
  return { derivatives, gradient };
}
