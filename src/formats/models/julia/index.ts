import type { Format } from '../../format.ts';
import { juliaPrint } from './print.ts';
import { juliaWrap } from './wrap.ts';

export const juliaFormats: Format[] = [juliaPrint, juliaWrap];
