import type { TreeInput } from '../../engine/source.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import { replacing } from '../viewer/loader.ts';
import type { Moment } from '../viewer/moment.ts';
import type { ViewerState } from '../viewer/state.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { watchOpenTree } from '../viewer/watch.ts';
import {
  forgetStored,
  type Replaced,
  readReplaced,
  readStored,
  type Stored,
  storeOnly,
  storeState,
  storeTree,
} from './storage.ts';

/** Copying more than this into storage would hold up the worker for seconds. */
export const LARGEST_STORED = 16_000_000;
const QUIET_MS = 400;
/** After a reload, a notice offers to undo a replacement as recent as this. */
const RECENT_MS = 600_000;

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
    return storeTree(stored.id, input.name, await output.envelope(input, saving));
  };

  let turns = Promise.resolve();
  viewer.store.subscribe(async (now, before) => {
    const { tree } = now;
    if (tree === before.tree) return;
    stored = undefined;
    // The old tree goes first: if the new one finds no room, it must not come back in its place.
    turns = turns.then(async () => (tree ? storeOnly(await replacedAfter(now, before)) : forgetStored()));
    await turns;
    if (tree && tree === viewer.state.tree) await save(tree).catch(() => undefined);
  });
  whenQuiet(viewer, save);

  // All tabs share the storage. The one in use takes the last tree's place back, so that a reload finds its own.
  addEventListener('focus', () => {
    turns = turns.then(async () => {
      const [last, replaced] = await Promise.all([readStored(), readReplaced()]);
      const { tree } = viewer.state;
      if (!tree || !stored || stored.id === last?.id) return;
      const others = replaced.filter(({ id }) => id !== stored?.id);
      stored = undefined;
      await storeOnly(last ? [...others, { ...last, time: Date.now(), isOfOtherTab: true }] : others);
      await save(tree).catch(() => undefined);
    });
  });
}

/** The trees that stay in storage behind a new one. A link that is opened replaces the last tree too. */
async function replacedAfter({ tree, passage, isRestored }: ViewerState, before: ViewerState): Promise<Replaced[]> {
  const [last, replaced] = await Promise.all([readStored(), readReplaced()]);
  if (passage === 'back') return replaced.at(-1)?.name === tree?.state.input.name ? replaced.slice(0, -1) : replaced;
  const isReplaced = before.tree ? passage === 'onward' : !isRestored && last?.name !== tree?.state.input.name;
  return last && isReplaced ? [...replaced, { ...last, time: Date.now() }] : replaced;
}

function loadOf({ envelope, name = 'the last tree' }: Stored): NonNullable<Moment['load']> {
  return { name, files: [{ name, content: envelope }], options: {}, isRestored: true };
}

export async function restoreFromStorage(viewer: Viewer): Promise<void> {
  const [stored, replaced] = await Promise.all([readStored(), readReplaced()]);
  const { tree, loading, problem } = viewer.state;
  if (tree || loading || problem) return;
  if (stored) await restore(viewer, stored);
  if (viewer.undo.has('past')) return;
  for (const each of replaced) {
    const load = { ...loadOf(each), state: each.state };
    viewer.undo.left(replacing(load.name), Promise.resolve({ load }));
    if (each.isOfOtherTab || Date.now() - each.time > RECENT_MS) viewer.undo.dismissNotice();
  }
}

async function restore(viewer: Viewer, stored: Stored): Promise<void> {
  const load = loadOf({ envelope: stored.envelope });
  // A load that was only cancelled leaves no problem. A damaged view should not cost the tree.
  await viewer
    .load({ ...load, state: stored.state })
    .catch((error) => (viewer.state.problem && stored.state ? viewer.load(load) : Promise.reject(error)))
    .catch(() => viewer.state.problem && forgetStored());
}
