/**
 * The statements of a graph. The parsers on npm recurse: @ts-graphviz/ast (11 kB gzipped) and dotparser (16 kB) both
 * fail on a chain `a -> b -> …` of 10,000 nodes, and take over a second for 20,000 edges.
 */
import { EdgeList } from '../building/edge-list.ts';
import type { Id, Tokens } from './tokens.ts';

export interface Attribute extends Id {
  name: string;
}

/** The defaults from `node [...]` that decide a label. */
interface Defaults {
  label?: Id;
  shape?: Id;
}

export interface Graph {
  name: string;
  isDirected: boolean;
  list: EdgeList;
  /** The defaults in force where each node was first named. */
  defaults: Defaults[];
  nodeAttributes: (Attribute[] | undefined)[];
  edgeAttributes: (Attribute[] | undefined)[];
  edgeOffsets: number[];
}

/** The graph's body or a subgraph's. */
interface Scope {
  offset: number;
  defaults: Defaults;
  /** Its nodes are the `mentions` from here on. */
  firstMention: number;
  /** The earlier bodies of a subgraph of the same name. */
  bodies: Span[];
  /** What the statement at hand has joined with edge marks so far. */
  operands: Span[][];
}

type Span = readonly [start: number, end: number];

/** `{…} -> {…}` multiplies, so a short text could otherwise ask for more edges than memory holds. */
const SPARE_EDGES = 200_000;

export class GraphReader {
  private readonly tokens: Tokens;
  private readonly graph: Graph;
  private readonly scopes: Scope[] = [];
  private readonly mentions: number[] = [];
  private readonly subgraphs = new Map<string, Span[]>();
  private effort = 0;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    tokens.accept('strict');
    const isDirected = tokens.accept('digraph');
    if (!isDirected && !tokens.accept('graph')) {
      throw tokens.fault('This text is outside any graph.', 'Remove it, or check the braces before it.');
    }
    const name = tokens.is('id') ? tokens.id('a name').text : '';
    this.graph = {
      name,
      isDirected,
      list: new EdgeList(),
      defaults: [],
      nodeAttributes: [],
      edgeAttributes: [],
      edgeOffsets: [],
    };
  }

  read(): Graph {
    const { tokens, scopes } = this;
    this.open({}, []);
    for (;;) {
      const scope = scopes[scopes.length - 1];
      if (tokens.is(''))
        throw tokens.fault(
          'The graph is cut short: this brace is never closed.',
          'Add the "}", or copy the whole file again.',
          scope.offset,
        );
      if (scope.operands.length === 0 && tokens.accept('}')) {
        scopes.pop();
        if (scopes.length === 0) return this.graph;
        scope.bodies.push([scope.firstMention, this.mentions.length]);
        this.afterOperand(scope.bodies, false);
      } else if (tokens.accept('subgraph') || tokens.is('{')) this.open(scope.defaults, this.earlierBodies());
      else if (scope.operands.length > 0 || !this.readSetting(scope)) this.readNodes(scope);
    }
  }

  private open(defaults: Defaults, bodies: Span[]): void {
    const offset = this.tokens.start;
    if (!this.tokens.accept('{')) throw this.tokens.unexpected('"{"');
    this.scopes.push({ offset, defaults, firstMention: this.mentions.length, bodies, operands: [] });
  }

  private earlierBodies(): Span[] {
    if (!this.tokens.is('id')) return [];
    const name = this.tokens.id('a name').text;
    const bodies = this.subgraphs.get(name) ?? [];
    this.subgraphs.set(name, bodies);
    return bodies;
  }

  /** False unless the statement is empty or sets defaults. */
  private readSetting(scope: Scope): boolean {
    const { tokens } = this;
    const { kind } = tokens;
    if (kind !== 'node' && kind !== 'edge' && kind !== 'graph') return tokens.accept(';');
    const offset = tokens.start;
    tokens.accept(kind);
    if (!tokens.is('['))
      throw tokens.fault(
        `"${kind}" is a keyword, and needs [ ] after it.`,
        'Put it in quotes if it is a node.',
        offset,
      );
    for (const attribute of this.attributes()) {
      const { name } = attribute;
      if (kind === 'node' && (name === 'label' || name === 'shape'))
        scope.defaults = { ...scope.defaults, [name]: attribute };
    }
    return true;
  }

  /** One node, several with commas between, or a `name = value` statement. */
  private readNodes({ defaults, operands }: Scope): void {
    const { tokens, graph, mentions } = this;
    const start = mentions.length;
    do {
      const { text } = tokens.id('a node');
      if (operands.length === 0 && mentions.length === start && tokens.accept('=')) {
        tokens.id('a value');
        return;
      }
      const node = graph.list.node(text);
      if (node === graph.defaults.length) {
        graph.defaults.push(defaults);
        graph.nodeAttributes.push(undefined);
      }
      mentions.push(node);
      while (tokens.accept(':')) tokens.id('a port');
    } while (tokens.accept(','));
    this.afterOperand([[start, mentions.length]], true);
  }

  private afterOperand(operand: Span[], isNodeList: boolean): void {
    const { tokens, graph } = this;
    const scope = this.scopes[this.scopes.length - 1];
    const { operands } = scope;
    operands.push(operand);
    const [mark, wrongMark] = graph.isDirected ? ['->', '--'] : ['--', '->'];
    if (tokens.accept(mark)) return;
    if (tokens.is(wrongMark)) {
      throw tokens.fault(
        `A ${graph.isDirected ? 'digraph' : 'graph'} has no "${wrongMark}" edges.`,
        `Write "${mark}".`,
      );
    }
    scope.operands = [];
    const offset = tokens.previousStart;
    const attributes = tokens.is('[') ? this.attributes() : undefined;
    if (operands.length > 1) this.addEdges(operands, attributes, offset);
    else if (isNodeList && attributes) {
      for (const node of this.members(operand)) {
        this.spend(attributes.length);
        const own = graph.nodeAttributes[node] ?? [];
        for (const attribute of attributes) own.push(attribute);
        graph.nodeAttributes[node] = own;
      }
    }
  }

  private addEdges(operands: Span[][], attributes: Attribute[] | undefined, offset: number): void {
    const { list, edgeAttributes, edgeOffsets } = this.graph;
    let tails: number[] = [];
    for (const operand of operands) {
      const heads = this.members(operand);
      this.spend(tails.length * heads.length);
      for (const tail of tails) {
        for (const head of heads) {
          list.edge(tail, head);
          edgeAttributes.push(attributes);
          edgeOffsets.push(offset);
        }
      }
      tails = heads;
    }
  }

  private members(spans: Span[]): number[] {
    for (const [start, end] of spans) this.spend(Math.max(end - start, 1));
    if (spans.length === 1 && spans[0][1] === spans[0][0] + 1) return [this.mentions[spans[0][0]]];
    return [...new Set(spans.flatMap(([start, end]) => this.mentions.slice(start, end)))];
  }

  private spend(steps: number): void {
    this.effort += steps;
    if (this.effort <= SPARE_EDGES + this.tokens.start * 2) return;
    throw this.tokens.fault(
      'Edges between groups make far more links here than a tree has.',
      'Keep one edge into each node.',
    );
  }

  private attributes(): Attribute[] {
    const { tokens } = this;
    const found: Attribute[] = [];
    while (tokens.accept('[')) {
      while (!tokens.accept(']')) {
        const name = tokens.id('an attribute or "]"').text;
        if (!tokens.accept('=')) throw tokens.unexpected('"="');
        const { text, isHtml } = tokens.id('a value');
        found.push({ name, text, isHtml });
        if (!tokens.accept(',')) tokens.accept(';');
      }
    }
    return found;
  }
}
