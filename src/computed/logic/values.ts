/** Three-valued evaluation. */
import { fromLeavesUp, type Syntax } from '../syntax/syntax.ts';
import type { Term } from '../syntax/term.ts';

/** `undefined` is unknown. */
export type Truth = boolean | undefined;

/** Each binary operator's name, and its results for the operands TT, TF, FT and FF. */
export const CONNECTIVES: Record<string, [name: string, results: string]> = {
  '∧': ['and', 'TFFF'],
  '↑': ['nand', 'FTTT'],
  '↮': ['xor', 'FTTF'],
  '∨': ['or', 'TTTF'],
  '↓': ['nor', 'FFFT'],
  '→': ['implies', 'TFTT'],
  '↛': ['does not imply', 'FTFF'],
  '←': ['is implied by', 'TTFT'],
  '↚': ['is not implied by', 'FFTF'],
  '↔': ['if and only if', 'TFFT'],
};

/** By node. An operator is known where all ways of filling in its unknown operands agree. */
export function nodeTruths(syntax: Syntax, truthOf: (name: string) => Truth): Truth[] {
  return fromLeavesUp<Truth>(syntax, (term, operands) =>
    term.kind === 'variable' ? truthOf(term.symbol) : operatorTruth(term, operands),
  );
}

function operatorTruth({ kind, symbol }: Term, operands: Truth[]): Truth {
  const [left, right] = operands;
  if (kind === 'constant') return symbol === '⊤';
  if (kind === 'prefix') return left === undefined ? undefined : !left;
  if (kind === 'call') {
    const decisive = symbol === '⋁';
    if (operands.includes(decisive)) return decisive;
    return operands.includes(undefined) ? undefined : !decisive;
  }
  const possible = [...CONNECTIVES[symbol][1]].filter((_, row) => left !== row >= 2 && right !== (row % 2 === 1));
  return possible.includes('T') && possible.includes('F') ? undefined : possible[0] === 'T';
}
