// Seeded trees for the benchmark and the browser tests.

import { seededRandom } from '../src/app/grown-sample.ts';

export const SHAPES = ['random', 'binary', 'star', 'chain', 'caterpillar', 'forest'] as const;
export type TreeShape = (typeof SHAPES)[number];

const NODES_IN_FOREST_TREE = 10;

/** Each node's parent, which has a lower number; -1 for a root. In a `random` tree it is any earlier node. */
export function makeParents(shape: TreeShape, size: number, seed = 1): Int32Array {
  const random = seededRandom(seed);
  const parentOf: Record<TreeShape, (node: number) => number> = {
    random: (node) => Math.floor(random() * node),
    binary: (node) => (node - 1) >> 1,
    star: () => 0,
    chain: (node) => node - 1,
    caterpillar: (node) => (node - 1) & ~1,
    forest: (node) => {
      const earlier = node % NODES_IN_FOREST_TREE;
      return earlier === 0 ? -1 : node - 1 - Math.floor(random() * earlier);
    },
  };
  return Int32Array.from({ length: size }, (_, node) => (node === 0 ? -1 : parentOf[shape](node)));
}

export interface Named {
  name: string;
  children?: Named[];
}

const shortLabel = (node: number): string => `n${node}`;

const WORDS = 'pear quince Äpfel espalier 梨 rootstock cordon Mirabelle whip-and-tongue bud яблоко scion'.split(' ');

/** From 1 to 12 words, in three scripts. */
export function longLabel(node: number): string {
  const words = Array.from({ length: 1 + (node % 12) }, (_, index) => WORDS[(node * 7 + index * 5) % WORDS.length]);
  return `${words.join(' ')} ${node}`;
}

export function toObjects(parents: Int32Array): Named {
  const nodes: Named[] = Array.from(parents, (_, node) => ({ name: shortLabel(node) }));
  for (let node = 1; node < nodes.length; node++) {
    const parent = nodes[parents[node]];
    parent.children ??= [];
    parent.children.push(nodes[node]);
  }
  return nodes[0];
}

export interface Place {
  node: number;
  depth: number;
  isLeaf: boolean;
  isLast: boolean;
}

/** What a nested format writes before a node's children, and after them. */
export interface Notation {
  open(place: Place): string;
  close?(place: Place): string;
}

/** The tree as text, in pieces, with no object for a node and no recursion. */
export function* written(parents: Int32Array, { open, close }: Notation): Generator<string> {
  // Shifted by one, so that the roots are the children of -1.
  const firstChild = new Int32Array(parents.length + 1).fill(-1);
  const nextSibling = new Int32Array(parents.length);
  for (let node = parents.length - 1; node >= 0; node--) {
    nextSibling[node] = firstChild[parents[node] + 1];
    firstChild[parents[node] + 1] = node;
  }
  let text = '';
  for (let node = 0, depth = 0, isOpening = true; node >= 0; ) {
    const place: Place = { node, depth, isLeaf: firstChild[node + 1] < 0, isLast: nextSibling[node] < 0 };
    if (isOpening) text += open(place);
    if (isOpening && !place.isLeaf) {
      node = firstChild[node + 1];
      depth++;
    } else {
      text += close?.(place) ?? '';
      isOpening = !place.isLast;
      node = place.isLast ? parents[node] : nextSibling[node];
      if (place.isLast) depth--;
    }
    if (text.length < 1 << 16) continue;
    yield text;
    text = '';
  }
  yield text;
}

export function* toJson(parents: Int32Array, labelOf = shortLabel): Generator<string> {
  const isForest = parents.includes(-1, 1);
  if (isForest) yield '[';
  yield* written(parents, {
    open: ({ node, isLeaf }) => `{"name":"${labelOf(node)}"${isLeaf ? '' : ',"children":['}`,
    close: ({ isLeaf, isLast }) => `${isLeaf ? '}' : ']}'}${isLast ? '' : ','}`,
  });
  if (isForest) yield ']';
}
