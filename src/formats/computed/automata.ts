import type { Format } from '../format.ts';

export const automataFormats: readonly Format[] = [];
