/*
 * One URL a line, as a crawler or a sitemap lists them. The host is the root and the scheme is ignored, so several
 * hosts make a forest. The fragment is dropped, and a query stays on the last name. Nothing is fetched.
 */
import type { TreeDocument } from '../../tree/document.ts';
import { linkPaths } from '../../tree/path-links.ts';
import { renumberBreadthFirst } from '../../tree/renumber.ts';
import type { Format } from '../format.ts';
import { listedDocument } from '../listed-document.ts';

const URL_LINE = /^\s*[a-z][a-z\d+.-]+:\/\/[^\s,;]/i;

export const urlsFormat: Format = {
  id: 'urls',
  detect: ({ head }) =>
    head
      .trim()
      .split(/\n+/)
      .every((line) => URL_LINE.test(line)),
  read: ({ lines }) => urlListDocument(lines, { format: 'urls', readAs: 'URLs' }),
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
