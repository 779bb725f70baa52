import type { TreeInput } from '../../engine/source.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { watchOpenTree } from '../viewer/watch.ts';
import { forgetStored, readStored, storeState, storeTree } from './storage.ts';

/** Copying more than this into storage would hold up the worker for seconds. */
export const LARGEST_STORED = 16_000_000;
const QUIET_MS = 400;

export function sizeOf({ files }: Pick<TreeInput, 'files'>): number {
  return files.reduce((sum, { content }) => sum + (typeof content === 'string' ? content.length : content.size), 0);
}

/** Saves once the user has paused after a change. As with storage itself, a failure costs only the restore. */
export function whenQuiet(viewer: Viewer, save: (tree: OpenTree) => Promise<void>): void {
  let timer: number | undefined;
  watchOpenTree(viewer, (tree, { scene, input }, before) => {
    if (scene === before.scene && input === before.input) return;
    clearTimeout(timer);
    timer = window.setTimeout(() => tree === viewer.state.tree && save(tree).catch(() => undefined), QUIET_MS);
  });
}

/** Keeps the open tree and its view in the browser's storage, and forgets them when the tree is closed. */
export function autosave(viewer: Viewer): void {
  let stored: { input: TreeInput; id: string } | undefined;

  const save = async (tree: OpenTree): Promise<void> => {
    const { input } = tree.state;
    if (sizeOf(input) > LARGEST_STORED) return;
    const { output } = tree.engine;
    const saving = { ...tree.saveOptions, withTrace: true };
    // A panel's choices are settings of the input, so they take a new envelope.
    if (stored?.input === input) return storeState(stored.id, await output.state(saving));
    stored = { input, id: `${Date.now()} ${Math.random()}` };
    return storeTree(stored.id, await output.envelope(input, saving));
  };

  viewer.store.subscribe(async ({ tree }, before) => {
    if (tree === before.tree) return;
    stored = undefined;
    // The old tree goes first: if the new one finds no room, it must not come back in its place.
    await forgetStored();
    if (tree && tree === viewer.state.tree) await save(tree).catch(() => undefined);
  });
  whenQuiet(viewer, save);
}

export async function restoreFromStorage(viewer: Viewer): Promise<void> {
  const stored = await readStored();
  const { tree, loading, problem } = viewer.state;
  if (!stored || tree || loading || problem) return;
  const name = 'the last tree';
  const load = { name, files: [{ name, content: stored.envelope }], options: {}, isRestored: true };
  // A load that was only cancelled leaves no problem. A damaged view should not cost the tree.
  await viewer
    .load({ ...load, state: stored.state })
    .catch((error) => (viewer.state.problem && stored.state ? viewer.load(load) : Promise.reject(error)))
    .catch(() => viewer.state.problem && forgetStored());
}
