import type { FlatTree } from '../../tree/flat/flat.ts';
import { FlatBuilder } from '../../tree/flat/flat-builder.ts';
import type { Term } from './term.ts';

/** A syntax tree numbered breadth first, so that counting down goes from the leaves up, and counting up from the root. */
export interface Syntax {
  flat: FlatTree;
  /** By node. */
  terms: readonly Term[];
  /** The nodes in pre-order. */
  preOrder: Int32Array;
  /** Distinct names, by first appearance. */
  variables: readonly string[];
}

export function syntaxOf(root: Term): Syntax {
  const builder = new FlatBuilder();
  const met: Term[] = [];
  const variables = new Set<string>();
  const pending: [Term, depth: number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, depth] = next;
    builder.add(depth, met.push(term) - 1);
    if (term.kind === 'variable') variables.add(term.symbol);
    for (const operand of term.operands.toReversed()) pending.push([operand, depth + 1]);
  }
  const { flat, source } = builder.finish();
  const preOrder = new Int32Array(flat.size);
  for (let node = 0; node < flat.size; node++) preOrder[source[node]] = node;
  return { flat, terms: Array.from(source, (index) => met[index]), preOrder, variables: [...variables] };
}

/** The distinct names of the variables, by first appearance. */
export function variablesOf(root: Term): string[] {
  return [...syntaxOf(root).variables];
}

/** A result for each node, made from those of its operands. */
export function fromLeavesUp<Result>(
  { flat: { size, firstChild }, terms }: Syntax,
  resultOf: (term: Term, operands: Result[], node: number) => Result,
): Result[] {
  const results = new Array<Result>(size);
  for (let node = size - 1; node >= 0; node--) {
    results[node] = resultOf(terms[node], results.slice(firstChild[node], firstChild[node + 1]), node);
  }
  return results;
}

/** The nodes that pass a test which none of their operands passes, from left to right. */
export function lowestNodes({ flat, preOrder }: Syntax, passes: (node: number) => boolean): Int32Array {
  const isAbove = new Uint8Array(flat.size);
  for (let node = 1; node < flat.size; node++) if (passes(node)) isAbove[flat.parent[node]] = 1;
  return preOrder.filter((node) => !isAbove[node] && passes(node));
}
