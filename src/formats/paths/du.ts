/*
 * The output of `du`: a size, a tab, perhaps a date (`--time`) and another tab, then a path. A folder follows its
 * children, and its size includes theirs. A bare number does not say its unit: it counts KiB in GNU's du, 512 bytes in
 * that of macOS, and bytes under `-b` or beside sizes such as `4.0K`. The setting `unit` overrides the guess.
 */

import { InputError } from '../../errors/input-error.ts';
import { PathLinks } from '../../tree/building/path-links.ts';
import { splitFilePath } from '../../tree/building/path-segments.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { bytesOf, fileTreeDocument, parentFlags, SIZE } from '../building/file-tree.ts';
import type { Format, ReadOptions } from '../format.ts';
import type { Input } from '../input.ts';
import { listingLines, sampleLines } from './listing-lines.ts';

const LINE = new RegExp(String.raw`^( *(${SIZE})(?: *\t *| +)(?! ))(?:(\d{4}-\d\d-\d\d[^\t]*)\t)?([^\t]+)$`);
const UNITS = ['1024', '512', '1'];
const HAS_UNIT = /\D$/;

export const duFormat: Format = { id: 'du', detect: isDu, read: readDu };

function isDu(input: Input): boolean {
  const matches = sampleLines(input).map((line) => LINE.exec(line.trimEnd()));
  // A terminal copies a tab as spaces up to the next stop, and a web page as one space.
  const hasFolderLast = matches.some((match, at) => match && matches[at - 1]?.[4].startsWith(`${match[4]}/`));
  const fitting = matches.filter(
    (match) => match && (hasFolderLast || match[1].includes('\t') || match[1].length % 8 === 0),
  );
  // `wc` pads its counts on the left, and ends in a total.
  if (!hasFolderLast && fitting.some((match) => match && /^ +\d+ $/.test(match[1]))) return false;
  // A few damaged lines are ours to report, but an odd first line is the header of a table.
  if (fitting[0] !== matches[0] || fitting.length < matches.length * 0.8) return false;
  return fitting.some((match) => match && (HAS_UNIT.test(match[2]) || /^\.$|[/\\]/.test(match[4])));
}

function readDu(input: Input, { settings }: ReadOptions): TreeDocument {
  const { lines, warnings } = listingLines(input);
  const links = new PathLinks();
  const last = lines.findLastIndex(Boolean);
  const sizes = lines.map((line, index) => {
    if (!line) return '';
    const match = LINE.exec(line);
    if (!match) {
      const remedy = 'Remove it, or save the output of du again.';
      throw new InputError('This line is not a size, a tab and a path.', remedy, input.placeAtLine(index));
    }
    // `du -c` ends with a sum, which is no file.
    const isSum = index === last && match[4] === 'total' && links.names.length > 0;
    if (!isSum) links.add(splitFilePath(match[4]), index);
    return match[2];
  });

  const hasUnits = sizes.some((size) => HAS_UNIT.test(size));
  const unit = settings?.unit || (hasUnits ? '1' : guessUnit(sizes));
  if (!/^[1-9]\d*$/.test(unit)) {
    throw new InputError(`The unit "${unit}" is not a number of bytes.`, `Set unit to one of ${UNITS.join(', ')}.`);
  }
  const { names, parent, row } = links;
  const isParent = parentFlags(parent);
  return fileTreeDocument({
    format: 'du',
    readAs: hasUnits ? 'du' : `du, sizes in ${unit === '1' ? 'bytes' : `blocks of ${unit} bytes`}`,
    tree: renumberBreadthFirst(parent),
    warnings,
    isAboutSize: true,
    choices: () => (hasUnits ? [] : [{ setting: 'unit', label: 'Bytes in a block', value: unit, options: UNITS }]),
    label: (item) => names[item],
    isFolder: (item) => isParent[item] === 1 || /[/\\]$/.test(lines[row[item]]),
    bytes(item: number): number | undefined {
      const size = sizes[row[item]];
      return size ? bytesOf(size) * (HAS_UNIT.test(size) ? 1 : Number(unit)) : undefined;
    },
    details(item: number): Detail[] {
      const date = LINE.exec(lines[row[item]] ?? '')?.[3];
      return date ? [{ name: 'Modified', value: date }] : [];
    },
  });
}

/** Disks hand out 4 KiB at a time, so many large numbers that 4 does not divide count bytes. */
function guessUnit(sizes: readonly string[]): string {
  const numbers = sizes.filter(Boolean).map(Number);
  return numbers.filter((size) => size > 100 && size % 4 > 0).length * 3 > numbers.length ? '1' : '1024';
}
