/**
 * A sitemap or a sitemap index: entries that each give an address in `loc`. Extensions add their own, such as
 * `image:loc`, which are not pages. The addresses are drawn as a URL list is, and none is fetched.
 */
import type { TreeDocument } from '../../tree/document/document.ts';
import { urlListDocument } from '../paths/urls.ts';
import type { ElementList } from './element-list.ts';

/** Undefined if there is no address. */
export function readSitemap({ names, depths, texts }: ElementList): TreeDocument | undefined {
  const prefix = names[0].slice(0, names[0].indexOf(':') + 1);
  const urls: string[] = [];
  let entries = 0;
  for (let element = 1; element < names.length; element++) {
    const name = names[element];
    if (depths[element] === 1 && (name === `${prefix}url` || name === `${prefix}sitemap`)) entries++;
    else if (depths[element] === 2 && name === `${prefix}loc` && texts[element]) urls.push(texts[element]);
  }
  if (urls.length === 0) return undefined;
  const document = urlListDocument(urls, { format: 'xml', readAs: 'XML sitemap' });
  if (entries <= urls.length) return document;
  const message = `Entries without an address in <loc> are left out: ${entries - urls.length} of ${entries}.`;
  return { ...document, warnings: [...document.warnings, { message }] };
}
