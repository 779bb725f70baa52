/*
 * Answers "is this value one of its own ancestors?" for walks in any order.
 *
 * One set of open nodes would serve a depth-first walk, but not a breadth-first one or a cursor, which hold many paths
 * at once; and climbing to the root each time is quadratic on a chain. So short paths are climbed, and on long ones
 * the ancestors are numbered. A value without a number is nobody's ancestor, which settles every true tree. Only when
 * a value turns up twice is its path put in a persistent set, which shares its structure with the parent's.
 */

/** A place in a tree, with room for what this module remembers about it. */
export interface Descent {
  readonly node: unknown;
  readonly parent: Descent | undefined;
  readonly depth: number;
  /** The number given to `node`. */
  id: number | undefined;
  /** The numbers of `node` and its ancestors. */
  pathIds: IdSet | undefined;
}

/** A digital search tree: each level branches on the next bit of the id, so it stays shallow without rebalancing. */
type IdSet = [even: IdSet | undefined, odd: IdSet | undefined, id: number];

const LONGEST_CLIMB = 64;

/** Whether `node` is at `parent` or above it. `ids` is shared by all the places of one tree. */
export function isOnPath(node: unknown, parent: Descent, ids: Map<unknown, number>): boolean {
  let at: Descent | undefined = parent;
  if (parent.depth < LONGEST_CLIMB) {
    while (at && at.node !== node) at = at.parent;
    return at !== undefined;
  }
  for (; at && at.id === undefined; at = at.parent) {
    at.id = ids.get(at.node) ?? ids.size;
    ids.set(at.node, at.id);
  }
  const id = ids.get(node);
  return id !== undefined && includes(pathIdsOf(parent), id);
}

function pathIdsOf(place: Descent): IdSet | undefined {
  const lacking: Descent[] = [];
  for (let at: Descent | undefined = place; at && !at.pathIds; at = at.parent) lacking.push(at);
  for (const at of lacking.reverse()) at.pathIds = including(at.parent?.pathIds, at.id as number);
  return place.pathIds;
}

function includes(set: IdSet | undefined, id: number): boolean {
  let at = set;
  for (let bits = id; at && at[2] !== id; bits >>>= 1) at = at[bits & 1] as IdSet | undefined;
  return at !== undefined;
}

/** A set with one more id. Only the branch that leads to it is copied. */
function including(set: IdSet | undefined, id: number): IdSet {
  const top: IdSet = set ? [...set] : [undefined, undefined, id];
  for (let at = top, bits = id; at[2] !== id; bits >>>= 1) {
    const below = at[bits & 1] as IdSet | undefined;
    const copy: IdSet = below ? [...below] : [undefined, undefined, id];
    at[bits & 1] = copy;
    at = copy;
  }
  return top;
}
