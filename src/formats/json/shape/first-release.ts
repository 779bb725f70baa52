// The first release did not record how it read a saved file. These are the settings that give the tree it drew.

import { suggestsParent } from '../../shape/hints.ts';
import { ARRAY, OBJECT } from '../kinds.ts';
import { holderAt, holds } from './holders.ts';
import { pathText } from './key-path.ts';
import type { Sample } from './sample.ts';

const CHILD_KEYS = /^(_?children|nodes|items|contents|kids|left|right)$/;
const LABEL_KEYS = ['name', 'label', 'title', 'text', 'id', 'value'];

/** To be tried in turn. It looked at the top, and under the key of an object that has only one. */
export function firstReleaseSettings(sample: Sample): Record<string, string>[] {
  const { json } = sample;
  const isWrapper = json.kind(json.root) === OBJECT && json.count(json.root) === 1;
  const at = (value: number, start: string, readings: string[]): Record<string, string>[] => {
    const children = childKeys(sample, value);
    const records = json.kind(value) === ARRAY ? sample.objectsIn([value]) : [];
    const isList = (key: string): boolean =>
      holderAt(sample, records, [key]).members.some((member) => json.kind(member) === ARRAY);
    const hasParents = [...sample.groups(records)].some(([name, { key }]) => suggestsParent(name) && !isList(key));
    return [
      ...[...readings, 'graph', 'linkage'].map((reading) => ({ start, reading })),
      ...(hasParents ? [{ start }] : []),
      ...(children ? [{ start, reading: 'nested', children }] : []),
    ];
  };
  const isEstree = sample
    .fields(sample.objectsIn([json.root]), (path) => path.length > 1)
    .some(({ values }) => values[0] === 'Program');
  return [
    ...at(json.root, '$', ['listing', 'packages', ...(isEstree ? ['syntax'] : [])]),
    ...(isWrapper ? at(json.root + 1, pathText([json.key(json.root + 1)]), []) : []),
    { reading: 'data' },
  ];
}

function childKeys(sample: Sample, value: number): string | undefined {
  const roots = sample.objectsIn([value]);
  if (sample.flattened([value]).some((item) => !roots.includes(item) && !sample.json.isEmpty(item))) return undefined;
  const groups = sample.groups(roots);
  const isLabelled = LABEL_KEYS.some((key) => groups.has(key));
  const ranks = [...groups].map(([name, { key }]) => {
    const holder = holderAt(sample, roots, [key]);
    const recurs = holds(sample, holder.targets, holder);
    if (name.endsWith('children') && CHILD_KEYS.test(name)) {
      const isFilled =
        holder.targets.length > 0 ||
        (roots[0] === value && holder.members.some((each) => sample.json.isContainer(each)));
      return { key: 'children,_children', rank: isFilled && (isLabelled || recurs) ? 4 : 0 };
    }
    const isSide = name === 'left' || name === 'right';
    if (!CHILD_KEYS.test(name)) return { key: pathText([key]), rank: recurs && holder.form === 'list' ? 2 : 0 };
    const isListed = holder.targets.length > 0 && (holder.form === 'list' || isSide);
    return {
      key: isSide ? 'left,right' : key,
      rank: recurs && (isListed || holder.form === 'map') ? 3 : Number(isListed && isLabelled),
    };
  });
  return ranks.filter(({ rank }) => rank > 0).sort((a, b) => b.rank - a.rank)[0]?.key;
}
