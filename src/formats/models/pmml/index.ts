import type { Format } from '../../format.ts';
import { pmml } from './pmml.ts';

export const pmmlFormats: Format[] = [pmml];
