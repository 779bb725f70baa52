// Reading, drawing and predicting, as the package offers them. The flat document stays behind these, so that it is free to change.

import type { InfoLeaf, InfoNode, Model, ModelNode } from '../decision/index.ts';
import type { Rows } from '../decision/routing/cells.ts';
import type { Router } from '../decision/routing/router.ts';
import type { ReadDocument, ReadOptions } from '../formats/format.ts';
import { Input } from '../formats/input.ts';
import { openDocument, prunedDocument } from '../formats/open.ts';
import { type RowRecord, recordRows } from '../formats/table/records.ts';
import { parseTable, readTable, type Table } from '../formats/table/table.ts';
import { type DocumentNode, documentTrees } from '../tree/document/document-nodes.ts';
import { type DocumentInfo, documentInfo } from './info.ts';
import { type DependenceCurve, dependenceCurve, type Explanations, explainRows } from './output/explain.ts';
import { type PictureOptions, picture } from './output/picture.ts';
import { type Predictions, predictRows, routerOf, tableNotes, tableOptionsFor } from './output/predict.ts';

/** What `read` gives. */
export interface EspalierDocument {
  /** The roots, which follow the tree protocol. Those of a model are `InfoNode`s and `InfoLeaf`s. */
  readonly trees: readonly (DocumentNode | InfoNode<ModelNode> | InfoLeaf<ModelNode>)[];
  readonly info: DocumentInfo;
  /** Where the input is a fitted model. */
  readonly model?: Model;
}

type FileContent = Uint8Array | ArrayBuffer | Blob;

const internals = /* @__PURE__ */ new WeakMap<EspalierDocument, ReadDocument>();

/** Reads text, or the bytes of a file, in any format that Espalier knows. Rejects with an `InputError`. */
export async function read(input: string | FileContent, options?: ReadOptions): Promise<EspalierDocument> {
  return published(await openDocument(typeof input === 'string' ? input : await bytesOf(input), options));
}

/** A tree or forest after minimal cost-complexity pruning, as scikit-learn's `ccp_alpha`. Throws an `InputError`. */
export function prune(document: EspalierDocument, alpha: number): EspalierDocument {
  return published(prunedDocument(internalOf(document), alpha));
}

function published(internal: ReadDocument): EspalierDocument {
  let trees: EspalierDocument['trees'] | undefined;
  const document = {
    // A large model has no objects until they are asked for, and predicting needs none.
    get trees(): EspalierDocument['trees'] {
      trees ??= internal.roots?.() ?? documentTrees(internal);
      return trees;
    },
    info: documentInfo(internal),
    model: internal.model,
  };
  internals.set(document, internal);
  return document;
}

async function bytesOf(file: FileContent): Promise<Uint8Array> {
  const content = file instanceof Blob ? await file.arrayBuffer() : file;
  return ArrayBuffer.isView(content) ? content : new Uint8Array(content);
}

function internalOf(document: EspalierDocument): ReadDocument {
  const internal = internals.get(document);
  if (!internal) throw new TypeError('This is not a document. Pass what `await read(…)` gave.');
  return internal;
}

/** Draws a document as the text of an SVG file. More than 50,000 unfolded nodes are drawn as an overview. */
export function toSvg(document: EspalierDocument, options?: PictureOptions): string {
  return picture(internalOf(document), options ?? {});
}

type GivenRows = readonly RowRecord[] | string;

/** `answer` for rows in any form. Only a file, which may have to be unzipped first, makes it a promise. */
function forRows<Answer extends { warnings: string[] }>(
  router: Router,
  rows: GivenRows | FileContent,
  answer: (router: Router, rows: Rows) => Answer,
): Answer | Promise<Answer> {
  const forTable = (table: Table): Answer => {
    const given = answer(router, table);
    return { ...given, warnings: [...tableNotes(table), ...given.warnings] };
  };
  if (typeof rows === 'string') return forTable(parseTable(Input.fromText(rows), tableOptionsFor(router)));
  if (rows instanceof Blob || 'byteLength' in rows)
    return bytesOf(rows).then(async (bytes) => forTable(await readTable(bytes, tableOptionsFor(router))));
  if (!Array.isArray(rows)) throw new TypeError('The rows must be in an array, even if there is just one.');
  return answer(router, recordRows(rows));
}

/** A model's predictions for rows given as objects, as arrays or as CSV text. Throws an `InputError`. */
export function predict(document: EspalierDocument, rows: GivenRows): Predictions;
/** The same for a CSV file, which may have to be unzipped first. */
export function predict(document: EspalierDocument, rows: FileContent): Promise<Predictions>;
export function predict(document: EspalierDocument, rows: GivenRows | FileContent): Predictions | Promise<Predictions> {
  return forRows(routerOf(internalOf(document)), rows, predictRows);
}

/** Each feature's exact SHAP value for rows given as `predict` takes them. Throws an `InputError`. */
export function explain(document: EspalierDocument, rows: GivenRows): Explanations;
export function explain(document: EspalierDocument, rows: FileContent): Promise<Explanations>;
export function explain(
  document: EspalierDocument,
  rows: GivenRows | FileContent,
): Explanations | Promise<Explanations> {
  return forRows(routerOf(internalOf(document)), rows, explainRows);
}

export interface DependenceOptions {
  feature: string;
  /** By default each of its categories, or a number from each of its steps. */
  at?: readonly (number | string)[];
  /** As objects, as arrays or as CSV text. By default the model's training counts stand in for them. */
  rows?: GivenRows;
}

/** The model's mean output as one feature changes. Throws an `InputError`. */
export function dependence(document: EspalierDocument, { feature, at, rows }: DependenceOptions): DependenceCurve {
  const curveOver = (router: Router, given?: Rows): DependenceCurve => dependenceCurve(router, feature, at, given);
  const router = routerOf(internalOf(document));
  return rows === undefined ? curveOver(router) : (forRows(router, rows, curveOver) as DependenceCurve);
}
