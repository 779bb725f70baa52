/** What the readers of file trees share: sizes for people, and cards with icons. */
import { cardContent } from '../../tree/document/card-content.ts';
import type { Detail, TreeDocument } from '../../tree/document/document.ts';
import type { CardContent } from '../../tree/document/look.ts';
import { PREFIXES, sizeText } from '../../tree/document/quantity.ts';
import { columnOf } from '../../tree/document/totals.ts';
import { type Listing, listedDocument } from './listed-document.ts';

const NODES_WEIGHED = 1000;

/** The source of a pattern for a size as `du` and `tree` write it: `8`, `4.0K`, `1,5M`, `512B`. */
export const SIZE = String.raw`\d+(?:[.,]\d+)?(?:[kKMGTPEZY]i?)?B?`;

/** The bytes of a size that matches `SIZE`. */
export function bytesOf(size: string): number {
  const power = PREFIXES.indexOf(/[a-z]/i.exec(size)?.[0].toUpperCase() ?? 'B') + 1;
  return Math.round(Number.parseFloat(size.replace(',', '.')) * (/[^i\d]B$/.test(size) ? 1000 : 1024) ** power);
}

interface FileListing extends Listing {
  isFolder(item: number): boolean;
  /** Set where the listing was made to tell what takes up room. */
  isAboutSize?: boolean;
  bytes?(item: number): number | undefined;
}

export function fileTreeDocument(listing: FileListing): TreeDocument {
  const { label, details, isFolder, bytes } = listing;
  const document = listedDocument({
    ...listing,
    weight: listing.isAboutSize && bytes ? { name: 'Size', of: bytes } : undefined,
    details(item: number): Detail[] {
      const amount = bytes?.(item);
      const others = details?.(item) ?? [];
      return amount === undefined ? others : [{ name: 'Size', value: sizeText(amount), amount }, ...others];
    },
    card(item: number): CardContent {
      const amount = bytes?.(item);
      const aside = amount === undefined ? undefined : sizeText(amount);
      return { title: label(item), icon: isFolder(item) ? 'folder' : 'file', aside };
    },
  });
  return hasFolderUnderweight(document) ? withTotalSizes(document) : document;
}

/** A folder near the top that is smaller than what it holds, as where `find -printf` or `du -S` gives it only its own size. */
function hasFolderUnderweight({ flat, look }: TreeDocument): boolean {
  const held = new Map<number, number>();
  for (let node = flat.rootCount; look?.weight && node < Math.min(flat.size, NODES_WEIGHED); node++)
    held.set(flat.parent[node], (held.get(flat.parent[node]) ?? 0) + (look.weight.of(node) ?? 0));
  return [...held].some(([folder, size]) => size > 1.2 * (look?.weight?.of(folder) ?? size));
}

/** The detail stays the folder's own, and its card says what it takes up. */
function withTotalSizes(document: TreeDocument): TreeDocument {
  const [{ sums }] = columnOf(document, 'Size').totals;
  const of = (node: number): number => sums[node] || 0;
  const card = (node: number): CardContent => ({ ...cardContent(document, node), aside: sizeText(of(node)) });
  return { ...document, look: { ...document.look, card, weight: { name: 'Size', of } } };
}

/** 1 for each item that is another's parent. */
export function parentFlags(parent: readonly number[]): Uint8Array {
  const flags = new Uint8Array(parent.length);
  for (const item of parent) if (item >= 0) flags[item] = 1;
  return flags;
}
