import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { doubled } from '../../tree/flat/doubled.ts';
import { FlatBuilder } from '../../tree/flat/flat-builder.ts';
import { type ItemWarning, listedDocument } from '../building/listed-document.ts';
import { CAPACITY, checkMarks } from '../capacity.ts';
import { COPY_AGAIN, quoted } from '../wording.ts';
import { commentDetails } from './comments.ts';
import type { Cursor } from './cursor.ts';
import { passPlainNode, plainFields } from './plain-node.ts';

const UNQUOTED = /[^(),:;[\]]*/y;
/** R writes a length that it lacks as `NaN` or `NA`. */
const LENGTH = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan?|-?inf)?$/i;
/** What follows a length: the edge number of jplace, or the branch mark of PAML and HyPhy. */
const BRANCH_MARK = /[{#$].*/;
/** The rest of a length that was written with a decimal comma, which reads as one more tip. */
const DECIMALS = /,\d+(?:e-?\d+)?[,)]/iy;
const [OPEN, CLOSE, COMMA] = [...'(),'].map((character) => character.charCodeAt(0));
/** A guess on the small side, which spares most trees the growing of their arrays. */
const CHARACTERS_PER_NODE = 10;
const QUOTE_IT = `Put a label that holds ( ) [ ] , : or ; in single quotes, with '' for an apostrophe.`;

/** Reads Newick trees one after another into one forest. Its items are the nodes, in the order of the text. */
export class NewickTrees {
  readonly warnings: ItemWarning[] = [];
  private readonly cursor: Cursor;
  private readonly builder: FlatBuilder;
  /** By item: where a plain node starts in the text. For any other, the complement of its place in `fields`. */
  private starts: Int32Array;
  /** The label and then the length of each node that is not plain. A length is as typed, or ''. */
  private readonly fields: string[] = [];
  /** By item. NaN where there is none. */
  private lengths: Float64Array;
  private hasLength = false;
  private readonly comments = new Map<number, string[]>();
  /** The comments that have been passed, and that await their node. */
  pending: string[] = [];
  private readonly names = new Map<number, string>();
  private hasSoundLength = false;
  private firstSplitLength: number | undefined;

  constructor(cursor: Cursor) {
    checkMarks(cursor.input.bytes, '(,', CAPACITY.newickNodes);
    this.cursor = cursor;
    const expected = Math.ceil((cursor.text.length + 1) / CHARACTERS_PER_NODE);
    this.builder = new FlatBuilder(expected);
    this.starts = new Int32Array(expected);
    this.lengths = new Float64Array(expected);
  }

  get isEmpty(): boolean {
    return this.builder.size === 0;
  }

  /** Whether anything but comments is left. Those before a tree go to its root. */
  hasMore(): boolean {
    return this.cursor.peek(this.pending) !== '';
  }

  /** Reads one tree and its `;`. */
  read(name?: string, tipName?: (token: string) => string): void {
    const { cursor } = this;
    const { text } = cursor;
    const root = this.builder.size;
    const open: number[] = [];
    const brackets: number[] = [];
    if (name) this.names.set(root, name);
    for (;;) {
      while (text.charCodeAt(cursor.at) === OPEN || cursor.peek(this.pending) === '(') {
        open.push(this.add(open.length));
        brackets.push(cursor.at++);
      }
      const tip = this.add(open.length);
      if (tipName || !this.passPlain(tip)) this.readLabelAndLength(tip, tipName);
      while (text.charCodeAt(cursor.at) === CLOSE && open.length > 0) {
        cursor.at++;
        brackets.pop();
        const group = open[open.length - 1];
        if (!this.passPlain(group)) this.readLabelAndLength(group);
        open.pop();
      }
      if (text.charCodeAt(cursor.at) !== COMMA || open.length === 0) break;
      cursor.at++;
    }
    this.readEnd(root, brackets.at(-1));
  }

  finish(format: string, readAs: string): TreeDocument {
    const { starts, fields, lengths, comments, names, warnings } = this;
    const { text } = this.cursor;
    if (this.firstSplitLength !== undefined && !this.hasSoundLength) {
      const message = 'The lengths seem to have decimal commas, so their decimals became tips. Write them with points.';
      warnings.push({ message, item: this.firstSplitLength });
    }
    const fieldsOf = (item: number): string[] =>
      starts[item] < 0 ? fields.slice(~starts[item], ~starts[item] + 2) : plainFields(text, starts[item]);
    const branchLength = (item: number): number | undefined =>
      Number.isFinite(lengths[item]) ? lengths[item] : undefined;
    function details(item: number): Detail[] {
      const own = [
        { name: 'tree', value: names.get(item) ?? '' },
        { name: 'branch length', value: fieldsOf(item)[1] },
      ];
      return [...own.filter(({ value }) => value), ...(comments.get(item) ?? []).flatMap(commentDetails)];
    }
    return listedDocument({
      format,
      readAs,
      tree: this.builder.finish(),
      warnings,
      label: (item) => fieldsOf(item)[0],
      details,
      branchLength: this.hasLength ? branchLength : undefined,
    });
  }

  private add(depth: number): number {
    const item = this.builder.size;
    if (item === this.starts.length) {
      this.starts = doubled(this.starts);
      this.lengths = doubled(this.lengths);
    }
    this.lengths[item] = Number.NaN;
    this.builder.add(depth, item);
    this.attachComments(item);
    return item;
  }

  private attachComments(item: number): void {
    if (this.pending.length === 0) return;
    this.comments.set(item, this.comments.get(item)?.concat(this.pending) ?? this.pending);
    this.pending = [];
  }

  private passPlain(item: number): boolean {
    const { cursor } = this;
    const end = passPlainNode(cursor.text, cursor.at, this.lengths, item);
    // The first lengths are read in full, which looks out for decimal commas.
    if (end < 0 || !((this.hasSoundLength && this.hasLength) || Number.isNaN(this.lengths[item]))) return false;
    this.starts[item] = cursor.at;
    cursor.at = end;
    return true;
  }

  private readLabelAndLength(item: number, nameOf?: (token: string) => string): void {
    const { cursor } = this;
    cursor.peek(this.pending);
    const label = cursor.quoted() ?? this.unquoted();
    this.starts[item] = ~this.fields.length;
    this.fields.push(nameOf ? nameOf(label) : label, '');
    // Rich Newick adds two more fields, each after a colon.
    for (const field of ['', 'support', 'probability']) {
      if (cursor.peek(this.pending) !== ':') break;
      const start = ++cursor.at;
      const typed = this.unquoted();
      const number = typed.replace(BRANCH_MARK, '').trimEnd();
      if (!LENGTH.test(number) || (typed && !number)) {
        throw cursor.fault(`${quoted(typed)} follows a colon, but is not a branch length.`, QUOTE_IT, start);
      }
      if (!field) this.setLength(item, number);
      else if (number) this.pending.push(`&${field}=${number}`);
      if (number !== typed) this.pending.push(typed.slice(number.length));
    }
    this.attachComments(item);
  }

  private setLength(item: number, typed: string): void {
    this.fields[this.fields.length - 1] = typed;
    this.lengths[item] = Number.parseFloat(typed);
    this.hasLength ||= typed !== '';
    if (this.hasSoundLength) return;
    DECIMALS.lastIndex = this.cursor.at;
    if (!typed.includes('.') && DECIMALS.test(this.cursor.text)) this.firstSplitLength ??= item;
    else this.hasSoundLength = true;
  }

  /** Text up to the next punctuation, without its line ends and comments. */
  private unquoted(): string {
    const { cursor } = this;
    let text = cursor.take(UNQUOTED);
    while (cursor.text[cursor.at] === '[') {
      const hadSpace = cursor.text[cursor.at - 1] === ' ';
      cursor.peek(this.pending);
      if (!hadSpace && cursor.text[cursor.at - 1] === ' ') text += ' ';
      text += cursor.take(UNQUOTED);
    }
    return (text.includes('\n') ? text.replaceAll('\n', '') : text).trim();
  }

  private readEnd(root: number, openBracket: number | undefined): void {
    const { cursor } = this;
    const next = cursor.peek();
    if (next === ')')
      throw cursor.fault('This ")" closes no parenthesis.', 'Remove it, or add the "(" that is missing.');
    if (next === ',') throw cursor.fault('This comma is outside all parentheses.', 'Add the "(" that is missing.');
    if (next === '(') {
      throw cursor.fault('This "(" follows a node.', `Put a comma between nodes and ";" between trees. ${QUOTE_IT}`);
    }
    if (next !== ';' && next !== '') throw cursor.fault(`${quoted(next)} cannot stand here.`, QUOTE_IT);
    if (openBracket !== undefined) {
      const remedy = next ? 'Add the ")" that is missing.' : `The tree is cut short. ${COPY_AGAIN}`;
      throw cursor.fault('This parenthesis is never closed.', remedy, openBracket);
    }
    if (next) cursor.at++;
    else this.warnings.push({ message: 'The last tree does not end in ";", so it may be cut short.', item: root });
  }
}
