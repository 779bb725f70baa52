// Seeded trees for the benchmark and the browser tests.

export type TreeShape = 'random' | 'binary' | 'star' | 'chain';

/** Each node's parent, which has a lower number; -1 for the root. In a `random` tree it is any earlier node. */
export function makeParents(shape: TreeShape, size: number, seed = 1): Int32Array {
  let state = seed;
  const random = (): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
  const parentOf: Record<TreeShape, (node: number) => number> = {
    random: (node) => Math.floor(random() * node),
    binary: (node) => (node - 1) >> 1,
    star: () => 0,
    chain: (node) => node - 1,
  };
  return Int32Array.from({ length: size }, (_, node) => (node === 0 ? -1 : parentOf[shape](node)));
}

export interface Named {
  name: string;
  children?: Named[];
}

export function toObjects(parents: Int32Array): Named {
  const nodes: Named[] = Array.from(parents, (_, node) => ({ name: `n${node}` }));
  for (let node = 1; node < nodes.length; node++) {
    const parent = nodes[parents[node]];
    parent.children ??= [];
    parent.children.push(nodes[node]);
  }
  return nodes[0];
}

/** The same as JSON, in pieces. `JSON.stringify` would overflow the stack on a chain. */
export function* toJson(parents: Int32Array): Generator<string> {
  const pending: (Named | string)[] = [toObjects(parents)];
  let text = '';
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') text += next;
    else if (!next.children) text += `{"name":"${next.name}"}`;
    else {
      text += `{"name":"${next.name}","children":[`;
      for (const [index, child] of next.children.toReversed().entries()) pending.push(index === 0 ? ']}' : ',', child);
    }
    if (text.length < 1 << 16) continue;
    yield text;
    text = '';
  }
  yield text;
}
