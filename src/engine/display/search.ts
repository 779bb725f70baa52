import type { TreeDocument } from '../../tree/document/document.ts';
import { type CardContent, captionOf } from '../../tree/document/look.ts';
import { Spelling } from '../../tree/document/spelling.ts';
import type { FlatTree } from '../../tree/flat/flat.ts';
import type { Job } from '../../tree/job.ts';

const NODES_PER_STEP = 4096;

/** The node after this one in pre-order, or -1 at the end of the subtree of `top`. */
function following({ parent, firstChild, rootCount }: FlatTree, node: number, top: number): number {
  if (firstChild[node] < firstChild[node + 1]) return firstChild[node];
  for (let at = node; at !== top; at = parent[at]) {
    if (at + 1 < (parent[at] < 0 ? rootCount : firstChild[parent[at] + 1])) return at + 1;
  }
  return -1;
}

/** Letter case and accents are ignored. */
function plain(text: string): string {
  return (/[^ -~]/.test(text) ? text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '') : text).toLowerCase();
}

/** Passes over ASCII text that cannot hold what is wanted, with no string made. It is the shift-and algorithm. */
class Sieve {
  /** By character: a bit for each place that it has in the start of what is wanted. */
  private readonly places = new Int32Array(0x80);
  private readonly lastPlace: number;

  constructor(wanted: string) {
    const start = wanted.slice(0, 30).split('');
    this.lastPlace = 1 << Math.max(0, start.length - 1);
    if (start.length === 0) this.places.fill(1);
    for (const [place, letter] of start.entries())
      for (const each of [letter, letter.toUpperCase()]) this.places[each.charCodeAt(0)] |= 1 << place;
  }

  mayMatch({ units, length, isCut }: Spelling): boolean {
    if (isCut || length === 0) return true;
    const { places, lastPlace } = this;
    for (let at = 0, reached = 0; at < length; at++) {
      if (units[at] >= places.length) return true;
      reached = ((reached << 1) | 1) & places[units[at]];
      if (reached & lastPlace) return true;
    }
    return false;
  }
}

/** A look through every node's key, label, value and details, folded or not, in the order of an outline. */
export class Search {
  readonly hits: number[] = [];
  readonly query: string;
  private readonly document: TreeDocument;
  private readonly wanted: string;
  private readonly top: number;
  private readonly sieve: Sieve | undefined;
  private readonly spelling = new Spelling();
  private next: number;
  private seen = 0;

  /** With `within`, only that subtree is searched. */
  constructor(document: TreeDocument, query: string, within?: number) {
    this.top = within ?? -1;
    this.next = within ?? 0;
    this.document = document;
    this.query = query;
    this.wanted = plain(query);
    const isSpelled = document.spell && (document.spellDetails || document.hasDerivedDetails);
    this.sieve = isSpelled ? new Sieve(this.wanted) : undefined;
  }

  get isDone(): boolean {
    return this.next < 0;
  }

  /** Goes on until there are `count` hits or nothing is left. */
  *until(count: number): Job<void> {
    while (!this.isDone && this.hits.length < count) {
      this.advance();
      yield this.seen / this.document.flat.size;
    }
  }

  private advance(): void {
    for (const end = this.seen + NODES_PER_STEP; this.seen < end && !this.isDone; this.seen++) {
      if (this.mayMatch(this.next) && this.matches(this.next)) this.hits.push(this.next);
      this.next = following(this.document.flat, this.next, this.top);
    }
  }

  private mayMatch(node: number): boolean {
    const { document, spelling, sieve } = this;
    if (!sieve || node < document.flat.rootCount) return true;
    spelling.clear();
    document.spell?.(node, spelling);
    document.spellDetails?.(node, spelling);
    return sieve.mayMatch(spelling);
  }

  private matches(node: number): boolean {
    const { document } = this;
    if (this.isIn(document.label(node)) || this.isIn(document.key?.(node)) || this.isIn(document.value?.(node)))
      return true;
    if (document.look?.isComputed && this.isOn(document.look.card(node))) return true;
    return !document.hasDerivedDetails && document.details(node).some(({ value }) => this.isIn(value));
  }

  /** A lone letter seeks a variable or a state: "s" must not find every "false". */
  private isOn(card: CardContent): boolean {
    return (
      this.isIn(card.title) || (!/^\p{L}$/u.test(this.wanted) && (this.isIn(captionOf(card)) || this.isIn(card.ring)))
    );
  }

  private isIn(text: string | number | undefined): boolean {
    return text !== undefined && plain(String(text)).includes(this.wanted);
  }
}
