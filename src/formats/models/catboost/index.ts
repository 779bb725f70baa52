import type { Format } from '../../format.ts';
import { catboostBinary } from './cbm.ts';
import { catboostJson } from './json.ts';

export const catboostFormats: Format[] = [catboostJson, catboostBinary];
