/*
 * The listing that the page writes for a dropped folder, and that saved trees hold:
 *   {"folderListing":1,"entries":[["top/a.txt",123,1700000000000],["top/empty/"]]}
 * An entry is a path, its bytes and the time of its last change in ms. A last slash marks a folder. Only `/` parts
 * names, since a name may hold any other character. Browsers list files in no useful order, so they are sorted here.
 */

import { InputError } from '../../errors/input-error.ts';
import { PathLinks } from '../../tree/building/path-links.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import type { BuiltTree } from '../../tree/flat/flat-builder.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { fileTreeDocument, parentFlags } from '../building/file-tree.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { JsonValue } from '../json/value.ts';

type Entry = [path: string, bytes?: number | null, modified?: number | null];

const VERSION = 1;
const LATEST_TIME = 8.64e15;
const DROP_AGAIN = 'Drop the folder on the page again.';

export const folderFormat: Format = {
  id: 'folder',
  detect: ({ head }) => /^\s*\{\s*"folderListing"\s*:\s*\d/.test(head),
  read: readFolder,
};

function readFolder(input: Input): TreeDocument {
  const entries = entriesOf(input);
  const links = new PathLinks();
  for (const [index, [path]] of entries.entries()) links.add(path.split('/').filter(Boolean), index);
  const { names, parent, row } = links;
  const entryOf = (item: number): Entry | undefined => entries[row[item]];

  const isFolder = parentFlags(parent);
  // NaN stands for a size that is not known, and makes every sum above it unknown too.
  const bytes = new Float64Array(names.length);
  for (let item = names.length - 1; item >= 0; item--) {
    if (entryOf(item)?.[0].endsWith('/')) isFolder[item] = 1;
    if (!isFolder[item]) bytes[item] = entryOf(item)?.[1] ?? Number.NaN;
    if (parent[item] >= 0) bytes[parent[item]] += bytes[item];
  }
  return fileTreeDocument({
    format: 'folder',
    readAs: 'Folder',
    tree: sortedTree(links, isFolder),
    label: (item) => names[item],
    isFolder: (item) => isFolder[item] === 1,
    bytes: (item) => (Number.isNaN(bytes[item]) ? undefined : bytes[item]),
    details(item: number): Detail[] {
      const time = entryOf(item)?.[2];
      return time ? [{ name: 'Modified', value: new Date(time).toISOString().replace(/T(.{5}).*/, ' $1 UTC') }] : [];
    },
  });
}

function entriesOf(input: Input): Entry[] {
  const { folderListing, entries } = parse(input);
  if (typeof folderListing === 'number' && folderListing > VERSION) {
    const reason = `This folder listing is of version ${folderListing}, and only version ${VERSION} can be read.`;
    throw new InputError(reason, 'Open it with a newer Espalier.');
  }
  if (folderListing !== VERSION || !Array.isArray(entries) || entries.length === 0) {
    throw new InputError('This is not a folder listing with entries.', DROP_AGAIN);
  }
  const broken = entries.findIndex((entry) => !isEntry(entry));
  if (broken < 0) return entries;
  const { place } = [...new JsonValue(input.json).get('entries').items()][broken];
  throw new InputError(
    `Entry ${broken + 1} of the folder listing is not a path, a size and a time.`,
    DROP_AGAIN,
    place,
  );
}

function parse(input: Input): Record<string, unknown> {
  try {
    return JSON.parse(input.text) ?? {};
  } catch {
    // Our own scanner throws first, with the place of the fault, unless it tolerates that fault.
    void input.json;
    throw new InputError('The folder listing is not strict JSON.', DROP_AGAIN);
  }
}

function isEntry(entry: unknown): entry is Entry {
  if (!Array.isArray(entry) || typeof entry[0] !== 'string' || !/[^/]/.test(entry[0])) return false;
  const [bytes, time] = [entry[1] ?? 0, entry[2] ?? 0];
  return Number.isSafeInteger(bytes) && bytes >= 0 && typeof time === 'number' && Math.abs(time) <= LATEST_TIME;
}

/** Folders first, and `2.txt` before `10.txt`. */
function sortedTree({ names, parent }: PathLinks, isFolder: Uint8Array): BuiltTree {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const order = names.map((_, item) => item);
  order.sort((a, b) => parent[a] - parent[b] || isFolder[b] - isFolder[a] || compare(names[a], names[b]));
  const position = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) position[order[at]] = at;
  const { flat, source } = renumberBreadthFirst(order.map((item) => position[parent[item]] ?? -1));
  return { flat, source: source.map((at) => order[at]) };
}
