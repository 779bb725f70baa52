// Readers that keep something on the heap for each node must refuse before it is full, since a full heap crashes the
// tab. Each limit is about 3.5 GB, over what a typical item was measured to take in Chromium. With a smaller heap,
// `checkCount` lowers it in proportion.

import { checkCount, EXPORT_A_PART, type Limit, LONGEST_TEXT, mostOf, ONE_TEXT } from '../errors/limits.ts';

export const CAPACITY = {
  text: { most: LONGEST_TEXT, of: 'bytes of text' },
  details: { most: 5e6, of: 'details on one node', remedy: 'Leave some out. JSON can also be read as plain data.' },
  columns: { most: 1e6, of: 'columns', remedy: 'Leave out those that you do not need.' },
  lines: { most: 50e6, of: 'lines' },
  drawnLines: { most: 28e6, of: 'lines' },
  yamlEntries: { most: 18e6, of: 'lines and entries' },
  xmlMarkup: { most: 80e6, of: 'tags and attributes' },
  pmmlMarkup: { most: 48e6, of: 'tags and attributes' },
  rows: { most: 35e6, of: 'rows' },
  cells: { most: 100e6, of: 'cells' },
  cellText: { most: 700e6, of: 'characters in the fields of its records' },
  edges: { most: 32e6, of: 'edges' },
  dotMarkup: { most: 40e6, of: 'edges and attributes' },
  newickNodes: { most: 80e6, of: 'nodes' },
  transitions: { most: 12e6, of: 'transitions' },
  pickleOpcodes: { most: 16e6, of: 'Python values' },
  modelNodes: { most: 10e6, of: 'nodes' },
  leafValues: { most: 400e6, of: 'values in its nodes, counting one for each class or output' },
  documents: { most: 1.2e6, of: 'documents or graphs' },
  jsonValues: { most: Number.POSITIVE_INFINITY, of: 'JSON values', bytesEach: 28, remedy: EXPORT_A_PART },
  // A small saved tree can hold any number of files that each unpack to a gibibyte.
  bytesOfFiles: { most: 2 ** 32, of: 'bytes in its files, once unpacked', bytesEach: 1 },
} satisfies Record<string, Limit>;

/** Counts items by the ASCII characters that mark them, which takes a moment where reading them would take minutes. */
export function checkMarks(bytes: Uint8Array, marks: string, limit: Limit): void {
  if (bytes.length <= mostOf(limit)) return;
  const isMark = new Uint8Array(256);
  for (const mark of marks) isMark[mark.charCodeAt(0)] = 1;
  let count = 0;
  for (let at = 0; at < bytes.length; at++) count += isMark[bytes[at]];
  checkCount(count, limit);
}

/** For a reader that takes a line apart into many small strings. */
export function checkLines(bytes: Uint8Array): void {
  if (bytes.length <= mostOf(ONE_TEXT)) return;
  for (let at = 0, start = 0; at <= bytes.length; at++) {
    if (at < bytes.length && bytes[at] !== 0x0a && bytes[at] !== 0x0d) continue;
    checkCount(at - start, ONE_TEXT);
    start = at + 1;
  }
}
