import type { JsonIndex } from '../json-index.ts';
import { keyHash, keyIs } from '../keys.ts';

/** Finds the keys that occur twice in one object. A `Set` would need a string for every key of the file. */
export class RepeatedKeys {
  count = 0;
  /** The first few members whose key had come before. */
  readonly examples: number[] = [];
  private readonly json: JsonIndex;
  private readonly exampleLimit: number;
  /** An open hash table. A slot is free unless the object at hand owns it, so the table is never cleared. */
  private members = new Int32Array(0);
  private hashes = new Int32Array(0);
  private owners = new Int32Array(0);

  constructor(json: JsonIndex, exampleLimit: number) {
    this.json = json;
    this.exampleLimit = exampleLimit;
  }

  check(object: number): void {
    const { json } = this;
    const size = json.count(object);
    if (size < 2) return;
    // A power of two that leaves the table less than half full.
    const slots = 1 << (33 - Math.clz32(size));
    if (slots > this.members.length) {
      this.members = new Int32Array(slots);
      this.hashes = new Int32Array(slots);
      this.owners = new Int32Array(slots);
    }
    for (let member = object + 1; member < json.after(object); member = json.after(member)) {
      if (this.insert(object, member, slots - 1)) continue;
      if (this.count++ < this.exampleLimit) this.examples.push(member);
    }
  }

  /** False if the object already has that key. */
  private insert(object: number, member: number, mask: number): boolean {
    const { json, members, hashes, owners } = this;
    const hash = keyHash(json.bytes, json.start(member));
    let slot = hash & mask;
    for (; owners[slot] === object; slot = (slot + 1) & mask) {
      if (hashes[slot] === hash && keyIs(json.bytes, json.start(members[slot]), json.key(member))) return false;
    }
    owners[slot] = object;
    members[slot] = member;
    hashes[slot] = hash;
    return true;
  }
}
