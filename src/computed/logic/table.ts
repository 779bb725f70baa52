/** The truth table. True comes first and the first variable changes slowest, so a set bit of a row's number is false. */
import { InputError } from '../../errors/input-error.ts';
import { fromLeavesUp, type Syntax } from '../syntax/syntax.ts';
import { CONNECTIVES } from './values.ts';

export const MOST_VARIABLES = 16;
/** The values of the last five variables in 32 rows, with the first row in the lowest bit. */
const FAST_COLUMNS = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];
/** How many words of 32 rows are worked on at a time: for one node, and for all nodes together. */
const BLOCK = { perNode: 128, inAll: 2 ** 22 };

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
  private cachedResults: Uint8Array | undefined;

  /** `variables` are the formula's, in the order wanted. Throws an `InputError` if they are too many. */
  constructor(syntax: Syntax, variables = syntax.variables) {
    if (variables.length > MOST_VARIABLES) {
      throw new InputError(tooManyVariables(variables.length), 'Replace some of them with true or false.');
    }
    this.syntax = syntax;
    this.variables = variables;
    this.rowCount = 2 ** variables.length;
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
    const { flat, terms } = this.syntax;
    for (let node = flat.size - 1; node >= 0; node--) {
      const { kind, symbol } = terms[node];
      const at = node * width;
      const left = flat.firstChild[node] * width;
      if (kind === 'variable') {
        const bit = this.variables.length - 1 - this.variables.indexOf(symbol);
        if (bit < 5) words.fill(FAST_COLUMNS[bit], at, at + width);
        else for (let i = 0; i < width; i++) words[at + i] = (((firstWord + i) >> (bit - 5)) & 1) - 1;
      } else if (kind === 'prefix') for (let i = 0; i < width; i++) words[at + i] = ~words[left + i];
      else if (kind === 'infix') combine(words, at, left, left + width, width, symbol);
      else {
        words.fill(symbol === '⊤' || symbol === '⋀' ? -1 : 0, at, at + width);
        for (let operand = left; operand < flat.firstChild[node + 1] * width; operand += width) {
          combine(words, at, at, operand, width, symbol === '⋀' ? '∧' : '∨');
        }
      }
    }
  }
}

function combine(words: Int32Array, at: number, left: number, right: number, width: number, symbol: string): void {
  const results = CONNECTIVES[symbol][1];
  const mask = (row: number): number => (results[row] === 'T' ? -1 : 0);
  const [both, leftOnly, rightOnly, neither] = [mask(0), mask(1), mask(2), mask(3)];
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
