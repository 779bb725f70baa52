import type { ReadOptions } from '../../format.ts';
import { quoted } from '../../wording.ts';
import type { JsonIndex } from '../json-index.ts';
import { OBJECT } from '../kinds.ts';
import type { JsonTree, Reading } from './reading.ts';

/** The reading of an object with a single key, such as `{"data": …}`, whose value fits one of `readings`. */
export function insideWrapper(readings: readonly Reading[]): Reading {
  return (json: JsonIndex, top: number, options: ReadOptions): JsonTree | undefined => {
    const inner = top + 1;
    if (json.kind(top) !== OBJECT || json.isEmpty(top) || json.after(inner) !== json.after(top)) return undefined;
    for (const reading of readings) {
      const tree = reading(json, inner, options);
      if (tree) return { ...tree, readAs: `${tree.readAs}, inside ${quoted(json.key(inner))}` };
    }
    return undefined;
  };
}
