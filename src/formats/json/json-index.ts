import { ARRAY, NULL, OBJECT } from './kinds.ts';
import { textAt } from './text.ts';
import { valueAfterKey } from './tokens.ts';

/** The parts of a tag: the kind, and whether the value is a member of an object. */
const KIND_BITS = 0b0111;
export const KEYED = 0b1000;

/** Value 0 is an array around the whole input, which is the root only of JSON Lines. */
export const TOP = 0;

export const LONG_GAP = 255;

/** An entry for each value, in the order of the file. */
interface Columns {
  tags: Uint8Array;
  /** The offset of the value's key, or of the value if it has none. */
  starts: Int32Array;
  /** How far the value lies past that offset, up to `LONG_GAP`. */
  gaps: Uint8Array;
  /** The first value that is past this one and everything inside it. */
  afters: Int32Array;
}

export function newColumns(capacity: number): Columns {
  return {
    tags: new Uint8Array(capacity),
    starts: new Int32Array(capacity),
    gaps: new Uint8Array(capacity),
    afters: new Int32Array(capacity),
  };
}

/**
 * Scanned JSON, at ten bytes a value. A value is its number in the order of the file, so the values directly inside
 * `value` are `for (let item = value + 1; item < json.after(value); item = json.after(item))`.
 * This is the layer for hot loops. `JsonValue` is the comfortable one.
 */
export class JsonIndex {
  readonly bytes: Uint8Array;
  readonly root: number;
  /** Whether the input held several values, each starting on a line of its own. */
  readonly isLines: boolean;
  private readonly tags: Uint8Array;
  private readonly gaps: Uint8Array;
  private readonly starts: Int32Array;
  private readonly afters: Int32Array;

  constructor(bytes: Uint8Array, { tags, gaps, starts, afters }: Columns) {
    this.bytes = bytes;
    this.tags = tags;
    this.gaps = gaps;
    this.starts = starts;
    this.afters = afters;
    this.isLines = afters[TOP + 1] < afters[TOP];
    this.root = this.isLines ? TOP : TOP + 1;
  }

  /** One of the constants in `kinds.ts`. */
  kind(value: number): number {
    return this.tags[value] & KIND_BITS;
  }

  isContainer(value: number): boolean {
    return this.kind(value) === OBJECT || this.kind(value) === ARRAY;
  }

  /** Whether it is `null`, `[]` or `{}`. */
  isEmpty(value: number): boolean {
    return this.kind(value) === NULL || (this.isContainer(value) && this.afters[value] === value + 1);
  }

  hasKey(value: number): boolean {
    return (this.tags[value] & KEYED) !== 0;
  }

  /** The first value that is past `value` and everything inside it. */
  after(value: number): number {
    return this.afters[value];
  }

  /** The offset of the value's key, or of the value if it has none. */
  start(value: number): number {
    return this.starts[value];
  }

  valueStart(value: number): number {
    const gap = this.gaps[value];
    return gap < LONG_GAP ? this.starts[value] + gap : valueAfterKey(this.bytes, this.starts[value]);
  }

  /** Only for a member of an object. */
  key(member: number): string {
    return textAt(this.bytes, this.starts[member]);
  }

  /** How many values lie directly inside. It visits each of them. */
  count(value: number): number {
    let count = 0;
    for (let item = value + 1; item < this.afters[value]; item = this.afters[item]) count++;
    return count;
  }

  /** Whether any value directly inside passes the test. */
  some(value: number, test: (item: number) => boolean): boolean {
    for (let item = value + 1; item < this.afters[value]; item = this.afters[item]) if (test(item)) return true;
    return false;
  }
}
