/*
 * One URL a line, as a crawler or a sitemap lists them. The host is the root and the scheme is ignored, so several
 * hosts make a forest. The fragment is dropped, and a query stays on the last name. Nothing is fetched.
 */

import { InputError } from '../../errors/input-error.ts';
import { linkPaths } from '../../tree/building/path-links.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { renumberBreadthFirst } from '../../tree/flat/renumber.ts';
import { listedDocument } from '../building/listed-document.ts';
import type { Format } from '../format.ts';
import type { Input } from '../input.ts';
import { listingLines, sampleLines } from './listing-lines.ts';

/** A tab, or a second URL after a delimiter, makes the line a row of a table. */
const URL_LINE = /^\s*[a-z][a-z\d+.-]+:\/\/(?!.*(?:\t\S|[,;] ?https?:\/\/))\S/i;

export const urlsFormat: Format = {
  id: 'urls',
  detect(input: Input): boolean {
    const lines = sampleLines(input);
    return lines.length > 0 && lines.every((line) => URL_LINE.test(line));
  },
  read(input: Input): TreeDocument {
    const { lines } = listingLines(input);
    const stray = lines.findIndex((line) => line && !line.includes('://'));
    if (stray >= 0) {
      throw new InputError(
        'This line is not a URL.',
        'Remove it, or start it with https://.',
        input.placeAtLine(stray),
      );
    }
    return urlListDocument(lines, { format: 'urls', readAs: 'URLs' });
  },
};

/** The tree of hosts and paths. A node that was listed itself has its URL as a detail. */
export function urlListDocument(
  urls: readonly string[],
  origin: Pick<TreeDocument, 'format' | 'readAs'>,
): TreeDocument {
  const { names, parent, row } = linkPaths(urls);
  return listedDocument({
    ...origin,
    tree: renumberBreadthFirst(parent),
    label: (item) => names[item],
    details: (item) => (row[item] < 0 ? [] : [{ name: 'URL', value: urls[row[item]].trim() }]),
  });
}
