import { InputError } from '../../errors/input-error.ts';
import { checkCount, ONE_TEXT } from '../../errors/limits.ts';
import type { Input } from '../input.ts';
import { COPY_AGAIN, quoted } from '../wording.ts';

const BLANKS = /\s*/y;
/** Wider than the grammar's names and numerals, so that `2nd` and `v1.2` are one id each. No spaces or curly quotes. */
const WORD = /(?:-(?=[\d.]))?[\w.\xa1-\u1fff\u200b-\u201b\u201e-\u2027\u2030-\u2fff\u3001-\uffff]+|->|--|./sy;
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;
const STARTS_ID = /^(?:-?[\w.]|(?![“”])[\xa1-\uffff])/;
const QUOTE_IT = 'Put an id that holds spaces or punctuation, or is a keyword, in straight double quotes.';

export interface Id {
  /** Of the escapes, only `\"` and a continued line are resolved. The others mean something in labels alone. */
  text: string;
  isHtml: boolean;
}

/** The tokens of DOT, one at a time. */
export class Tokens {
  /** `id`, a keyword in lower case, punctuation as typed, or '' at the end. */
  kind = '';
  start = 0;
  previousStart = 0;
  private text = '';
  private end = 0;
  private readonly input: Input;
  private readonly source: string;

  constructor(input: Input, source: string) {
    this.input = input;
    this.source = source;
    this.advance();
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  /** Passes the token if it is of this kind. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Passes an id, which may be several quoted strings with `+` between. */
  id(what: string): Id {
    const first = this.source[this.start];
    let text = '';
    do {
      if (this.kind !== 'id') throw this.unexpected(what);
      text += this.text;
      this.advance();
    } while (first === '"' && this.accept('+'));
    return { text, isHtml: first === '<' };
  }

  unexpected(what: string): InputError {
    if (this.kind) return this.fault(`${quoted(this.text)} stands where ${what} belongs.`, QUOTE_IT);
    return this.fault(`The graph is cut short: it ends before ${what}.`, COPY_AGAIN);
  }

  fault(reason: string, remedy: string, offset = this.start): InputError {
    return new InputError(reason, remedy, this.input.placeAtOffset(Math.min(offset, this.source.trimEnd().length)));
  }

  private advance(): void {
    const { source } = this;
    const start = tokenStart(source, this.end);
    const first = source[start];
    this.previousStart = this.start;
    this.start = start;
    if (first === '"' || first === '<') {
      this.end = first === '"' ? stringEnd(source, start) : htmlEnd(source, start);
      if (this.end < 0) throw this.fault('This string is never closed.', `End it with ${first === '<' ? '>' : first}.`);
      const text = source.slice(start + 1, this.end - 1);
      checkCount(text.length, ONE_TEXT);
      this.text = first === '"' && text.includes('\\') ? text.replace(/\\./gs, unescaped) : text;
      this.kind = 'id';
      return;
    }
    if (source.startsWith('/*', start)) throw this.fault('This comment is never closed.', 'End it with */.');
    WORD.lastIndex = start;
    this.end = WORD.test(source) ? WORD.lastIndex : start;
    this.text = source.slice(start, this.end);
    this.kind = STARTS_ID.test(this.text) && !KEYWORD.test(this.text) ? 'id' : this.text.toLowerCase();
  }
}

/** Passes blanks and comments, but not a comment that is never closed. */
export function tokenStart(source: string, from: number): number {
  for (let at = from; ; ) {
    BLANKS.lastIndex = at;
    at = BLANKS.test(source) ? BLANKS.lastIndex : at;
    if (source[at] === '#' || source.startsWith('//', at)) at = source.indexOf('\n', at) + 1 || source.length;
    else if (source.startsWith('/*', at) && source.includes('*/', at + 2)) at = source.indexOf('*/', at + 2) + 2;
    else return at;
  }
}

function unescaped(pair: string): string {
  if (pair === '\\\n') return '';
  return pair === '\\"' ? '"' : pair;
}

function stringEnd(source: string, start: number): number {
  for (let at = start + 1; at < source.length; at++) {
    if (source[at] === '"') return at + 1;
    if (source[at] === '\\') at++;
  }
  return -1;
}

function htmlEnd(source: string, start: number): number {
  for (let at = start, depth = 0; at < source.length; at++) {
    if (source[at] === '<') depth++;
    else if (source[at] === '>' && --depth === 0) return at + 1;
  }
  return -1;
}
