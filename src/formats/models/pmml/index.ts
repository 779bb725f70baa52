import type { Format } from '../../format.ts';

export const pmmlFormats: Format[] = [];
