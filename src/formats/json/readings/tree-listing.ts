/**
 * `tree -J`: an array of entries nested by `contents`, and then a report unless `--noreport` was given. `-s` adds sizes
 * in bytes and `-h` writes them as "4.0K". A folder that could not be opened holds an `error` in place of its entries.
 */

import type { Detail } from '../../../tree/document/document.ts';
import type { CardContent } from '../../../tree/document/look.ts';
import { sizeText } from '../../../tree/document/quantity.ts';
import { bytesOf } from '../../building/file-tree.ts';
import { quoted } from '../../wording.ts';
import type { JsonIndex } from '../json-index.ts';
import { ARRAY } from '../kinds.ts';
import { itemsOf, memberDetails, memberFinder, scalarText } from './members.ts';
import { type JsonTree, listedTree, spanTree } from './reading.ts';

const typeOf = memberFinder('type');
const nameOf = memberFinder('name');
const sizeOf = memberFinder('size');
const errorOf = memberFinder('error');
const contentsOf = memberFinder('contents');
const MOST_WARNINGS = 20;

export function readTreeListing(json: JsonIndex, top: number): JsonTree | undefined {
  if (json.kind(top) !== ARRAY || json.isEmpty(top)) return undefined;
  const type = (entry: number): string => scalarText(json, typeOf(json, entry));
  const label = (entry: number): string => scalarText(json, nameOf(json, entry));
  if (!/^(directory|file|link)$/.test(type(top + 1))) return undefined;
  const roots = itemsOf(json, top);
  if (type(roots[roots.length - 1]) === 'report') roots.pop();
  else if (type(top + 1) !== 'directory' || contentsOf(json, top + 1) < 0) return undefined;

  const warnings: { message: string; item: number }[] = [];
  const tree = spanTree(roots, (item) =>
    itemsOf(json, contentsOf(json, item)).filter((entry) => {
      const error = label(entry) ? '' : scalarText(json, errorOf(json, entry));
      if (error) warnings.push({ message: `${quoted(label(item))} was not listed: ${error}.`, item });
      return !error;
    }),
  );
  if (!tree.source.every(label)) return undefined;
  const more = warnings.splice(MOST_WARNINGS);
  if (more.length > 0) warnings.push({ ...more[0], message: `More folders that were not listed: ${more.length}.` });

  return listedTree({
    readAs: 'listing by tree',
    tree,
    warnings,
    label,
    details: (entry) => {
      const used = [nameOf(json, entry), contentsOf(json, entry)];
      const details = memberDetails(json, entry, (member) => used.includes(member));
      return details.map((detail) => (detail.name === 'size' ? sizeDetail(detail.value) : detail));
    },
    card: (entry): CardContent => {
      const size = scalarText(json, sizeOf(json, entry));
      const icon = type(entry) === 'directory' || contentsOf(json, entry) >= 0 ? 'folder' : 'file';
      return { title: label(entry), icon, aside: size ? sizeDetail(size).value : undefined };
    },
  });
}

function sizeDetail(size: string): Detail {
  const amount = bytesOf(size);
  if (!Number.isFinite(amount)) return { name: 'size', value: size };
  return { name: 'size', value: /^\d+$/.test(size) ? sizeText(amount) : size, amount };
}
