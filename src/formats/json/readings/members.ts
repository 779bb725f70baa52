/** Plain access to the index, for readings that know their keys. Their documents keep the index, for the details. */

import { checkCount } from '../../../errors/limits.ts';
import type { Detail } from '../../../tree/document/document.ts';
import { CAPACITY } from '../../capacity.ts';
import type { JsonIndex } from '../json-index.ts';
import { KeyTable } from '../keys.ts';
import { NULL, NUMBER, OBJECT } from '../kinds.ts';
import { textAt } from '../text.ts';

/** Finds an object's member under the first of `names` that it has, in any letter case. Gives -1 for none. */
export function memberFinder(...names: string[]): (json: JsonIndex, object: number) => number {
  const table = new KeyTable(names);
  return (json: JsonIndex, object: number): number => {
    if (object < 0 || json.kind(object) !== OBJECT) return -1;
    let best = -1;
    let bestRank = names.length;
    for (let member = object + 1; member < json.after(object) && bestRank > 0; member = json.after(member)) {
      const rank = table.find(json.bytes, json.start(member));
      if (rank >= 0 && rank < bestRank) [best, bestRank] = [member, rank];
    }
    return best;
  };
}

/** The values directly inside a container. None for a scalar, or for -1. */
export function itemsOf(json: JsonIndex, value: number): number[] {
  const items: number[] = [];
  if (value >= 0) for (let item = value + 1; item < json.after(value); item = json.after(item)) items.push(item);
  return items;
}

/** Empty for `null`, a container, or -1. */
export function scalarText(json: JsonIndex, value: number): string {
  const isScalar = value >= 0 && !json.isContainer(value) && json.kind(value) !== NULL;
  return isScalar ? textAt(json.bytes, json.valueStart(value)) : '';
}

export function memberDetails(json: JsonIndex, object: number, isUsed: (member: number) => boolean): Detail[] {
  if (json.kind(object) !== OBJECT) return [];
  checkCount(json.count(object), CAPACITY.details);
  return itemsOf(json, object)
    .filter((member) => !isUsed(member))
    .map((member): Detail => {
      const detail = { name: json.key(member), value: textAt(json.bytes, json.valueStart(member)) };
      const amount = json.kind(member) === NUMBER ? Number(detail.value) : Number.NaN;
      return Number.isFinite(amount) ? { ...detail, amount } : detail;
    });
}
