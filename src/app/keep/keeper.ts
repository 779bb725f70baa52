import type { TreeInput } from '../../engine/client.ts';
import { OVERTAKEN } from '../state/problems.ts';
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
  let kept: { tree: OpenTree; input: TreeInput; id: string } | undefined;
  let timer: number | undefined;

  const keepState = async (): Promise<void> => {
    const current = kept;
    // A panel's choices are settings of the input.
    if (current && current.input !== current.tree.input) return keepTree(current.tree);
    const state = await current?.tree.stage.engine.remote.state(current.tree.stage.keeping);
    if (state && current && current === kept) await storeState(current.id, state);
  };
  const keepTree = async (tree: OpenTree | undefined): Promise<void> => {
    const current =
      tree && sizeOf(tree) <= LARGEST_KEPT
        ? { tree, input: tree.input, id: `${Date.now()} ${Math.random()}` }
        : undefined;
    const isSameTree = tree !== undefined && tree === kept?.tree;
    kept = current;
    // The old tree goes first: if the new one finds no room, it must not come back in its place.
    if (!isSameTree) await forgetStored();
    const envelope = await current?.tree.stage.engine.remote.envelope(current.tree.input, current.tree.stage.keeping);
    if (envelope instanceof Blob && current && current === kept) await storeTree(current.id, envelope);
  };

  viewer.store.subscribe(({ tree, scene }, previous) => {
    if (tree !== previous.tree) void keepTree(tree);
    else if (scene !== previous.scene || (kept && kept.input !== tree?.input)) {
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
  const load = { name, files: [{ name, content: stored.envelope }], options: {} };
  let outcome = await viewer.load({ ...load, state: stored.state });
  // A damaged view should not cost the tree.
  if ('reason' in outcome && outcome !== OVERTAKEN && stored.state) outcome = await viewer.load(load);
  if (!('reason' in outcome)) viewer.store.setState({ isRestored: true });
  else if (outcome !== OVERTAKEN) await forgetStored();
}
