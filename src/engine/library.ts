// Reading and drawing, as the package offers them. The flat document stays behind these, so that it is free to change.

import type { InfoLeaf, InfoNode, Model, ModelNode } from '../decision/index.ts';
import type { ReadDocument, ReadOptions } from '../formats/format.ts';
import { readDocument } from '../formats/read.ts';
import { type DocumentNode, documentTrees } from '../tree/document-nodes.ts';
import { type DocumentInfo, documentInfo } from './info.ts';
import { type PictureOptions, picture } from './picture.ts';

/** What `read` gives. */
export interface EspalierDocument {
  /** The roots, which follow the tree protocol. Those of a model are `InfoNode`s and `InfoLeaf`s. */
  readonly trees: readonly (DocumentNode | InfoNode<ModelNode> | InfoLeaf<ModelNode>)[];
  readonly info: DocumentInfo;
  /** Where the input is a fitted model. */
  readonly model?: Model;
}

const internals = /* @__PURE__ */ new WeakMap<EspalierDocument, ReadDocument>();

/** Reads text, or the bytes of a file, in any format that Espalier knows. Rejects with an `InputError`. */
export async function read(
  input: string | Uint8Array | ArrayBuffer | Blob,
  options?: ReadOptions,
): Promise<EspalierDocument> {
  const content = input instanceof Blob ? await input.arrayBuffer() : input;
  const source = typeof content === 'string' || ArrayBuffer.isView(content) ? content : new Uint8Array(content);
  const internal = await readDocument(source, options);
  const document = {
    trees: internal.trees ?? documentTrees(internal),
    info: documentInfo(internal),
    model: internal.model,
  };
  internals.set(document, internal);
  return document;
}

function internalOf(document: EspalierDocument): ReadDocument {
  const internal = internals.get(document);
  if (!internal) throw new TypeError('This is not a document. Pass what `await read(…)` gave.');
  return internal;
}

/** Draws a document as the text of an SVG file. More than 50,000 unfolded nodes are drawn as an overview. */
export function toSvg(document: EspalierDocument, options?: PictureOptions): string {
  return picture(internalOf(document), options).svg;
}
