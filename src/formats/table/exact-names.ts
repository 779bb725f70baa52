// Reading a table trims its cells, joins accents to their letters and drops the guard before a formula. A label that
// would not survive that is written a second time, as a JSON string in a column of this name.

import type { Listing } from '../building/listed-document.ts';
import { jsonText } from '../writers/controls.ts';
import type { Body } from './body.ts';

export const EXACT_NAME = 'exact_name';

export function exactName(label: string): string | undefined {
  return /^$|^['\s]|\s$|\p{Cs}|[^\P{Cc}\n]/u.test(label) || label !== label.normalize() ? jsonText(label) : undefined;
}

function parsed(cell: string): string | undefined {
  try {
    return cell.startsWith('"') ? JSON.parse(cell) : undefined;
  } catch {
    return undefined;
  }
}

/** For a table that we wrote, read by its ids, so that the listing's items are its rows. */
export function withExactNames<Tree extends Pick<Listing, 'label' | 'details'>>(
  tree: Tree,
  { header, columns }: Body,
): Tree {
  const exact = columns[header.indexOf(EXACT_NAME)];
  if (!exact || header.slice(0, 3).join() !== 'id,parent_id,name') return tree;
  return {
    ...tree,
    label: (row: number) => parsed(exact.at(row) ?? '') ?? tree.label(row),
    details: (row: number) => tree.details?.(row).filter(({ name }) => name !== EXACT_NAME) ?? [],
  };
}
