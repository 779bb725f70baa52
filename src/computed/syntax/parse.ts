/**
 * Operator precedence with two explicit stacks. Parser libraries descend by recursion, and so overflow at a depth of a
 * few thousand.
 */

import { InputError, type Place } from '../../errors/input-error.ts';
import { checkCount } from '../../errors/limits.ts';
import { placeInLine } from '../../errors/place.ts';
import type { Call, Grammar, Operator, Token } from './grammar.ts';
import { clipped } from './print.ts';
import { Term } from './term.ts';

/** Each takes about 115 bytes of a heap of 3.5 GB. */
const TOKENS = { most: 30e6, of: 'symbols' };

/** An operator or a bracket whose operands are still being read. They start at `first` on the operand stack. */
type Open = { first: number } & ({ operator: Operator } | { operator?: undefined; at: number; call?: Call });

/** Throws an `InputError` with the place of the fault and what was expected there. */
export function parse(source: string, grammar: Grammar): Term {
  const parser = new Parser(source, grammar);
  let count = 0;
  for (const token of grammar.tokens(source)) {
    checkCount(++count, TOKENS);
    parser.take(token);
  }
  return parser.operands[0];
}

class Parser {
  readonly operands: Term[] = [];
  private readonly open: Open[] = [];
  private readonly source: string;
  private readonly grammar: Grammar;
  private previous: Token | undefined;
  private isOperandDue = true;

  constructor(source: string, grammar: Grammar) {
    this.source = source;
    this.grammar = grammar;
  }

  take(token: Token): void {
    if (this.isOperandDue) this.takeOperand(token);
    else if (token.infix) this.takeInfix(token.infix);
    else this.takeCloser(token);
    this.previous = token;
  }

  private takeOperand(token: Token): void {
    const { open, operands, previous } = this;
    const first = operands.length;
    const top = open.at(-1);
    if (token.text === '(') open.push({ first, at: token.at, call: previous?.call });
    else if (previous?.call) {
      this.fail(token, `"(" after "${previous.text}"`, `Put the operand in brackets, as in ${previous.text}(x).`);
    } else if (token.prefix) open.push({ first, operator: token.prefix });
    else if (token.constant || token.isVariable) {
      operands.push(new Term(token.constant ? 'constant' : 'variable', token.constant ?? token.text));
      this.isOperandDue = false;
    } else if (token.text === ')' && top?.first === first && !top.operator && top.call?.takes === 'any') {
      this.takeCloser(token);
    } else if (!token.call) {
      const remedy = previous ? `Add what should follow "${previous.text}".` : 'Start with one of those.';
      this.fail(token, this.grammar.notation.operands, remedy);
    }
  }

  private takeInfix(operator: Operator): void {
    const { binds, groups } = operator;
    const isRun = (other: Operator | undefined): boolean => groups === 'run' && other?.symbol === operator.symbol;
    this.reduceWhile((other) => other.binds < binds || (other.binds === binds && groups !== 'right' && !isRun(other)));
    if (!isRun(this.open.at(-1)?.operator)) this.open.push({ first: this.operands.length - 1, operator });
    this.isOperandDue = true;
  }

  private takeCloser(token: Token): void {
    this.reduceWhile(() => true);
    const bracket = this.open.at(-1);
    if (!bracket || bracket.operator) {
      const remedy = token.text === ')' ? 'Remove it, or add its "(".' : 'Remove it, or put an operator before it.';
      if (token.text) this.fail(token, 'an operator or the end', remedy);
      return;
    }
    const { call, first, at } = bracket;
    const takesAny = call?.takes === 'any';
    this.isOperandDue = token.text === ',' && takesAny;
    if (this.isOperandDue) return;
    if (token.text !== ')') {
      const { line, column } = placeAt(this.source, at);
      const remedy = `Close the bracket that opens at ${line > 1 ? `line ${line}, ` : ''}column ${column}.`;
      const expected = `an operator${takesAny ? ', ","' : ''} or ")"`;
      this.fail(token, expected, token.text ? 'Remove it, or put an operator before it.' : remedy);
    }
    this.open.pop();
    if (call && call.takes !== 'bracket') this.join('call', call.symbol, first);
  }

  private reduceWhile(isComplete: (operator: Operator) => boolean): void {
    for (let top = this.open.at(-1); top?.operator && isComplete(top.operator); top = this.open.at(-1)) {
      this.open.pop();
      this.join(top.operator.groups === 'prefix' ? 'prefix' : 'infix', top.operator.symbol, top.first);
    }
  }

  private join(kind: Term['kind'], symbol: string, first: number): void {
    this.operands.push(new Term(kind, symbol, this.operands.splice(first)));
  }

  private fail(token: Token, expected: string, remedy: string): never {
    const { grammar, previous } = this;
    const miscased = [token, previous].find((each) => each && grammar.isMiscased(each));
    const isFullStop = token.text === '.' && token.at === this.source.trimEnd().length - 1;
    const slip = isFullStop ? 'Remove the full stop.' : miscased && `Write "${miscased.text}" in lower case.`;
    throw new InputError(
      `Expected ${expected}, but found ${token.text ? `"${clipped(token.text, 40)}"` : 'the end'}.`,
      slip ?? grammar.notation.remedy(token, previous) ?? remedy,
      placeAt(this.source, token.at),
    );
  }
}

function placeAt(source: string, offset: number): Place {
  const before = source.slice(0, offset).split('\n');
  const column = before[before.length - 1].length;
  return placeInLine(source.slice(offset - column).split('\n', 1)[0], before.length - 1, column);
}
