import type { TreeDocument } from '../../tree/document.ts';
import type { ReadOptions } from '../format.ts';
import type { JsonIndex } from './json-index.ts';

/** A document whose `readAs` only tells the shape: "nested by children". The format adds the rest. */
export type JsonTree = Omit<TreeDocument, 'format'>;

/**
 * One way to see a tree in the value `top`. It gives `undefined` if that does not fit.
 * The tree should keep offsets into `json.bytes` and not `json`, so that the index is freed once it is read.
 */
export type Reading = (json: JsonIndex, top: number, options: ReadOptions) => JsonTree | undefined;

const SLICE_VALUES = 1 << 12;
const SLICES_PER_REPORT = 64;

/** Hands `visit` the values from `top` to its last, in short runs, and reports progress in between. */
export function sweep(
  json: JsonIndex,
  top: number,
  { onProgress }: ReadOptions,
  visit: (from: number, to: number) => void,
): void {
  const end = json.after(top);
  for (let from = top, slice = 1; from < end; from += SLICE_VALUES, slice++) {
    visit(from, Math.min(from + SLICE_VALUES, end));
    if (slice % SLICES_PER_REPORT === 0) onProgress?.((from - top) / (end - top));
  }
}
