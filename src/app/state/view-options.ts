import type { PageOptions } from '../../embed/options.ts';
import type { Viewer } from './viewer.ts';

/** Changes the options of a running viewer, and shows the open tree by the new ones. How it is read stays. */
export async function applyViewOptions(
  viewer: Viewer,
  { theme, depth, direction, layout }: Partial<PageOptions>,
): Promise<void> {
  const { options, store } = viewer;
  viewer.options = {
    ...options,
    depth: depth ?? options.depth,
    direction: direction ?? options.direction,
    layout: layout ?? options.layout,
  };
  if (theme) store.setState({ chosenTheme: theme });
  const stage = store.getState().tree?.stage;
  if (depth !== undefined) await stage?.foldTo(depth, { direction, viewId: layout });
  else if (direction || layout) await stage?.showAs({ direction, viewId: layout });
}

/** Tells the path and label of each node that comes to be selected. Returns the way to stop. */
export function watchSelection(
  { store }: Viewer,
  listener: (path: number[], label: string, node: number) => void,
): () => void {
  return store.subscribe(({ selected, tree }, previous) => {
    if (
      !selected ||
      selected.node === previous.selected?.node ||
      (previous.tree !== tree && previous.tree?.stage === tree?.stage)
    )
      return;
    void tree?.stage.view
      .pathOf(selected.node)
      .then((path) => store.getState().tree?.stage === tree.stage && listener(path, selected.label, selected.node));
  });
}
