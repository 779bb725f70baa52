/** Element functions: the terms that are left after splitting the top of the tree through + and -. */
import type { Syntax } from '../syntax/syntax.ts';

export interface Element {
  node: number;
  /** The minuses passed on the way down. They are counted, since wrapping each term would take quadratic room. */
  negations: number;
  /** By first appearance. */
  variables: Set<string>;
}

export interface Elements {
  /** From left to right. */
  list: Element[];
  /** By node: the position of its element, or -1 above the elements. */
  indexOf: Int32Array;
}

export function elementsOf({ flat, terms, preOrder }: Syntax): Elements {
  const list: Element[] = [];
  const indexOf = new Int32Array(flat.size).fill(-1);
  const negations = new Int32Array(flat.size);
  for (const node of preOrder) {
    const { kind, symbol } = terms[node];
    const parent = flat.parent[node];
    if (parent >= 0 && indexOf[parent] >= 0) indexOf[node] = indexOf[parent];
    else {
      const isSubtracted = parent >= 0 && terms[parent].symbol === '-' && node === flat.firstChild[parent + 1] - 1;
      negations[node] = (negations[parent] ?? 0) + Number(isSubtracted);
      if (symbol === '+' || symbol === '-') continue;
      indexOf[node] = list.push({ node, negations: negations[node], variables: new Set() }) - 1;
    }
    if (kind === 'variable') list[indexOf[node]].variables.add(symbol);
  }
  return { list, indexOf };
}
