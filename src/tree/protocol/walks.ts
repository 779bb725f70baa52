import type { TreeAdapter } from './adapter.ts';
import { type Descend, depthFirst } from './depth-first.ts';
import type { NodeOf } from './tree-node.ts';
import { ChildReader, closeAll, type Visit, visitRoot } from './visit.ts';

/** Options of `preOrder`. */
export interface PreOrderOptions<N> {
  /** Where this is false, the node is still yielded but is not asked for its children. */
  descend?: Descend<N>;
}

/** Yields each node ahead of everything below it. The tree may be infinitely deep or wide. */
export function preOrder<R>(
  root: R,
  adapter?: undefined,
  options?: PreOrderOptions<NodeOf<R>>,
): Generator<NodeOf<R>, void>;
export function preOrder<N>(root: N, adapter?: TreeAdapter<N>, options?: PreOrderOptions<N>): Generator<N, void>;
export function* preOrder<N>(root: N, adapter?: TreeAdapter<N>, options?: PreOrderOptions<N>): Generator<N, void> {
  for (const visit of depthFirst(visitRoot(root, adapter), 'pre', options?.descend)) yield visit.node;
}

/** Yields each node after everything below it. */
export function postOrder<R>(root: R): Generator<NodeOf<R>, void>;
export function postOrder<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void>;
export function* postOrder<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void> {
  for (const visit of depthFirst(visitRoot(root, adapter), 'post')) yield visit.node;
}

/** Yields the nodes that have no children, from left to right. */
export function leaves<R>(root: R): Generator<NodeOf<R>, void>;
export function leaves<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void>;
export function* leaves<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void> {
  for (const visit of depthFirst(visitRoot(root, adapter), 'leaves')) yield visit.node;
}

/** Yields the nodes a level at a time, from left to right. The tree may be infinitely deep or wide. */
export function breadthFirst<R>(root: R): Generator<NodeOf<R>, void>;
export function breadthFirst<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void>;
export function* breadthFirst<N>(root: N, adapter?: TreeAdapter<N>): Generator<N, void> {
  yield root;
  const open: ChildReader<N>[] = [];
  try {
    for (let level = [visitRoot(root, adapter)]; level.length > 0; ) {
      const nextLevel: Visit<N>[] = [];
      for (const parent of level) {
        const reader = new ChildReader(parent);
        open[0] = reader;
        for (let child = reader.pull(); child; child = reader.pull()) {
          yield child.node;
          nextLevel.push(child);
        }
      }
      level = nextLevel;
    }
  } catch (error) {
    closeAll(open, { quietly: true });
    throw error;
  } finally {
    closeAll(open);
  }
}

/** Yields the nodes `depth` edges below the root, without asking them for their children. */
export function nodesAtDepth<R>(root: R, depth: number): Generator<NodeOf<R>, void>;
export function nodesAtDepth<N>(root: N, depth: number, adapter?: TreeAdapter<N>): Generator<N, void>;
export function* nodesAtDepth<N>(root: N, depth: number, adapter?: TreeAdapter<N>): Generator<N, void> {
  for (const visit of depthFirst(visitRoot(root, adapter), 'pre', (_, at) => at < depth)) {
    if (visit.depth === depth) yield visit.node;
  }
}
