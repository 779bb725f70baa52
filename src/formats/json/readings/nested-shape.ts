/** Decides whether a value is a nested tree or forest, and by which key. It looks a few levels down at most. */

import type { JsonIndex } from '../json-index.ts';
import { keyIs } from '../keys.ts';
import { ARRAY, NULL, OBJECT } from '../kinds.ts';
import { NestedKeys, type Role, USUAL_GROUPS } from './nested-keys.ts';

/** The keys to read `top` by, if it is nested. `children` and `label` are the user's own choices. */
export function findNestedKeys(
  json: JsonIndex,
  top: number,
  { children, label }: Record<string, string | undefined>,
): NestedKeys | undefined {
  const isForest = json.kind(top) === ARRAY;
  if (isForest ? json.some(top, (item) => !isObjectOrNull(json, item)) : json.kind(top) !== OBJECT) return undefined;
  const someRoot = (test: (root: number) => boolean): boolean => (isForest ? json.some(top, test) : test(top));

  if (children) {
    const keys = new NestedKeys(json, [children.split(',').map((name) => name.trim())], [], label);
    return someRoot((root) => json.some(root, (member) => isMainList(json, keys, member))) ? keys : undefined;
  }

  const usual = new NestedKeys(json, [], USUAL_GROUPS, label);
  let found: string | undefined;
  someRoot((root) => {
    found = childKeyOf(json, usual, root, isForest);
    return found !== undefined;
  });
  if (isForest && isForestOfLoneRoots(json, usual, top)) found ??= 'children';
  return found === undefined ? undefined : keysAround(json, found, label);
}

function isForestOfLoneRoots(json: JsonIndex, usual: NestedKeys, top: number): boolean {
  const isEmptyChildList = (member: number): boolean =>
    usual.roleOf(member)?.name === 'children' && json.kind(member) === ARRAY && json.isEmpty(member);
  return !json.isEmpty(top) && !json.some(top, (root) => !usual.hasLabel(root) || !json.some(root, isEmptyChildList));
}

function keysAround(json: JsonIndex, childKey: string, label: string | undefined): NestedKeys {
  // d3 moves the children of a collapsed node to `_children`, so those two keys go together.
  const names = childKey === 'children' || childKey === '_children' ? ['children', '_children'] : [childKey];
  const main = USUAL_GROUPS.filter((group) => group.some((name) => names.includes(name)));
  const others = USUAL_GROUPS.filter((group) => !main.includes(group));
  return new NestedKeys(json, main.length > 0 ? main : [[childKey]], others, label);
}

/** How strongly a key suggests that it holds the children. The highest wins. */
const NO_SIGN = 0;
const HOLDS_NO_OBJECT = 1;
const HOLDS_OBJECTS = 2;
const OWN_KEY_RECURS = 3;
const USUAL_KEY_RECURS = 4;
const IS_CHILDREN = 5;

function childKeyOf(json: JsonIndex, usual: NestedKeys, root: number, inForest: boolean): string | undefined {
  let best: string | undefined;
  // Records whose `children` hold no objects most likely list each other's ids, so they make no forest.
  let bestScore = inForest ? HOLDS_OBJECTS : HOLDS_NO_OBJECT;
  let isLabelled: boolean | undefined;
  for (let member = root + 1; member < json.after(root); member = json.after(member)) {
    if (!json.isContainer(member)) continue;
    const role = usual.roleOf(member);
    let score: number;
    if (role?.holds === 'children') {
      isLabelled ??= usual.hasLabel(root);
      // Among equal signs, the earlier of the usual keys wins.
      score = usualKeySign(json, usual, member, role, isLabelled) + 1 / (role.rank + 2);
    } else score = ownKeyRecurs(json, member) ? OWN_KEY_RECURS : NO_SIGN;
    if (score > bestScore) {
      bestScore = score;
      best = role?.holds === 'children' ? role.name : json.key(member);
    }
  }
  return best;
}

function usualKeySign(json: JsonIndex, usual: NestedKeys, member: number, role: Role, isLabelled: boolean): number {
  const isChildren = role.name.endsWith('children');
  const isList = json.kind(member) === ARRAY;
  const isSingle = !isList && (role.isSide || !isMapOfNodes(json, member, (key) => usual.roleOf(key) === role));
  const someChild = (test: (child: number) => boolean): boolean =>
    isSingle ? test(member) : json.some(member, (child) => json.kind(child) === OBJECT && test(child));

  if (json.isEmpty(member) || !someChild(() => true)) return isChildren && isLabelled ? HOLDS_NO_OBJECT : NO_SIGN;
  const recurs = someChild((child) =>
    json.some(child, (inner) => {
      const innerRole = usual.roleOf(inner);
      return innerRole?.holds === 'children' && innerRole.rank === role.rank && (role.isSide || canNest(json, inner));
    }),
  );
  if (isChildren) return recurs || isLabelled ? IS_CHILDREN : NO_SIGN;
  if (isList || role.isSide) return recurs ? USUAL_KEY_RECURS : isLabelled ? HOLDS_OBJECTS : NO_SIGN;
  // An object under `items` or `contents` is more often plain data, as in a JSON Schema, so it must show both signs.
  return recurs && (!isSingle || usual.hasLabel(member)) ? USUAL_KEY_RECURS : NO_SIGN;
}

/** Whether `member` is an array with an object that has a list under the same key. */
function ownKeyRecurs(json: JsonIndex, member: number): boolean {
  if (json.kind(member) !== ARRAY) return false;
  let key: string | undefined;
  const isSameList = (inner: number): boolean => {
    if (json.kind(inner) !== ARRAY && json.kind(inner) !== NULL) return false;
    key ??= json.key(member);
    return keyIs(json.bytes, json.start(inner), key);
  };
  return json.some(member, (child) => json.kind(child) === OBJECT && json.some(child, isSameList));
}

/** Tells `{"a": {…}, "b": {…}}`, which holds children by name, from an object that is itself the one child. */
export function isMapOfNodes(json: JsonIndex, object: number, isChildKey: (member: number) => boolean): boolean {
  const holdsObject = json.some(object, (member) => json.kind(member) === OBJECT);
  return holdsObject && !json.some(object, (member) => !isObjectOrNull(json, member) || isChildKey(member));
}

/** Whether the value under a child key is one node, or an array with one: an object with a label or children. */
export function holdsNodes(json: JsonIndex, keys: NestedKeys, member: number, role: Role): boolean {
  const isNodeKey = (inner: number): boolean => {
    const holds = keys.roleOf(inner)?.holds;
    return holds === 'label' || (holds === 'children' && json.isContainer(inner));
  };
  const isNode = (value: number): boolean => json.kind(value) === OBJECT && json.some(value, isNodeKey);
  return role.isSide ? isNode(member) : json.kind(member) === ARRAY && json.some(member, isNode);
}

function isMainList(json: JsonIndex, keys: NestedKeys, member: number): boolean {
  return keys.roleOf(member)?.isMain === true && canNest(json, member);
}

function canNest(json: JsonIndex, value: number): boolean {
  return json.isContainer(value) || json.kind(value) === NULL;
}

function isObjectOrNull(json: JsonIndex, value: number): boolean {
  return json.kind(value) === OBJECT || json.kind(value) === NULL;
}
