import {
  InputError,
  jsonText,
  predictionsCsv,
  predictTable,
  readTable,
  routerOf,
  tableOptionsFor,
  withoutControls,
} from '../engine/headless.ts';
import { type Command, readOptions, UsageError } from './arguments.ts';
import { openDocument, readBytes, warn } from './files.ts';
import { writeOutput } from './output.ts';

export const predict: Command = {
  operands: ['MODEL', 'ROWS'],
  flags: ['json', 'output'],
  async run([modelPath, rowsPath], flags): Promise<void> {
    if (modelPath === '-' && rowsPath === '-')
      throw new UsageError('Only one of MODEL and ROWS may be standard input.');
    const router = routerOf(await openDocument(modelPath, flags));
    const table = await readTable(await readBytes(rowsPath), {
      ...tableOptionsFor(router),
      encoding: readOptions(flags).settings?.encoding,
    }).catch((error: unknown) => {
      // With two inputs, a line number alone does not say where to look.
      throw error instanceof InputError
        ? new InputError(`In the rows: ${error.reason}`, error.remedy, error.place)
        : error;
    });
    const predictions = predictTable(router, table);
    const { warnings, ...results } = predictions;
    for (const warning of warnings) warn(warning);
    if (flags.json) return writeOutput([`${jsonText(results)}\n`], flags.output);
    return writeOutput(withoutControls(predictionsCsv(router, predictions), warn), flags.output);
  },
};
