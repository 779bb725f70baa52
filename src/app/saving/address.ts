// A tree that the page's address names, by `#data=` or `?src=`, or as a saved page. A reload reads it from there again,
// so what the user has done with it since is kept beside it, in the storage of this one tab.

import type { TreeInput } from '../../engine/source.ts';
import type { SavedState } from '../../formats/envelope/envelope.ts';
import { attempt } from '../attempt.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import { loadFromAddress } from '../viewer/download.ts';
import type { Load } from '../viewer/load.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { LARGEST_STORED, sizeOf, whenQuiet } from './autosave.ts';
import { loadFromLink } from './share-link.ts';

const KEY = 'espalier-work';

interface Work {
  address: string;
  /** Of what the address gave. */
  size: number;
  options: TreeInput['options'];
  /** The settings that were taken back. A saved tree would otherwise bring them again. */
  unset: string[];
  state: SavedState;
}

const forgetWork = (): void => attempt(() => sessionStorage.removeItem(KEY));

/** Whoever follows a link afresh sees it as it was sent. */
function workBeforeReload(): Work | undefined {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const work = arrival?.type === 'navigate' ? undefined : attempt(() => JSON.parse(sessionStorage.getItem(KEY) ?? ''));
  return work?.address === location.href ? work : undefined;
}

/** Tells the size of what was fetched too. Folds are of no use in a file that has changed. */
async function openWith(viewer: Viewer, given: Load, work?: Work): Promise<{ tree: OpenTree; size: number }> {
  let size: number | undefined;
  const settings = {
    ...Object.fromEntries(work?.unset?.map((name) => [name, undefined]) ?? []),
    ...work?.options?.settings,
  };
  const load: Load = {
    ...given,
    // A setting that is undefined counts as absent, once it has overruled the saved one.
    options: work && { ...work.options, settings: settings as Record<string, string> },
    async files(control) {
      const files = Array.isArray(given.files) ? given.files : await given.files(control);
      size = sizeOf({ files });
      load.state = work && (size === work.size ? work.state : { ...work.state, view: undefined });
      return files;
    },
  };
  try {
    return { tree: await viewer.load(load), size: size ?? 0 };
  } catch (error) {
    // Work that no longer fits should not cost the tree.
    if (work && size !== undefined && viewer.state.problem) return openWith(viewer, given);
    throw error;
  }
}

/** Opens the tree in the page's address, now and whenever that changes, or else `own`. Tells whether there is one. */
export function followAddress(viewer: Viewer, own?: Load): boolean {
  const { embed, src } = viewer.options;
  let addressed: { input: TreeInput; size: number; rows: Promise<SavedState['rows']> } | undefined;
  const isAddressed = (tree?: OpenTree): boolean =>
    tree?.state.input.files[0]?.content === addressed?.input.files[0].content;

  const open = (load: Load | undefined, work?: Work): boolean => {
    if (!load) return false;
    addressed = undefined;
    openWith(viewer, load, work).then(
      ({ tree, size }) => {
        const saving =
          !embed && tree.state.summary.kind
            ? tree.engine.output.state({ withAddedFiles: true, withoutView: true })
            : undefined;
        const rows = Promise.resolve(saving).then(
          (state) => state?.rows,
          () => undefined,
        );
        addressed = { input: tree.state.input, size, rows };
      },
      // A load that fails has shown why.
      () => undefined,
    );
    return true;
  };

  async function keepWork(tree: OpenTree): Promise<void> {
    if (!addressed || !isAddressed(tree)) return;
    const { input, size } = addressed;
    const own = (await addressed.rows)?.file;
    const state = await tree.engine.output.state({
      ...tree.saveOptions,
      withTrace: true,
      // To list the folds of a huge tree at each pause would hold up its scenes.
      withoutView: size > LARGEST_STORED,
      withAddedFiles: own !== undefined,
    });
    // Rows that the user has dropped are stored only on request.
    if (state.rows?.file.text !== own?.text || state.rows?.file.base64 !== own?.base64) state.rows = undefined;
    const { options } = tree.state.input;
    const unset = Object.keys(input.options.settings ?? {}).filter((name) => options.settings?.[name] === undefined);
    const work: Work = { address: location.href, size, options, unset, state };
    sessionStorage.setItem(KEY, JSON.stringify(work));
  }
  if (!embed) whenQuiet(viewer, keepWork);

  viewer.store.subscribe(({ tree }, before) => {
    if (!addressed || tree === before.tree || isAddressed(tree)) return;
    // The address would otherwise go on naming a tree that is no longer open, and a reload would lose the one that is.
    const url = new URL(location.href);
    url.hash = '';
    if (tree && !embed) url.searchParams.delete('src');
    attempt(() => history.replaceState(history.state, '', url));
    if (tree) addressed = undefined;
    if (!embed) forgetWork();
  });
  addEventListener('hashchange', () => open(loadFromLink(location.hash)));
  return open(
    loadFromLink(location.hash) ?? (src ? loadFromAddress(src) : own),
    embed ? undefined : workBeforeReload(),
  );
}
