import type { Format } from '../../format.ts';
import { sparkDebugString } from './debug-string.ts';

export const sparkFormats: Format[] = [sparkDebugString];
