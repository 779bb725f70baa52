/** In bytes. Offsets into the input are kept as 32-bit integers. */
export const LARGEST_INPUT = 2 ** 31 - 1;
