import type { Format } from './format.ts';
import { jsonDataFormat, jsonFormat } from './json/index.ts';

/** Fitted models also come as JSON, DOT, CSV and drawn text, so they are asked before the general formats. */
const models: readonly Format[] = [];

const general: readonly Format[] = [jsonFormat, jsonDataFormat];

/**
 * Every format, in the order in which each is asked whether an input is its own. A tier is asked about the input, and
 * then about the input without the trimmings of a paste, before the next tier is.
 */
export const formatTiers: readonly (readonly Format[])[] = [models, general];

export const formats: readonly Format[] = formatTiers.flat();
