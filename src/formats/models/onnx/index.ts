import type { Format } from '../../format.ts';
import { onnx } from './onnx.ts';

export const onnxFormats: Format[] = [onnx];
