import type { Format } from '../../format.ts';

export const rFormats: Format[] = [];
