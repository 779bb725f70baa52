import type { Format } from '../../format.ts';

export const catboostFormats: Format[] = [];
