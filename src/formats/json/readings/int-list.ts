import { doubled } from '../../../tree/flat/doubled.ts';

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
    if (this.length === this.values.length) this.values = doubled(this.values);
    this.values[this.length++] = value;
  }

  /** The values, to be kept. They are copied only if that frees much spare room. */
  toArray(): Int32Array {
    const { values, length } = this;
    return length > values.length * 0.75 ? values.subarray(0, length) : values.slice(0, length);
  }
}
