/**
 * OPML, as outliners and feed readers export it: nested `outline` elements in a `body`. The standard labels them by
 * `text`, but some feed readers leave that out or empty, and write `title`.
 */
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import { FlatBuilder } from '../../tree/flat/flat-builder.ts';
import { listedDocument } from '../building/listed-document.ts';
import type { ElementList } from './element-list.ts';
import { localName } from './events.ts';

/** Undefined if there is no outline. */
export function readOpml({ names, depths, texts, attributes }: ElementList): TreeDocument | undefined {
  const builder = new FlatBuilder(names.length);
  const openDepths: number[] = [];
  for (let element = 0; element < names.length; element++) {
    while (openDepths.length > 0 && openDepths[openDepths.length - 1] >= depths[element]) openDepths.pop();
    if (localName(names[element]) !== 'outline') continue;
    builder.add(openDepths.length, element);
    openDepths.push(depths[element]);
  }
  if (builder.size === 0) return undefined;
  return listedDocument({
    format: 'xml',
    readAs: 'OPML',
    tree: builder.finish(),
    label: (element) => labelAmong(attributes(element))?.value ?? '',
    value: (element) => texts[element] || undefined,
    details(element: number): Detail[] {
      const all = attributes(element);
      const label = labelAmong(all);
      return all.filter((attribute) => attribute !== label);
    },
  });
}

function labelAmong(attributes: readonly Detail[]): Detail | undefined {
  const filled = attributes.filter(({ value }) => value);
  return filled.find(({ name }) => name === 'text') ?? filled.find(({ name }) => name === 'title');
}
