import type { Format } from './format.ts';
import { jsonDataFormat, jsonFormat } from './json/index.ts';
import { modelFormats } from './models/index.ts';

const generalFormats: readonly Format[] = [jsonFormat, jsonDataFormat];

/**
 * Every format, in the order in which each is asked whether an input is its own. A tier is asked about the input, and
 * then about the input without the trimmings of a paste, before the next tier is.
 * Models come first, since they are also written as JSON, DOT, CSV and drawn text.
 */
export const formatTiers: readonly (readonly Format[])[] = [modelFormats, generalFormats];

export const formats: readonly Format[] = formatTiers.flat();
