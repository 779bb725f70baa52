import { checkCount } from '../../errors/limits.ts';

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

  /** -1 if the name is not there. */
  find(name: string, scope = 0): number {
    return this.slots[this.slotOf(hashOf(name, scope), name, scope) + 1] - 1;
  }

  /** Files `number` under the name unless it is taken, and returns whichever number the name now has. */
  claim(number: number, name: string, scope = 0): number {
    if (this.count * 4 >= this.slots.length) this.grow();
    const hash = hashOf(name, scope);
    const slot = this.slotOf(hash, name, scope);
    if (this.slots[slot + 1] === 0) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = number + 1;
      checkCount(++this.count, NAMES);
    }
    return this.slots[slot + 1] - 1;
  }

  private slotOf(hash: number, name: string, scope: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.isFiledAs(slots[slot + 1] - 1, name, scope))) {
      slot = (slot + 2) & mask;
    }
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

/** Multiplying carries each character up into the high bits, and the shift brings them down to where slots are chosen. */
function hashOf(name: string, scope: number): number {
  let hash = Math.imul(scope + 2, 0x2c1b3c6d);
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
