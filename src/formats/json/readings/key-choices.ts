/** The keys that the user may choose to nest and label by, gathered near the start of the JSON. */

import type { ReaderChoice } from '../../../tree/document/document.ts';
import type { JsonIndex } from '../json-index.ts';
import { ARRAY, NULL } from '../kinds.ts';

const SAMPLE_VALUES = 5000;
const MOST_OPTIONS = 100;

/** `children` and `label` are the keys now in use. The empty option leaves the key to be detected. */
export function keyChoices(json: JsonIndex, top: number, children: string, label: string): () => ReaderChoice[] {
  const childKeys = new Set(['', children]);
  const labelKeys = new Set(['', label]);
  const end = Math.min(json.after(top), top + SAMPLE_VALUES);
  for (let value = top + 1; value < end; value++) {
    if (json.hasKey(value) && !json.isContainer(value) && json.kind(value) !== NULL) labelKeys.add(json.key(value));
  }
  // Only a key of a root can be the child key.
  const depthOfRootKeys = json.kind(top) === ARRAY ? 2 : 1;
  let parents = [top];
  for (let depth = 0; depth < depthOfRootKeys; depth++) {
    const items: number[] = [];
    for (const parent of parents) {
      for (let item = parent + 1; item < Math.min(json.after(parent), end); item = json.after(item)) items.push(item);
    }
    parents = items;
  }
  for (const member of parents) if (json.hasKey(member) && json.isContainer(member)) childKeys.add(json.key(member));
  return offer([
    { setting: 'children', label: 'Children', value: children, options: [...childKeys].slice(0, MOST_OPTIONS) },
    { setting: 'label', label: 'Label', value: label, options: [...labelKeys].slice(0, MOST_OPTIONS) },
  ]);
}

/** Apart, so that the function it returns does not keep the index alive. */
function offer(choices: ReaderChoice[]): () => ReaderChoice[] {
  return () => choices;
}
