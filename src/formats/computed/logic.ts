import type { Format } from '../format.ts';

export const logicFormats: readonly Format[] = [];
