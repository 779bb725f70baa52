import { withoutControls } from '../../formats/writers/controls.ts';
import { writeCsv } from '../../formats/writers/csv.ts';
import { writeDot } from '../../formats/writers/dot.ts';
import { writeJson } from '../../formats/writers/json.ts';
import { writeMermaid } from '../../formats/writers/mermaid.ts';
import { writeNewick } from '../../formats/writers/newick.ts';
import type { Selection } from '../../formats/writers/selection.ts';
import { writeText } from '../../formats/writers/text.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { type PictureOptions, picture } from './picture.ts';

export interface Writer {
  id: string;
  /** The first is the usual one. */
  extensions: string[];
  write(document: TreeDocument, options: PictureOptions & Selection, warn: (message: string) => void): Iterable<string>;
}

const inert =
  (write: Writer['write']): Writer['write'] =>
  (document, options, warn) =>
    withoutControls(write(document, options, warn), warn);

export const writers: Writer[] = [
  { id: 'text', extensions: ['.txt', '.text'], write: writeText },
  { id: 'json', extensions: ['.json'], write: writeJson },
  { id: 'csv', extensions: ['.csv'], write: inert(writeCsv) },
  { id: 'dot', extensions: ['.dot', '.gv'], write: inert(writeDot) },
  { id: 'newick', extensions: ['.nwk', '.newick', '.tre'], write: inert(writeNewick) },
  { id: 'mermaid', extensions: ['.mmd', '.mermaid'], write: inert(writeMermaid) },
  { id: 'svg', extensions: ['.svg'], write: (document, options, warn) => [picture(document, options, warn)] },
];
