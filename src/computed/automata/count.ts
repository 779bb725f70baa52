import type { Graph, State } from './graph.ts';

/** How many words are accepted. `undefined` for infinitely many. */
export function countWords({ states, edges }: Graph): bigint | undefined {
  const sources = new Map<number, State>();
  for (const state of states) for (const { node } of state.edges.values()) sources.set(node, state);
  const sourcesOf = ({ arrivals }: State): State[] => arrivals.flatMap(({ node }) => sources.get(node) ?? []);

  // A loop counts only if an accepting state can still be reached from it.
  const useful = new Set(states.filter(({ isAccepting, arrivals }) => isAccepting && arrivals.length > 0));
  for (const state of useful) for (const source of sourcesOf(state)) useful.add(source);
  if (useful.size === 0) return 0n;

  // Kahn's order. A state's count is dropped once it is passed on, since it may have as many digits as there are levels.
  const start = edges[0].to;
  const awaited = new Map(Array.from(useful, (state) => [state, sourcesOf(state).length]));
  const ways = new Map([[start, 1n]]);
  const ready = awaited.get(start) === 0 ? [start] : [];
  let total = 0n;
  for (const state of ready) {
    const count = ways.get(state) ?? 0n;
    ways.delete(state);
    if (state.isAccepting) total += count;
    for (const { to } of state.edges.values()) {
      const left = awaited.get(to);
      if (left === undefined) continue;
      ways.set(to, (ways.get(to) ?? 0n) + count);
      awaited.set(to, left - 1);
      if (left === 1) ready.push(to);
    }
  }
  return ready.length === useful.size ? total : undefined;
}
