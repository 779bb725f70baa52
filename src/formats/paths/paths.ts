/*
 * One path a line, as from `find`, `git ls-files` or `dir /s /b`. Folders that are only implied become nodes, and the
 * distinct first names are the roots. Such a listing cannot tell an empty folder from a file, except by a last slash.
 */

import { linkPaths } from '../../tree/building/path-links.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { fileTreeDocument, parentFlags } from '../building/file-tree.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { looksLikeTable, namesTree } from '../table/detect.ts';
import { listingLines, sampleLines } from './listing-lines.ts';

const SLASH = /[/\\]/;
/** Sentences, code and the headings of `ls -R` hold slashes too. */
const NOT_A_PATH = /^\/[/*]|<\/|[;:{]$| \S+ \S+ \S+[.!?]$/;

export const pathsFormat: Format = { id: 'paths', detect: isPathList, read: readPaths };

function isPathList(input: Input): boolean {
  const lines = sampleLines(input).map((line) => line.trimEnd());
  const slashed = lines.filter((line) => SLASH.test(line) && !NOT_A_PATH.test(line)).length;
  if (slashed === 0 || lines.some((line) => /^\s/.test(line)) || isTable(input, lines)) return false;
  // Alone, `and/or` or a date is a slip of the clipboard.
  if (lines.length === 1) return /^(?:[.~]*\/|[a-z]:\\|\S*[a-z]\/)[^/\\]+[/\\]./i.test(lines[0]);
  // A small repository may have most of its files at the top.
  return slashed * 2 > lines.length || lines.every((line) => !/[\s,;:]/.test(line));
}

/** Commas may belong to names, so a table needs a header, or a delimiter that names seldom hold. */
function isTable(input: Input, [first]: readonly string[]): boolean {
  return (
    (!SLASH.test(first) || /[\t;]|",|,"|,[\d.]+$/.test(first) || namesTree(first.split(','))) && looksLikeTable(input)
  );
}

function readPaths(input: Input): TreeDocument {
  const { lines, warnings } = listingLines(input);
  const { names, parent, row } = linkPaths(lines);
  const isParent = parentFlags(parent);
  return fileTreeDocument({
    format: 'paths',
    readAs: 'Paths',
    tree: renumberBreadthFirst(parent),
    warnings,
    label: (item) => names[item],
    isFolder: (item) => isParent[item] === 1 || /[/\\]$/.test(lines[row[item]]),
  });
}
