import { InputError } from './input-error.ts';

/** In bytes. Offsets into the input are kept as 32-bit integers. */
export const LARGEST_INPUT = 2 ** 31 - 1;

/** The longest string that V8 can hold. */
export const LONGEST_TEXT = 2 ** 29 - 24;

export function checkInputSize(bytes: number): void {
  if (bytes > LARGEST_INPUT) throw new InputError('The file is 2 GiB or more.', 'Export a part of the tree.');
}

export interface Limit {
  most: number;
  /** What is counted, in the plural. */
  of: string;
}

export function checkCount(count: number, { most, of }: Limit): void {
  if (count <= most) return;
  throw new InputError(
    `The input has more than ${most.toLocaleString('en')} ${of}, which is more than memory holds.`,
    'Export a part of it. A plain tree can be far larger as nested JSON.',
  );
}
