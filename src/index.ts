export * from './decision/index.ts';
export type { DocumentInfo } from './engine/info.ts';
export { type EspalierDocument, read, toSvg } from './engine/library.ts';
export type { PictureOptions } from './engine/picture.ts';
export type { ReadOptions } from './formats/format.ts';
export { InputError, type Place } from './formats/input-error.ts';
export { type TidyLayout, type TidyOptions, tidyLayout } from './layout/tidy.ts';
export * from './tree/index.ts';
