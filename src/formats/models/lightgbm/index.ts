import type { Format } from '../../format.ts';
import { lightgbmJson } from './json.ts';
import { lightgbmText } from './text.ts';

export const lightgbmFormats: Format[] = [lightgbmText, lightgbmJson];
