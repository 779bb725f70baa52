// All that the command line takes from the engine.

export { splitNames } from '../decision/name-list.ts';
export { alphaIn } from '../decision/pruning/prune.ts';
export { InputError } from '../errors/input-error.ts';
export { checkInputSize } from '../errors/limits.ts';
export type { ReadDocument, ReadOptions } from '../formats/format.ts';
export { openDocument as readDocument } from '../formats/open.ts';
export { formatIds } from '../formats/read.ts';
export { readTable } from '../formats/table/table.ts';
export { jsonText, terminalSafe, withoutControls } from '../formats/writers/controls.ts';
export { modelSql } from '../formats/writers/sql/select.ts';
export { POINTS_PER_PIXEL } from '../scene/figure.ts';
export { PAGE_CHOICES, pagesNamed } from '../scene/page.ts';
export type { Palette } from '../scene/palette.ts';
export { type Shape, svgElement } from '../scene/shapes.ts';
export type { Group, Placement, Sheet } from '../scene/sheet.ts';
export { changeTo, DENSITIES, PICTURE_VIEW_IDS, VIEW_IDS } from '../tree/document/view-list.ts';
export { finish } from '../tree/job.ts';
export { matchFields } from './display/fields.ts';
export { DocumentEngine } from './engine.ts';
export { documentInfo } from './info.ts';
export { dependenceCsv, dependenceCurve, explainRows, explanationsCsv } from './output/explain.ts';
export { type PictureOptions, pictureSheet } from './output/picture.ts';
export { predictionsCsv, predictTable, routerOf, tableNotes, tableOptionsFor } from './output/predict.ts';
export { type Writer, writers } from './output/writers.ts';
export { problemOf } from './problem.ts';
