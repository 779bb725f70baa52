import type { Syntax } from './syntax.ts';
import type { Term } from './term.ts';

export interface PrintStyle {
  /** What stands between the operands of an infix operator. */
  joint(symbol: string): string;
  /** Asked about each operand of an operator. */
  isBracketed(operand: Term, parent: Term, position: number): boolean;
}

/** The text of a node, cut to `most` characters. */
export type Printed = (node: number, most?: number) => string;

export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Prints the whole once. Each node's text is a slice of that, since printing each anew would take quadratic time. */
export function print({ flat, terms }: Syntax, style: PrintStyle): Printed {
  const starts = new Int32Array(flat.size);
  const ends = new Int32Array(flat.size);
  let text = '';
  // A node stands for its start, and its complement for its end.
  const pending: (number | string)[] = [0];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') text += next;
    else if (next < 0) ends[~next] = text.length;
    else {
      const term = terms[next];
      const isCall = term.kind === 'call';
      starts[next] = text.length;
      if (term.kind !== 'infix') text += isCall ? `${term.symbol}(` : term.symbol;
      pending.push(~next, isCall ? ')' : '');
      for (let position = term.operands.length - 1; position >= 0; position--) {
        const operand = flat.firstChild[next] + position;
        if (!isCall && style.isBracketed(terms[operand], term, position)) pending.push(')', operand, '(');
        else pending.push(operand);
        if (position > 0) pending.push(isCall ? ', ' : style.joint(term.symbol));
      }
    }
  }
  return (node, most = text.length) => clipped(text.slice(starts[node], ends[node]), most);
}
