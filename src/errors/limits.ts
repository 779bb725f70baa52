import { InputError } from './input-error.ts';

/** In bytes. Offsets into the input are kept as 32-bit integers. */
export const LARGEST_INPUT = 2 ** 31 - 1;

/** The longest string that V8 can hold. */
export const LONGEST_TEXT = 2 ** 29 - 24;

/** In bytes, as far as they are known. */
export interface Memory {
  /** What JavaScript's objects and strings may take. In Chromium, a worker that goes beyond it crashes its tab. */
  heap?: number;
  /** All that the device has. Typed arrays lie outside the heap, and the system ends a tab that takes too much. */
  device?: number;
}

/** A limit on the heap is stated for this much of it, which is what a desktop browser leaves for a tree. */
const USUAL_HEAP = 3.6e9;
/** The part of a heap's stated size that is for code and for young objects. */
const RESERVED_HEAP = 130e6;
const LEAST_HEAP = 20e6;
/** The rest is for the system, the browser and the tree that is open. */
const SHARE_OF_DEVICE = 0.5;

let heapShare = 1;
let deviceBytes = Number.POSITIVE_INFINITY;

/** Fits every limit to this memory from now on. */
export function allowMemory({ heap = Number.POSITIVE_INFINITY, device = Number.POSITIVE_INFINITY }: Memory): void {
  heapShare = Math.min(1, Math.max(LEAST_HEAP, heap - RESERVED_HEAP) / USUAL_HEAP);
  deviceBytes = device * SHARE_OF_DEVICE;
}

export interface Limit {
  most: number;
  /** What is counted, in the plural. */
  of: string;
  /** For things that lie outside the heap: how many bytes each takes, with what is made of it. */
  bytesEach?: number;
  remedy?: string;
}

export const EXPORT_A_PART = 'Export a part of the tree.';

/** One label or value is copied several times over when it is searched or written out. */
export const ONE_TEXT: Limit = {
  most: 100e6,
  of: 'characters in one line, label or value',
  remedy: 'Shorten such values, or leave them out.',
};

const INPUT_BYTES: Limit = { most: LARGEST_INPUT, of: 'bytes', bytesEach: 2, remedy: EXPORT_A_PART };

export function checkInputSize(bytes: number): void {
  if (bytes > LARGEST_INPUT) throw new InputError('The file is 2 GiB or more.', EXPORT_A_PART);
  checkCount(bytes, INPUT_BYTES);
}

/** What a limit comes to in the memory at hand. */
export function mostOf({ most, bytesEach }: Limit): number {
  return bytesEach ? Math.min(most, deviceBytes / bytesEach) : most * heapShare;
}

export function checkCount(count: number, limit: Limit): void {
  const most = mostOf(limit);
  if (count <= most) return;
  const { of, remedy = 'Export a part of it. A plain tree can be far larger as nested JSON.' } = limit;
  const isLowered = most < limit.most;
  // An estimate is no figure to give to the last digit.
  const unit = isLowered ? 10 ** Math.max(0, Math.floor(Math.log10(most)) - 1) : 1;
  throw new InputError(
    `The input has more than ${(Math.floor(most / unit) * unit).toLocaleString('en')} ${of}, which is more than memory holds.`,
    isLowered ? `${remedy} A computer with more memory may open it as it is.` : remedy,
  );
}
