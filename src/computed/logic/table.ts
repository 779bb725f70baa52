/** The truth table. True comes first and the first variable changes slowest, so a set bit of a row's number is false. */
import { InputError } from '../../errors/input-error.ts';
import { fromLeavesUp, type Syntax } from '../syntax/syntax.ts';
import { CONNECTIVES } from './values.ts';

export const MOST_VARIABLES = 16;
/** The values of the last five variables in 32 rows, with the first row in the lowest bit. */
const FAST_COLUMNS = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
/** How many words of 32 rows are worked on at a time: for one node, and for all nodes together. */
const BLOCK = { perNode: 128, inAll: 2 ** 22 };
const NOT = 0b0011;
const AND = 0b1000;
const OR = 0b1110;

export interface Tally {
  verdict: 'tautology' | 'contradiction' | 'contingent';
  trueRows: number;
  /** The numbers of the first such rows. */
  firstTrue?: number;
  firstFalse?: number;
}

export function tooManyVariables(count: number): string {
  return `The truth table, the verdict and the decision tree take up to ${MOST_VARIABLES} variables, and this formula has ${count.toLocaleString('en-US')}.`;
}

export class Table {
  readonly syntax: Syntax;
  readonly variables: readonly string[];
  readonly rowCount: number;
  /** By node: an operator's code, or the complement of a variable's bit in a row's number. */
  private readonly codes: Int8Array;
  private cachedResults: Uint8Array | undefined;

  /** `variables` are the formula's, in the order wanted. Throws an `InputError` if they are too many. */
  constructor(syntax: Syntax, variables = syntax.variables) {
    if (variables.length > MOST_VARIABLES) {
      throw new InputError(tooManyVariables(variables.length), 'Replace some of them with true or false.');
    }
    this.syntax = syntax;
    this.variables = variables;
    this.rowCount = 2 ** variables.length;
    this.codes = Int8Array.from(syntax.terms, ({ kind, symbol }) =>
      kind === 'variable' ? ~(variables.length - 1 - variables.indexOf(symbol)) : operatorCode(symbol),
    );
  }

  /** The result column: 1 for each true row. */
  get results(): Uint8Array {
    this.cachedResults ??= this.columns([0], 0, this.rowCount)[0];
    return this.cachedResults;
  }

  /** The variables' values in a row. */
  inputs(row: number): boolean[] {
    return this.variables.map((_, index, { length }) => ((row >> (length - 1 - index)) & 1) === 0);
  }

  tally(): Tally {
    const { results, rowCount } = this;
    const trueRows = results.reduce((count, result) => count + result, 0);
    return {
      verdict: trueRows === rowCount ? 'tautology' : trueRows === 0 ? 'contradiction' : 'contingent',
      trueRows,
      firstTrue: trueRows > 0 ? results.indexOf(1) : undefined,
      firstFalse: trueRows < rowCount ? results.indexOf(0) : undefined,
    };
  }

  /** The values of some nodes in the rows `from … to - 1`. */
  columns(nodes: readonly number[], from: number, to: number): Uint8Array[] {
    const { size } = this.syntax.flat;
    const columns = nodes.map(() => new Uint8Array(to - from));
    const width = Math.min(BLOCK.perNode, Math.ceil(BLOCK.inAll / size), ((to - 1) >> 5) - (from >> 5) + 1);
    const words = new Int32Array(size * width);
    for (let firstWord = from >> 5; firstWord * 32 < to; firstWord += width) {
      this.fill(words, firstWord, width);
      const end = Math.min(to, (firstWord + width) * 32);
      for (const [index, node] of nodes.entries()) {
        for (let row = Math.max(from, firstWord * 32); row < end; row++) {
          columns[index][row - from] = (words[node * width + (row >> 5) - firstWord] >> (row & 31)) & 1;
        }
      }
    }
    return columns;
  }

  /** Evaluates every node in 32 × `width` rows at once. */
  private fill(words: Int32Array, firstWord: number, width: number): void {
    const { size, firstChild } = this.syntax.flat;
    for (let node = size - 1; node >= 0; node--) {
      const code = this.codes[node];
      const at = node * width;
      const left = firstChild[node] * width;
      const end = firstChild[node + 1] * width;
      if (code < 0) {
        const bit = ~code;
        for (let i = 0; i < width; i++) {
          words[at + i] = bit < 5 ? FAST_COLUMNS[bit] : (((firstWord + i) >> (bit - 5)) & 1) - 1;
        }
      } else if (code === NOT) combine(words, at, left, left, width, code);
      else if (end - left === 2 * width) combine(words, at, left, left + width, width, code);
      else {
        words.fill(code === AND ? -1 : 0, at, at + width);
        for (let operand = left; operand < end; operand += width) combine(words, at, at, operand, width, code);
      }
    }
  }
}

/** An operator's results for TT, TF, FT and FF as four bits. A constant is an `all` or an `any` of nothing. */
function operatorCode(symbol: string): number {
  if (symbol === '¬') return NOT;
  if (symbol === '⊤' || symbol === '⋀') return AND;
  if (symbol === '⊥' || symbol === '⋁') return OR;
  return [...CONNECTIVES[symbol][1]].reduce((code, result) => 2 * code + Number(result === 'T'), 0);
}

function combine(words: Int32Array, at: number, left: number, right: number, width: number, code: number): void {
  // Each bit of the code, spread over a whole word.
  const both = (code << 28) >> 31;
  const leftOnly = (code << 29) >> 31;
  const rightOnly = (code << 30) >> 31;
  const neither = (code << 31) >> 31;
  for (let i = 0; i < width; i++) {
    const p = words[left + i];
    const q = words[right + i];
    words[at + i] = (p & ((q & both) | (~q & leftOnly))) | (~p & ((q & rightOnly) | (~q & neither)));
  }
}

/** A node for each distinct subformula between the leaves and the root, each after its own parts. */
export function subformulaNodes(syntax: Syntax): number[] {
  const idByShape = new Map<string, number>();
  const ids = fromLeavesUp<number>(syntax, ({ symbol }, operands) => {
    const shape = `${symbol} ${operands}`;
    if (!idByShape.has(shape)) idByShape.set(shape, idByShape.size);
    return idByShape.get(shape) ?? 0;
  });

  const { firstChild } = syntax.flat;
  const nodes: number[] = [];
  const seen = new Set<number>();
  // A node's complement stands for leaving it.
  const pending = [0];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < 0) nodes.push(~node);
    else if (!seen.has(ids[node])) {
      seen.add(ids[node]);
      if (node > 0 && firstChild[node] < firstChild[node + 1]) pending.push(~node);
      for (let child = firstChild[node + 1] - 1; child >= firstChild[node]; child--) pending.push(child);
    }
  }
  return nodes;
}

/** Those of `first` that are variables, and then the rest. */
export function ordered(variables: readonly string[], first: readonly string[]): string[] {
  const known = new Set(variables);
  return [...new Set([...first.filter((name) => known.has(name)), ...variables])];
}
