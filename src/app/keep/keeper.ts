import type { OpenTree } from '../state/store.ts';
import type { Viewer } from '../state/viewer.ts';
import { forgetStored, readStored, storeState, storeTree } from './storage.ts';

/** Copying more than this into storage would hold up the worker for seconds. */
export const LARGEST_KEPT = 16_000_000;
const QUIET_MS = 400;

export function sizeOf({ input }: OpenTree): number {
  return input.files.reduce(
    (sum, { content }) => sum + (typeof content === 'string' ? content.length : content.size),
    0,
  );
}

/** Keeps the open tree and its view in the browser's storage, and forgets them when the tree is closed. */
export function keepInStorage(viewer: Viewer): void {
  let kept: { tree: OpenTree; id: string } | undefined;
  let timer: number | undefined;

  const keepState = async (): Promise<void> => {
    const current = kept;
    const state = await current?.tree.stage.engine.remote.state(current.tree.stage.keeping);
    if (state && current && current === kept)
      await storeState(current.id, { state, settings: current.tree.input.options.settings });
  };
  const keepTree = async (tree: OpenTree | undefined): Promise<void> => {
    const current = tree && sizeOf(tree) <= LARGEST_KEPT ? { tree, id: `${Date.now()} ${Math.random()}` } : undefined;
    kept = current;
    // The old tree goes first: if the new one finds no room, it must not come back in its place.
    await forgetStored();
    const envelope = await current?.tree.stage.engine.remote.envelope(current.tree.input, current.tree.stage.keeping);
    if (envelope instanceof Blob && current && current === kept) await storeTree(current.id, envelope);
  };

  viewer.store.subscribe(({ tree, scene }, previous) => {
    if (tree !== previous.tree) void keepTree(tree);
    else if (scene !== previous.scene) {
      clearTimeout(timer);
      timer = window.setTimeout(keepState, QUIET_MS);
    }
  });
}

export async function restoreFromStorage(viewer: Viewer): Promise<void> {
  const stored = await readStored();
  const { tree, loading, problem } = viewer.store.getState();
  if (!stored || tree || loading || problem) return;
  const name = 'the last tree';
  const outcome = await viewer.load({
    name,
    files: [{ name, content: stored.envelope }],
    options: { settings: stored.settings },
    state: stored.state,
  });
  if ('reason' in outcome) {
    if (viewer.store.getState().problem) await forgetStored();
  } else viewer.store.setState({ isRestored: true });
}
