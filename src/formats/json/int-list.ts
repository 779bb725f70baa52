/** A growing list of 32-bit integers, kept off the heap. */
export class IntList {
  length = 0;
  private values: Int32Array;

  constructor(capacity = 64) {
    this.values = new Int32Array(Math.max(capacity, 1));
  }

  at(index: number): number {
    return this.values[index];
  }

  set(index: number, value: number): void {
    this.values[index] = value;
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** A copy with no room to spare. */
  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}
