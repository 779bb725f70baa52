import type { WidgetTarget } from '../embed/widget.ts';
import type { Problem } from '../engine/client.ts';
import { offlinePageOf } from './keep/offline-page.ts';
import type { OpenTree } from './state/store.ts';
import { applyViewOptions, watchSelection } from './state/view-options.ts';
import type { Viewer } from './state/viewer.ts';

function raise({ reason, remedy, place }: Problem): never {
  throw new Error(`${place ? `Line ${place.line}, column ${place.column}: ` : ''}${reason} ${remedy}`.trim());
}

/** The viewer, as a host's messages drive it. */
export function widgetTarget(viewer: Viewer): WidgetTarget {
  const { store } = viewer;

  /** If another tree replaces this one meanwhile, its engine would never answer. */
  async function withTree<Result>(work: (tree: OpenTree) => Promise<Result>): Promise<Result> {
    const { tree } = store.getState();
    if (!tree) throw new Error('No tree is open.');
    let stop = (): void => undefined;
    const replaced = new Promise<never>((_, reject) => {
      stop = store.subscribe(
        (state) => state.tree?.stage !== tree.stage && reject(new Error('Another tree was opened meanwhile.')),
      );
    });
    return Promise.race([work(tree), replaced]).finally(stop);
  }

  return {
    provenance() {
      const { tree } = store.getState();
      // Rows that the user has dropped on a model are the user's, and show in its pictures.
      return tree && !tree.kind?.hasRows?.() ? tree.provenance : {};
    },

    async load(name, content, { read, theme, ...view }) {
      if (theme) store.setState({ chosenTheme: theme });
      const options = { ...viewer.options.read, ...read };
      const outcome = await viewer.load({
        name,
        files: [{ name, content }],
        options,
        view: { ...viewer.options, ...view },
        provenance: { isFromHost: true },
      });
      return 'reason' in outcome ? raise(outcome) : outcome.summary.info;
    },

    async set({ read, ...view }) {
      const { tree } = store.getState();
      if (read && tree) {
        const outcome = await viewer.load({
          ...tree.input,
          options: { ...tree.input.options, ...read },
          provenance: tree.provenance,
        });
        if ('reason' in outcome) raise(outcome);
      }
      await (tree ? withTree(() => applyViewOptions(viewer, view)) : applyViewOptions(viewer, view));
    },

    select: (path) =>
      withTree(async ({ stage }) => {
        const node = await stage.view.nodeAtPath(path);
        if (node === undefined) throw new Error(`There is no node at [${path.join(', ')}].`);
        await stage.goTo(node);
      }),

    trace: (row) =>
      withTree(async ({ kind }) => {
        if (!kind?.trace) throw new Error('The open tree is not a model.');
        return kind.trace(row);
      }),

    export: (format) =>
      withTree(async (tree) => {
        const { engine, rig, keeping } = tree.stage;
        if (format === 'svg') {
          const request = { theme: store.getState().chosenTheme ?? 'light', camera: rig.camera, view: rig.size };
          return (
            (await engine.remote.picture({ ...request, scope: 'unfolded' })) ??
            (await engine.remote.picture({ ...request, scope: 'overview' })) ??
            ''
          );
        }
        const written = await (format === 'html'
          ? offlinePageOf(tree, keeping)
          : format === 'espalier'
            ? engine.remote.envelope(tree.input, keeping)
            : engine.remote.text({ format, scope: 'everything' }));
        if ('problem' in written) return raise(written.problem);
        return (written instanceof Blob ? written : written.blob).text();
      }),

    onSelect: (listener) => void watchSelection(viewer, listener),
  };
}
