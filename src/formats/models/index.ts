import type { Format } from '../format.ts';
import { juliaPrint } from './julia-print.ts';
import { juliaWrap } from './julia-wrap.ts';
import { sklearnText } from './sklearn-text.ts';

/** The exports of fitted models. They are tried before the general formats, which some of them resemble. */
export const modelFormats: Format[] = [sklearnText, juliaPrint, juliaWrap];
