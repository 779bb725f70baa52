import type { Format } from '../../format.ts';
import { sklearnText } from './text.ts';

export const sklearnFormats: Format[] = [sklearnText];
