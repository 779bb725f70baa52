import { InputError } from '../../errors/input-error.ts';
import { checkCount, ONE_TEXT } from '../../errors/limits.ts';
import type { Input } from '../input.ts';

const BLANKS = /\s*/y;
/** FigTree and BEAST also quote with `"`. Newick does not, so it only counts around a whole label. */
const DOUBLE_QUOTED = /"([^"\n]*)"(?=\s*(?:[,):;=[]|$))/y;

/** A position in Newick or NEXUS text, and the comments and quotes that the two share. */
export class Cursor {
  readonly text: string;
  at = 0;
  readonly input: Input;

  constructor(input: Input) {
    this.input = input;
    this.text = input.text;
  }

  /** Passes blanks and comments, and gives the character after them, or '' at the end. */
  peek(comments?: string[]): string {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code <= 0x20 || code > 0x7e) this.take(BLANKS);
      if (this.text[this.at] !== '[') return this.text.charAt(this.at);
      const end = commentEnd(this.text, this.at);
      if (end < 0) throw this.fault('This comment is never closed.', 'End it with "]", or put the label in quotes.');
      comments?.push(this.text.slice(this.at + 1, end - 1));
      this.at = end;
    }
  }

  /** Passes what a sticky pattern matches here. */
  take(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Passes the quoted label that starts here, if one does. */
  quoted(): string | undefined {
    const { text, at } = this;
    if (text[at] === '"') {
      const typed = this.take(DOUBLE_QUOTED);
      return typed ? typed.slice(1, -1) : undefined;
    }
    if (text[at] !== "'") return undefined;
    let end = text.indexOf("'", at + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    if (end < 0)
      throw this.fault('This quote is never closed.', "End the label with ', and write an apostrophe as ''.");
    this.at = end + 1;
    checkCount(end - at, ONE_TEXT);
    return text.slice(at + 1, end).replaceAll("''", "'");
  }

  fault(reason: string, remedy: string, offset = this.at): InputError {
    return new InputError(reason, remedy, this.input.placeAtOffset(Math.min(offset, this.text.trimEnd().length)));
  }
}

/** The offset after the comment that opens at `start`, or -1. Comments nest, but not within a value such as `k="]"`. */
export function commentEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '[') depth++;
    else if (character === ']' && --depth === 0) return at + 1;
    else if (character === '"' && text[at - 1] === '=' && text[start + 1] === '&') {
      at = Math.max(at, text.indexOf('"', at + 1));
    }
  }
  return -1;
}
