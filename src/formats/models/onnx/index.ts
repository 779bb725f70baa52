import type { Format } from '../../format.ts';

export const onnxFormats: Format[] = [];
