export interface State {
  readonly name: string;
  /** In a diagram, the same name on another level is another state. */
  readonly level: number | undefined;
  isAccepting: boolean;
  /** By symbol, in input order. */
  readonly edges: Map<string, Edge>;
  /** The edges by which the start leads here, breadth first. With none it is unreachable; with several, shared. */
  readonly arrivals: Edge[];
}

/** A transition, or the way in to the start state. Each one that can be reached is a node of the unfolded tree. */
export interface Edge {
  readonly symbol: string | undefined;
  readonly to: State;
  /** Among the edges of the state that it leaves. */
  readonly index: number;
  /** Its number in the tree in which each state is expanded once. */
  node: number;
}

/** A machine that has been checked and linked. */
export interface Graph {
  /** Set for a diagram. */
  readonly levelCount: number | undefined;
  readonly states: readonly State[];
  /** The way in, then every reachable transition, breadth first. */
  readonly edges: readonly Edge[];
}

export function linkedGraph(states: readonly State[], start: State, levelCount: number | undefined): Graph {
  const edges: Edge[] = [{ symbol: undefined, to: start, index: 0, node: 0 }];
  for (const [node, edge] of edges.entries()) {
    edge.node = node;
    edge.to.arrivals.push(edge);
    if (!isRepeat(edge)) for (const next of edge.to.edges.values()) edges.push(next);
  }
  return { levelCount, states, edges };
}

/** Whether the edge leads to a state that breadth-first order has met before. */
export function isRepeat(edge: Edge): boolean {
  return edge.to.arrivals[0] !== edge;
}

export function isShared({ arrivals }: State): boolean {
  return arrivals.length > 1;
}

export function edgeLabel(edge: Edge, isFull: boolean): string {
  return !isFull && isRepeat(edge) ? `↩ ${edge.to.name}` : edge.to.name;
}

export function unreachable({ states }: Graph): State[] {
  return states.filter(({ arrivals }) => arrivals.length === 0);
}

/** The name, with the level where there is one. */
export function fullName({ name, level }: State): string {
  return level === undefined ? name : `${name} (level ${level})`;
}
