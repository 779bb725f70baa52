import type { JsonIndex } from '../json-index.ts';
import { KeyTable } from '../keys.ts';
import { NUMBER, STRING } from '../kinds.ts';
import type { NestedKeys } from './nested-keys.ts';

/** Keys that often name a node, though they are too vague to show that a file is a tree. */
const LIKELY_KEYS = ['displayName', 'fullName', 'topic', 'tagName', 'nodeName', 'tag', 'key', 'val', 'type', 'kind'];
const likelyKeys = new KeyTable(LIKELY_KEYS);
/** An object or array with more values than this is no label. */
const LARGEST_LABEL = 16;

/**
 * For an object with no scalar under a label key, the member that best stands for it, or -1. In order: a small object
 * or array under a label key, a likely key, the first string, the first number.
 */
export function standInLabel(json: JsonIndex, keys: NestedKeys, object: number): number {
  let best = -1;
  let bestRank = Number.POSITIVE_INFINITY;
  for (let member = object + 1; member < json.after(object); member = json.after(member)) {
    const rank = standInRank(json, keys, member);
    if (rank < bestRank) {
      best = member;
      bestRank = rank;
    }
  }
  return best;
}

function standInRank(json: JsonIndex, keys: NestedKeys, member: number): number {
  const role = keys.roleOf(member);
  const kind = json.kind(member);
  if (role?.holds === 'label' && !json.isEmpty(member) && json.after(member) - member <= LARGEST_LABEL) return -1;
  if (role?.isMain || (kind !== STRING && kind !== NUMBER)) return Number.POSITIVE_INFINITY;
  const likely = likelyKeys.find(json.bytes, json.start(member));
  return likely >= 0 ? likely : LIKELY_KEYS.length + (kind === STRING ? 0 : 1);
}
