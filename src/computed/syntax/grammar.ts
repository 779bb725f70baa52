/** A family's notation as a table, and the tokens that it makes of a text. */

/** Each row's `spellings` are parted by spaces, and the first labels the node. */
export interface Notation {
  /** A `run` joins all the operands of an unbracketed chain in one node. The lowest `binds` is the tightest. */
  operators: readonly [spellings: string, binds: number, groups: 'prefix' | 'left' | 'right' | 'run'][];
  /** A `bracket` takes one operand and leaves no node. */
  calls: readonly [spellings: string, takes: 'one' | 'any' | 'bracket'][];
  constants: readonly string[];
  /** Whether any number is a constant. */
  hasNumbers?: boolean;
  /** Whether `x[1]` is a name. */
  hasIndices?: boolean;
  /** What may stand where an operand is due, for errors. */
  operands: string;
  /** The remedy for a token that is out of place, where a usual slip explains it. */
  remedy(found: Token, previous: Token | undefined): string | undefined;
}

export interface Operator {
  symbol: string;
  binds: number;
  groups: Notation['operators'][number][2];
}

export interface Call {
  symbol: string;
  takes: Notation['calls'][number][1];
}

/** A token with none of these is a bracket, a comma, the end, or foreign to the notation. */
interface Meaning {
  prefix?: Operator;
  infix?: Operator;
  call?: Call;
  constant?: string;
  isVariable?: boolean;
}

export interface Token extends Meaning {
  /** Empty at the end. */
  text: string;
  at: number;
}

const NO_MEANING: Meaning = {};
const NAME = String.raw`[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}₀-₉′]*`;
const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?`;

export class Grammar {
  readonly notation: Notation;
  private readonly meanings = new Map<string, Meaning>();
  private readonly pattern: RegExp;

  constructor(notation: Notation) {
    this.notation = notation;
    for (const [spellings, binds, groups] of notation.operators) {
      this.define(spellings, (symbol) => ({ [groups === 'prefix' ? groups : 'infix']: { symbol, binds, groups } }));
    }
    for (const [spellings, takes] of notation.calls) this.define(spellings, (symbol) => ({ call: { symbol, takes } }));
    for (const spellings of notation.constants) this.define(spellings, (constant) => ({ constant }));

    const longestFirst = [...this.meanings.keys()].sort((a, b) => b.length - a.length);
    const signs = longestFirst.map((sign) => sign.replace(/[|*+^\\]/g, '\\$&')).join('|');
    const index = notation.hasIndices ? String.raw`(?:\[\d+\])?` : '';
    this.pattern = new RegExp(`(${NAME}${index})|(${NUMBER})|${signs}|[^\\s\\u200b]`, 'gu');
  }

  /** The last token is the end, which lies just after the last thing typed. */
  *tokens(source: string): Generator<Token> {
    for (const { 0: text, 1: name, 2: number, index: at } of source.matchAll(this.pattern)) {
      const meaning = this.meanings.get(text);
      const { prefix, infix, call } = meaning ?? NO_MEANING;
      const constant = meaning?.constant ?? (this.notation.hasNumbers ? number?.replace('−', '-') : undefined);
      yield { text, at, prefix, infix, call, constant, isVariable: !meaning && name !== undefined };
    }
    yield { text: '', at: source.trimEnd().length };
  }

  /** Whether the word is one of the notation's own, but for its case. */
  isMiscased({ text, isVariable }: Token): boolean {
    return !!isVariable && this.meanings.has(text.toLowerCase());
  }

  private define(spellings: string, meaning: (symbol: string) => Meaning): void {
    const all = spellings.split(' ');
    for (const spelling of all) this.meanings.set(spelling, { ...this.meanings.get(spelling), ...meaning(all[0]) });
  }
}
