/**
 * The statements of the graphs that `export_graphviz` writes. A DOT parser would not do: scikit-learn long left quotes
 * and angle brackets in names unescaped, so a label ends only where its statement does.
 */

import { InputError } from '../../../errors/input-error.ts';
import type { Input } from '../../input.ts';
import { labelText } from './dot-label.ts';

export interface DotGraph {
  /** Each node's label, and where its statement starts. */
  nodes: Map<number, { label: string; offset: number }>;
  children: Map<number, number[]>;
  offset: number;
}

export const GRAPH_START = /^[ \t]*digraph "?Tree"? ?\{/m;

// pydot, which people pass the text through, sorts the attributes and closes up the semicolon.
const OTHER_ATTRIBUTE = String.raw`\w+=(?:"[^"\n]*"|[\w.]+)`;
export const NODE = String.raw`(\d+) \[(?:${OTHER_ATTRIBUTE}, )*label=(["<])([^]*?)[">](?:, ${OTHER_ATTRIBUTE})*\] ?;`;
const EDGE = String.raw`(\d+) -> (\d+) *(?:\[[^\]\n]*\] ?)?;`;
const STYLING = String.raw`(?:node|edge|graph) \[[^\n]*?\] ?;|rankdir=\w+ ?;|(?:subgraph +)?\{\s*rank=same[\d\s;]*\}(?: ?;)?`;
const STATEMENT = new RegExp(`${NODE}|${EDGE}|${STYLING}`, 'y');

export const COPY_AGAIN = 'Copy the whole export again, without changing it.';

/** The graphs in the text, and whether there is anything else. */
export function readGraphs(input: Input): { graphs: DotGraph[]; hasOtherText: boolean } {
  const { text } = input;
  const graphs: DotGraph[] = [];
  let hasOtherText = false;
  for (let end = 0; ; ) {
    const rest = text.slice(end);
    const start = GRAPH_START.exec(rest);
    hasOtherText ||= /\S/.test(rest.slice(0, start?.index));
    if (!start) return { graphs, hasOtherText };
    const graph: DotGraph = { nodes: new Map(), children: new Map(), offset: end + start.index };
    graphs.push(graph);
    end = readStatements(input, graph, graph.offset + start[0].length);
  }
}

/** Returns the position after the closing brace. */
function readStatements(input: Input, { nodes, children }: DotGraph, start: number): number {
  const { text } = input;
  for (let offset = start; ; offset = STATEMENT.lastIndex) {
    while (/\s/.test(text.charAt(offset))) offset++;
    if (text[offset] === '}') return offset + 1;
    STATEMENT.lastIndex = offset;
    const statement = STATEMENT.exec(text);
    if (!statement) {
      const isLast = !text.slice(offset).trimEnd().includes('\n');
      const reason = isLast ? 'The graph is cut short.' : 'This is no statement that export_graphviz writes.';
      throw new InputError(reason, COPY_AGAIN, input.placeAtOffset(Math.min(offset, text.trimEnd().length)));
    }
    const [, id, quote, label, from, to] = statement;
    if (id) {
      if (nodes.has(Number(id)))
        throw new InputError(`Node ${id} is defined twice.`, COPY_AGAIN, input.placeAtOffset(offset));
      nodes.set(Number(id), { label: labelText(label, quote === '<'), offset });
    } else if (from) {
      const siblings = children.get(Number(from)) ?? [];
      siblings.push(Number(to));
      children.set(Number(from), siblings);
    }
  }
}
