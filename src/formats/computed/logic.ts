import { readLogic } from '../../computed/logic/document.ts';
import { logicRecogniser } from '../../computed/logic/notation.ts';
import { isFormula } from '../../computed/syntax/recognise.ts';
import type { Format } from '../format.ts';
import { formulaLine } from './formula-line.ts';

export const logicFormats: readonly Format[] = [
  {
    id: 'logic',
    detect: (input) => isFormula(formulaLine(input) ?? '', logicRecogniser),
    read: (input, { settings }) => readLogic(input.text, settings),
  },
];
