import type { Format } from '../../format.ts';
import { wekaTree } from './printout.ts';

export const wekaFormats: Format[] = [wekaTree];
