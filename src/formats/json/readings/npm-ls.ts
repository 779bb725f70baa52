/** `npm ls --json`: packages by name under `dependencies`. A package.json has strings there, and is plain data. */

import type { JsonIndex } from '../json-index.ts';
import { OBJECT } from '../kinds.ts';
import { itemsOf, memberDetails, memberFinder, scalarText } from './members.ts';
import { type JsonTree, listedTree, spanTree } from './reading.ts';

const nameOf = memberFinder('name');
const versionOf = memberFinder('version');
const dependenciesOf = memberFinder('dependencies');

export function readNpmLs(json: JsonIndex, top: number): JsonTree | undefined {
  const listOf = (entry: number): number => {
    const list = dependenciesOf(json, entry);
    return list >= 0 && json.kind(list) === OBJECT && !json.some(list, (item) => json.kind(item) !== OBJECT)
      ? list
      : -1;
  };
  const name = scalarText(json, nameOf(json, top));
  if (!name || listOf(top) < 0 || json.isEmpty(listOf(top))) return undefined;
  const label = (entry: number): string =>
    [entry === top ? name : json.key(entry), scalarText(json, versionOf(json, entry))].filter(Boolean).join('@');
  return listedTree({
    readAs: 'npm dependencies',
    tree: spanTree([top], (entry) => itemsOf(json, listOf(entry))),
    label,
    details: (entry) => {
      const used = [listOf(entry), versionOf(json, entry), nameOf(json, top)];
      return memberDetails(json, entry, (member) => used.includes(member));
    },
    // npm lists an optional package that it did not install as `{}`.
    card: (entry) => (json.isEmpty(entry) ? { title: label(entry), aside: 'not installed' } : { title: label(entry) }),
  });
}
