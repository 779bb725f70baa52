import { readArithmetic } from '../../computed/arithmetic/document.ts';
import { arithmeticRecogniser } from '../../computed/arithmetic/notation.ts';
import { isFormula } from '../../computed/syntax/recognise.ts';
import type { Format } from '../format.ts';
import { formulaLine } from './formula-line.ts';

export const arithmeticFormats: readonly Format[] = [
  {
    id: 'arithmetic',
    detect: (input) => isFormula(formulaLine(input) ?? '', arithmeticRecogniser),
    read: (input, { settings }) => readArithmetic(input.text, settings),
  },
];
