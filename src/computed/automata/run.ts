import type { Edge, Graph } from './graph.ts';
import { quoted } from './read-machine.ts';

/** No transition has the next symbol; the last state does not accept; a diagram has more or fewer levels. */
export type Rejection = 'stuck' | 'not-accepting' | 'wrong-length';

export interface Run {
  /** The way in, then the transition of each symbol that could be read. */
  edges: Edge[];
  reason: Rejection | undefined;
}

export function run({ edges: [entry], levelCount }: Graph, word: readonly string[]): Run {
  const edges = [entry];
  let state = entry.to;
  for (const symbol of word.slice(0, levelCount)) {
    const edge = state.edges.get(symbol);
    if (!edge) return { edges, reason: 'stuck' };
    edges.push(edge);
    state = edge.to;
  }
  if (word.length !== (levelCount ?? word.length)) return { edges, reason: 'wrong-length' };
  return { edges, reason: state.isAccepting ? undefined : 'not-accepting' };
}

/** Why the word is accepted or rejected, as a sentence. */
export function explanation({ levelCount }: Graph, word: readonly string[], { edges, reason }: Run): string {
  const position = edges.length - 1;
  const state = quoted(edges[position].to.name);
  if (reason === 'stuck')
    return `Stuck in ${state} at position ${position}: no transition on ${quoted(word[position])}.`;
  if (reason === 'wrong-length')
    return `Its length is ${word.length}, and the diagram takes words of length ${levelCount}.`;
  return `${word.length > 0 ? 'It' : 'The empty word'} ends in ${state}, which is ${reason ? 'not ' : ''}an accepting state.`;
}
