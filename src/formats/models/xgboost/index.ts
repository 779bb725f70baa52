import type { Format } from '../../format.ts';

export const xgboostFormats: Format[] = [];
