/* Trees and reference answers for the tests. The references recurse, as the definitions do and the product must not. */

import type { TreeAdapter } from './protocol/adapter.ts';

export const DEEP = 100_000;
export const SEEDED = { seed: 20240611, numRuns: 100 };

export interface Named {
  name: string;
  children?: Named[];
}

export const named: TreeAdapter<Named> = {
  children: (node: Named): Named[] => node.children ?? [],
  label: (node: Named): string => node.name,
};

export function tree(name: string, ...children: Named[]): Named {
  return { name, children };
}

/** Node `i + 1` hangs from the earlier node that `picks[i]` selects, so any list of numbers is a tree. */
export function treeFromPicks(picks: readonly number[]): Named {
  const nodes = [tree('0')];
  for (const pick of picks) {
    const child = tree(String(nodes.length));
    nodes[pick % nodes.length].children?.push(child);
    nodes.push(child);
  }
  return nodes[0];
}

export function names(nodes: Iterable<Named>): string[] {
  return Array.from(nodes, (node) => node.name);
}

export function preOrderOf(node: Named): Named[] {
  return [node, ...(node.children ?? []).flatMap(preOrderOf)];
}

export function postOrderOf(node: Named): Named[] {
  return [...(node.children ?? []).flatMap(postOrderOf), node];
}

export function leavesOf(node: Named): Named[] {
  return node.children?.length ? node.children.flatMap(leavesOf) : [node];
}

export function levelsOf(level: Named[]): Named[][] {
  return level.length === 0 ? [] : [level, ...levelsOf(level.flatMap((node) => node.children ?? []))];
}

interface Labelled {
  label(): string;
  children(): Iterable<Labelled>;
}

/** The labels in brackets: `a(b,c(d))`. */
export function bracketed(node: Labelled): string {
  const children = Array.from(node.children(), bracketed);
  return children.length === 0 ? node.label() : `${node.label()}(${children.join(',')})`;
}

/** `depth` arrays, one inside the other, around the string "end". Each holds `beside` first. */
export function nestedArrays(depth: number, ...beside: unknown[]): unknown {
  let inner: unknown = 'end';
  for (let level = 0; level < depth; level++) inner = [...beside, inner];
  return inner;
}

/** Infinitely deep: the children of `n` are `2n` and `2n + 1`. */
export const endlessBinary: TreeAdapter<number> = { children: (n: number): number[] => [2 * n, 2 * n + 1] };

/** Infinitely deep and wide: the children of "r" are "r.0", "r.1" and so on. */
export const endlessBoth: TreeAdapter<string> = {
  *children(node: string): Generator<string> {
    for (let i = 0; ; i++) yield `${node}.${i}`;
  },
};

export function take<T>(count: number, items: Iterable<T>): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) === count) break;
  return taken;
}

interface Spy {
  adapter: TreeAdapter<Named>;
  asked: string[];
  pulled: string[];
  /** The nodes whose children have been started on, and neither finished nor closed. */
  open: Set<string>;
}

/** Reads named trees through one-shot generators, and records how they are used. */
export function spy(): Spy {
  const record: Omit<Spy, 'adapter'> = { asked: [], pulled: [], open: new Set() };
  function* pull(node: Named): Generator<Named> {
    record.open.add(node.name);
    try {
      for (const child of node.children ?? []) {
        record.pulled.push(child.name);
        yield child;
      }
    } finally {
      record.open.delete(node.name);
    }
  }
  const children = (node: Named): Iterable<Named> => {
    record.asked.push(node.name);
    return pull(node);
  };
  return { ...record, adapter: { ...named, children } };
}
