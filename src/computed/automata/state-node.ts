import { type Edge, edgeLabel, isRepeat, isShared } from './graph.ts';

/** One occurrence of a state in an unfolded machine. Nodes are made when asked for, so compare them with `equals`. */
export interface StateNode {
  /** One for each transition, in input order. */
  children(): Iterable<StateNode>;
  /** The state's name, after `↩ ` on a leaf that stands for an earlier occurrence. */
  label(): string;
  /** The symbol that leads here. */
  key(): string | undefined;
  /** The state's name. */
  value(): string;
  /** For a `↩` leaf: the occurrence that is expanded. */
  original(): StateNode | undefined;
  /** Whether both are reached by the same transition, and so have the same subtree. */
  equals(other: unknown): boolean;
  readonly isAccepting: boolean;
  /** There is more than one way into the state. */
  readonly isShared: boolean;
}

export class EdgeNode implements StateNode {
  readonly isAccepting: boolean;
  readonly isShared: boolean;
  readonly #edge: Edge;
  readonly #isFull: boolean;

  constructor(edge: Edge, isFull: boolean) {
    this.isAccepting = edge.to.isAccepting;
    this.isShared = isShared(edge.to);
    this.#edge = edge;
    this.#isFull = isFull;
  }

  *children(): Generator<StateNode> {
    if (!this.original()) for (const edge of this.#edge.to.edges.values()) yield new EdgeNode(edge, this.#isFull);
  }

  label(): string {
    return edgeLabel(this.#edge, this.#isFull);
  }

  key(): string | undefined {
    return this.#edge.symbol;
  }

  value(): string {
    return this.#edge.to.name;
  }

  original(): StateNode | undefined {
    return !this.#isFull && isRepeat(this.#edge) ? new EdgeNode(this.#edge.to.arrivals[0], false) : undefined;
  }

  equals(other: unknown): boolean {
    return other instanceof EdgeNode && other.#edge === this.#edge;
  }
}
