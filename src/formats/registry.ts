import type { Format } from './format.ts';

/** Every format, in the order in which each is asked whether an input is its own. */
export const formats: readonly Format[] = [];
