import type { Format } from '../format.ts';

export const spatialFormats: readonly Format[] = [];
