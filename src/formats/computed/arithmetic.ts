import type { Format } from '../format.ts';

export const arithmeticFormats: readonly Format[] = [];
