// All that the command line takes from the engine.

export { splitNames } from '../decision/name-list.ts';
export type { ReadDocument, ReadOptions } from '../formats/format.ts';
export { InputError } from '../formats/input-error.ts';
export { formatIds, readDocument } from '../formats/read.ts';
export { readTable } from '../formats/table/table.ts';
export { documentInfo } from './info.ts';
export { predictionsCsv, predictTable, routerOf, tableOptionsFor } from './predict.ts';
export { problemOf } from './problem.ts';
export { terminalSafe } from './text-export.ts';
export { writers } from './writers.ts';
