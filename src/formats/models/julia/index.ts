import type { Format } from '../../format.ts';
import { juliaJson } from './json.ts';
import { juliaPrint } from './print.ts';
import { juliaWrap } from './wrap.ts';

export const juliaFormats: Format[] = [juliaPrint, juliaWrap, juliaJson];
