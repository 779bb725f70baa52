import { nodeAtPath } from '../../tree/flat/flat.ts';
import type { SteppingHost } from '../host.ts';
import { countWords } from './count.ts';
import type { MachineDocument, Unfolding } from './document.ts';
import { type Edge, fullName, isRepeat, unreachable } from './graph.ts';
import { explanation, run } from './run.ts';
import type { MachineSettings } from './settings.ts';
import { hasShortSymbols, parseWord, typedSymbol } from './word.ts';

const MOST_OFFERED = 24;

export interface MachineFacts extends MachineSettings {
  states: number;
  transitions: number;
  unreachable: string[];
}

export interface TracedWord {
  symbols: string[];
  /** The start, then the state after each symbol that could be read. */
  states: string[];
  isAccepted: boolean;
  explanation: string;
  /** The first of the symbols that could come next, as they are typed. */
  next: string[];
}

export interface Stop {
  node: number;
  /** Where the node is a `↩` leaf: the one from which the word goes on. */
  original?: number;
}

export function startAutomataService({ unfolding }: MachineDocument, host: SteppingHost): AutomataService | undefined {
  return unfolding && new AutomataService(unfolding, host);
}

export class AutomataService {
  private readonly unfolding: Unfolding;
  private readonly host: SteppingHost;
  private readonly areSymbolsShort: boolean;
  private taken: Edge[];
  private occurrences: number[] = [];
  private jump: number[] = [];

  constructor(unfolding: Unfolding, host: SteppingHost) {
    this.unfolding = unfolding;
    this.host = host;
    this.areSymbolsShort = hasShortSymbols(unfolding.graph);
    this.taken = [unfolding.graph.edges[0]];
  }

  facts(): MachineFacts {
    const { graph, settings } = this.unfolding;
    return {
      ...settings,
      states: graph.states.length,
      transitions: graph.states.reduce((sum, { edges }) => sum + edges.size, 0),
      unreachable: unreachable(graph).map(fullName),
    };
  }

  /** In decimal digits, or `null` for infinitely many. */
  acceptedWords(): string | null {
    return countWords(this.unfolding.graph)?.toString() ?? null;
  }

  trace(word: string): TracedWord {
    const { graph, settings } = this.unfolding;
    const symbols = parseWord(word, this.areSymbolsShort);
    const outcome = run(graph, symbols);
    const { edges } = outcome;
    settings.word = word;
    this.taken = edges;
    return {
      symbols,
      states: edges.map(({ to }) => to.name),
      isAccepted: !outcome.reason,
      explanation: explanation(graph, symbols, outcome),
      next: [...(edges[symbols.length]?.to.edges.keys() ?? [])].slice(0, MOST_OFFERED).map(typedSymbol),
    };
  }

  /** Where the traced word is after this many symbols. Nothing if that node has to be loaded first, by the next change. */
  stepTo(step: number): Stop | undefined {
    const { tree } = this.unfolding;
    const taken = this.taken.slice(0, step + 1);
    if (tree) {
      const path = taken.map(({ index }) => index);
      const node = nodeAtPath(tree.document.flat, path);
      if (node !== undefined && tree.nodeAt(node)) return { node };
      this.host.load(path);
      return undefined;
    }
    const edge = taken[taken.length - 1];
    const original = isRepeat(edge) ? edge.to.arrivals[0].node : undefined;
    this.jump = original === undefined ? [] : [original, edge.node];
    this.mark();
    this.host.light(this.unfolding.settings.word ? new Set(taken.map(({ node }) => node)) : undefined);
    return { node: edge.node, original };
  }

  /** Marks every occurrence of a node's state, if there are several, and counts them. Without a node, none. */
  markOccurrences(node?: number): number {
    const found = node === undefined ? [] : this.occurrencesOf(node);
    this.occurrences = found.length > 1 ? found : [];
    this.mark();
    return found.length;
  }

  private occurrencesOf(node: number): number[] {
    const { graph, tree } = this.unfolding;
    if (!tree) return graph.edges[node].to.arrivals.map((edge) => edge.node);
    const state = tree.nodeAt(node)?.to;
    return state ? [...tree.document.flat.parent.keys()].filter((each) => tree.nodeAt(each)?.to === state) : [];
  }

  private mark(): void {
    const nodes = this.occurrences.length > 0 ? this.occurrences : this.jump;
    this.host.mark(nodes.length > 0 ? Int32Array.from(nodes) : undefined);
  }
}
