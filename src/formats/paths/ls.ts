/*
 * Listings with columns before each name: `ls -l`, `find -ls`, `tar tv`, rsync, `aws s3 ls`, `wc`, `sha256sum` and
 * git. And those of `ls -R`, in which a heading names the folder of the lines below it.
 */

import { InputError } from '../../errors/input-error.ts';
import { PathLinks } from '../../tree/building/path-links.ts';
import { splitFilePath } from '../../tree/building/path-segments.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { bytesOf, fileTreeDocument, parentFlags, SIZE } from '../building/file-tree.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { leftOut } from '../text/loose-lines.ts';
import { listingLines, sampleLines } from './listing-lines.ts';

const ISO_DATE = String.raw`\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d(?::[\d.]+)?(?:Z| [+-]\d{4})?`;
const SHORT_DATE = String.raw`(?:\p{L}{3,5}\.? +\d\d?|\d\d?\.? +\p{L}{3,5}\.?) +(?:\d\d:\d\d|\d{4})`;
const DATE = `(?<date>${ISO_DATE}|${SHORT_DATE})`;
const BYTES = String.raw`(?<size>\d{1,3}(?:,\d{3})+|[\d.]+ (?:Bytes?|[KMGT]iB)|${SIZE})`;
const MODE = '(?<mode>[-dlhbcps][-rwxsStT]{9})[.+@]?';

const withPath = (columns: string, gap = ' +'): RegExp => new RegExp(`^ *${columns}${gap}(?<path>\\S.*)$`, 'u');
const LONG = withPath(String.raw`(?:\d+ +){0,2}${MODE} +(?:\S+ +){0,4}?${BYTES} +${DATE}`);
const COUNTED = withPath(String.raw`(?<amount>\d+)`);
/** Logs and numbered lists have these shapes too, so they count only where the names are paths. */
const SHORT = [
  withPath(`${DATE} +${BYTES}`),
  withPath(`${BYTES} +${DATE}`),
  withPath('(?<checksum>[0-9a-f]{32,128})'),
  withPath(String.raw`\d{6} (?:blob|tree|commit) (?<checksum>[0-9a-f]{7,64})(?: +(?:(?<size>\d+)|-))?`, '\t'),
  withPath('(?<status>[MADRCU?!]{1,2})'),
  COUNTED,
];
const NAME_ALONE = /^(?<path>.+)$/;
const TOTAL = new RegExp(String.raw`^total ${SIZE}$|^ *\d+ total$`);

type Columns = Partial<Record<'mode' | 'size' | 'date' | 'checksum' | 'status' | 'amount' | 'path', string>>;

export const lsFormat: Format = { id: 'ls', detect: (input) => shapeOf(input) !== undefined, read: readListing };

/** The pattern of the lines that list a file. */
function shapeOf(input: Input): RegExp | undefined {
  const sample = sampleLines(input).map((line) => line.trimEnd());
  const lines = sample.filter((line) => !line.endsWith(':') && !TOTAL.test(line));
  const pathsBy = (shape: RegExp): string[] => lines.flatMap((line) => shape.exec(line)?.groups?.path ?? []);
  if (pathsBy(LONG).length * 2 > lines.length) return LONG;
  const short = SHORT.find((shape) => {
    const paths = pathsBy(shape);
    const slashed = paths.filter((path) => /^\S*[\p{L}.]\/\S|^\/\S/u.test(path));
    return paths.length >= Math.max(2, lines.length * 0.8) && slashed.length * 2 > paths.length;
  });
  if (short === COUNTED && numbersNameFolders(lines)) return undefined;
  return short ?? (headsListedFolder(sample) ? NAME_ALONE : undefined);
}

/** As in `2023 tax/a` or `1 Intro/a`: numbers that are not lined up, and are of one length or one to a folder. */
function numbersNameFolders(lines: readonly string[]): boolean {
  const starts = lines.map((line) => line.split(/[ /]/, 2));
  const variety = (of: (start: string[]) => unknown): number => new Set(starts.map(of)).size;
  if (lines.some((line) => line.startsWith(' '))) return false;
  return variety(([number]) => number.length) === 1 || variety(([number]) => number) <= variety(([, folder]) => folder);
}

/** Whether a heading such as `./docs:` follows a line that lists `docs`, and nothing is indented as in an outline. */
function headsListedFolder(lines: readonly string[]): boolean {
  const at = lines.findIndex((line, index) => index > 0 && /\/[^/]+:$/.test(line));
  if (at < 0 || lines.some((line) => /^\s+[^\s]*:|^ {2}/.test(line))) return false;
  const name = splitFilePath(lines[at].slice(0, -1)).at(-1);
  return lines.slice(0, at).some((line) => namesIn(line).some((listed) => listed.replace(/\/$/, '') === name));
}

/** On a terminal, `ls` writes several names on a line. */
const namesIn = (line: string): string[] =>
  line
    .trim()
    .split(/ {2,}|\t+/)
    .map(unquoted);
/** `ls` quotes a name that holds a space, and `find` escapes the space. */
const unquoted = (name: string): string => name.replace(/^'(.* .*)'$/, '$1').replaceAll('\\ ', ' ');

function readListing(input: Input): TreeDocument {
  const shape = shapeOf(input);
  if (!shape) throw new InputError('This is not a listing of files.', 'Give the output of ls -lR, find -ls or tar tv.');
  const { lines, warnings } = listingLines(input);
  const columnsAt = (index: number): Columns => shape.exec(lines[index] ?? '')?.groups ?? {};
  const isHeading = (line: string, index: number): boolean =>
    line.endsWith(':') && !lines[index - 1] && (shape === NAME_ALONE || !shape.test(line));
  const folderOf = (heading: string): string[] => splitFilePath(unquoted(heading.slice(0, -1)));

  const links = new PathLinks();
  const strays: number[] = [];
  const folders = new Set<number>();
  // On macOS the first folder has no heading.
  let folder = folderOf(lines.find(isHeading) ?? '').slice(0, -1);
  for (const [index, line] of lines.entries()) {
    if (!line || TOTAL.test(line)) continue;
    if (isHeading(line, index)) {
      folder = folderOf(line);
      folders.add(links.add(folder, -1));
      continue;
    }
    const { path, mode } = columnsAt(index);
    if (!path) strays.push(index);
    else {
      for (const name of shape === NAME_ALONE ? namesIn(path) : [unquoted(linkParts(path, mode)[0])]) {
        if (name === '..' || (name === '.' && folder.length > 0)) continue;
        const item = links.add([...folder, ...splitFilePath(name)], index);
        if (mode?.startsWith('d') || name.endsWith('/')) folders.add(item);
      }
    }
  }

  const { names, parent, row } = links;
  const isParent = parentFlags(parent);
  const isFolder = (item: number): boolean => isParent[item] === 1 || folders.has(item);
  const bytes = summedSizes(parent, (item) => (isFolder(item) ? undefined : columnsAt(row[item]).size));
  return fileTreeDocument({
    format: 'ls',
    readAs: 'File listing',
    tree: renumberBreadthFirst(parent),
    warnings: [...warnings, ...leftOut(lines, strays, 'that named no file')],
    label: (item) => names[item],
    isFolder,
    bytes: (item) => (Number.isNaN(bytes[item]) ? undefined : bytes[item]),
    details: (item) => detailsOf(columnsAt(row[item])),
  });
}

/** A name and, if it is a link's, where that leads. */
const linkParts = (path: string, mode = ''): string[] => (/^[lh]/.test(mode) ? path.split(/ -> | link to /) : [path]);

/** A folder's listed size is only that of its index, so it gets the sum of its files. NaN where there are none. */
function summedSizes(parent: readonly number[], sizeOf: (item: number) => string | undefined): Float64Array {
  const bytes = new Float64Array(parent.length).fill(Number.NaN);
  for (let item = parent.length - 1; item >= 0; item--) {
    const size = sizeOf(item);
    if (size) bytes[item] = bytesOf(size.replace(/,(?=\d{3})/g, ''));
    if (parent[item] >= 0 && bytes[item] >= 0) bytes[parent[item]] = (bytes[parent[item]] || 0) + bytes[item];
  }
  return bytes;
}

function detailsOf({ path = '', mode, date, checksum, status, amount }: Columns): Detail[] {
  const texts = {
    Modified: date,
    Permissions: mode,
    'Link to': linkParts(path, mode)[1],
    Checksum: checksum,
    Status: status,
  };
  const details: Detail[] = Object.entries(texts).flatMap(([name, value]) => (value ? { name, value } : []));
  // A bare number does not say whether it counts bytes, lines or anything else.
  return amount ? [{ name: 'Amount', value: amount, amount: Number(amount) }, ...details] : details;
}
