import type { Format } from '../../format.ts';

export const wekaFormats: Format[] = [];
