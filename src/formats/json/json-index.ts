import { ARRAY, NULL, OBJECT } from './kinds.ts';
import { textAt } from './text.ts';
import { valueAfterKey } from './tokens.ts';

/** The parts of a tag: the kind, and whether the value is a member of an object. */
export const KIND_BITS = 0b0111;
export const KEYED = 0b1000;

/** Value 0 is an array around the whole input, which is the root only of JSON Lines. */
export const TOP = 0;

/**
 * Scanned JSON, at nine bytes a value. A value is its number in the order of the file, so the values directly inside
 * `value` are `for (let item = value + 1; item < json.after(value); item = json.after(item))`.
 * This is the layer for hot loops. `JsonValue` is the comfortable one.
 */
export class JsonIndex {
  readonly bytes: Uint8Array;
  readonly root: number;
  /** Whether the input held several values, each starting on a line of its own. */
  readonly isLines: boolean;
  private readonly tags: Uint8Array;
  private readonly starts: Int32Array;
  private readonly afters: Int32Array;

  constructor(bytes: Uint8Array, tags: Uint8Array, starts: Int32Array, afters: Int32Array) {
    this.bytes = bytes;
    this.tags = tags;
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
    return this.hasKey(value) ? valueAfterKey(this.bytes, this.starts[value]) : this.starts[value];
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
