import { ChildReader, closeAll, type Visit } from './visit.ts';

/** Decides whether a walk goes below a node. The root is at depth 0. */
export type Descend<N> = (node: N, depth: number) => boolean;

/** Yields each visit before its subtree, after its subtree, or only if it is a leaf. The stack is our own. */
export function* depthFirst<N>(
  root: Visit<N>,
  order: 'pre' | 'post' | 'leaves',
  descend?: Descend<N>,
): Generator<Visit<N>, void> {
  const open: ChildReader<N>[] = [];
  try {
    for (let visit: Visit<N> | undefined = root; visit; ) {
      const entered: Visit<N> = visit;
      if (order === 'pre') yield entered;
      if (!descend || descend(entered.node, entered.depth)) open.push(new ChildReader(entered));

      visit = undefined;
      while (open.length > 0) {
        const reader = open[open.length - 1];
        visit = reader.pull();
        if (visit) break;
        open.pop();
        if (order === 'post' || (order === 'leaves' && reader.parent === entered)) yield reader.parent;
      }
    }
  } catch (error) {
    // The caller should see the adapter's error, not one from tidying up after it.
    closeAll(open, { quietly: true });
    throw error;
  } finally {
    closeAll(open);
  }
}
