import { checkCount } from '../../errors/limits.ts';
import { isDue, tell } from '../progress.ts';
import type { LazyList } from './lazy-list.ts';

/** With what its reader keeps beside it, each name takes about 80 bytes of a heap of 3.5 GB. */
const NAMES = { most: 45e6, of: 'named nodes' };

/**
 * Finds the number filed under a name within a scope, such as a folder. An open-addressed table in one typed array:
 * at a million names a `Map` spends most of its time chasing pointers, and scopes would need a `Map` each.
 */
export class NameIndex {
  /** Pairs of a hash and a number plus one; 0 marks a free slot. Never more than half full. */
  private slots: Int32Array;
  private count = 0;
  private readonly isFiledAs: (number: number, name: string, scope: number) => boolean;

  /** The index holds no names. `isFiledAs` checks a candidate against wherever the caller keeps them. */
  constructor(isFiledAs: (number: number, name: string, scope: number) => boolean, expectedSize = 0) {
    this.isFiledAs = isFiledAs;
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(Math.max(expectedSize, 16))));
  }

  /**
   * The number of each name, or -1. A large table lies outside the processor's cache, and in a loop that does little
   * else, several waits for memory overlap. So each step has its own loop, which halves the time.
   */
  findAll(names: LazyList<string>): Int32Array {
    const found = hashesOf(names);
    for (let at = 0; at < found.length; at++) found[at] = this.slots[this.slotOf(found[at]) + 1] - 1;
    for (let at = 0; at < found.length; at++) {
      const name = names.at(at) ?? '';
      if (found[at] >= 0 && !this.isFiledAs(found[at], name, 0))
        found[at] = this.slots[this.slotOf(hashOf(name, 0), name) + 1] - 1;
    }
    return found;
  }

  /** Files each name but the empty one under its position. At the first that is taken, it gives both positions. */
  claimAll(names: LazyList<string>): [earlier: number, later: number] | undefined {
    const hashes = hashesOf(names);
    const ofEmpty = hashOf('', 0);
    for (let at = 0; at < hashes.length; at++) {
      const hash = hashes[at];
      const slot = this.slotOf(hash);
      if (this.slots[slot + 1] === 0 && hash !== ofEmpty && this.count * 4 < this.slots.length) {
        this.file(at, hash, slot);
        continue;
      }
      const name = names.at(at);
      const earlier = name ? this.claim(at, name) : at;
      if (earlier !== at) return [earlier, at];
    }
    return undefined;
  }

  /** Files `number` under the name unless it is taken, and returns whichever number the name now has. */
  claim(number: number, name: string, scope = 0): number {
    if (this.count * 4 >= this.slots.length) this.grow();
    const hash = hashOf(name, scope);
    const slot = this.slotOf(hash, name, scope);
    if (this.slots[slot + 1] === 0) this.file(number, hash, slot);
    return this.slots[slot + 1] - 1;
  }

  private file(number: number, hash: number, slot: number): void {
    this.slots[slot] = hash;
    this.slots[slot + 1] = number + 1;
    checkCount(++this.count, NAMES);
    if (isDue(this.count)) tell({ count: this.count, of: 'names' });
  }

  /** Of the name, or else a free one. Without a name, any with its hash will do. */
  private slotOf(hash: number, name?: string, scope = 0): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask)
      if (slots[slot] === hash && (name === undefined || this.isFiledAs(slots[slot + 1] - 1, name, scope))) break;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

function hashesOf(names: LazyList<string>): Int32Array {
  const hashes = new Int32Array(names.length);
  for (let at = 0; at < hashes.length; at++) hashes[at] = hashOf(names.at(at) ?? '', 0);
  return hashes;
}

/** Multiplying carries each character up into the high bits, and the shift brings them down to where slots are chosen. */
function hashOf(name: string, scope: number): number {
  let hash = Math.imul(scope + 2, 0x2c1b3c6d);
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
