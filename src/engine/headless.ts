// All that the command line takes from the engine.

export { splitNames } from '../decision/name-list.ts';
export type { ReadDocument, ReadOptions } from '../formats/format.ts';
export { InputError } from '../formats/input-error.ts';
export { openDocument as readDocument } from '../formats/open.ts';
export { formatIds } from '../formats/read.ts';
export { readTable } from '../formats/table/table.ts';
export { terminalSafe } from '../formats/writers/text.ts';
export { documentInfo } from './info.ts';
export { predictionsCsv, predictTable, routerOf, tableOptionsFor } from './predict.ts';
export { problemOf } from './problem.ts';
export { writers } from './writers.ts';
