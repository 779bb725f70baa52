import type { Format } from '../../format.ts';

export const lightgbmFormats: Format[] = [];
