import type { PageOptions } from '../embed/options.ts';
import type { WidgetTarget } from '../embed/widget.ts';
import { exported } from './saving/exported.ts';
import { offlinePageOf } from './saving/offline-page.ts';
import type { OpenTree } from './tree/open-tree.ts';
import type { Viewer } from './viewer/viewer.ts';
import { watchSelection } from './viewer/watch.ts';

/** The viewer, as a host's messages drive it. */
export function widgetTarget(viewer: Viewer): WidgetTarget {
  function openTree(): OpenTree {
    if (!viewer.state.tree) throw new Error('No tree is open.');
    return viewer.state.tree;
  }

  /** How the host last had a tree read, which holds for its updates. */
  let reading: { name: string; read?: PageOptions['read'] } = { name: 'Tree' };

  return {
    provenance() {
      const { tree, kind } = viewer.state;
      // Files that the user has added to a tree are the user's, and show in its pictures.
      return tree && !kind?.addedFiles?.() ? tree.state.provenance : {};
    },

    async load(name, content, { read, theme, ...display }) {
      viewer.adjustLook({ theme, ...display });
      reading = { name, read };
      const tree = await viewer.load({
        name,
        files: [{ name, content }],
        options: { ...viewer.options.read, ...read },
        display: { ...viewer.options, ...display },
        provenance: { isFromHost: true },
        deed: 'host',
      });
      return tree.state.summary.info;
    },

    async update(given, content, { read, theme, ...display }, mayKeep) {
      viewer.adjustLook({ theme, ...display });
      const name = given ?? reading.name;
      reading = { name, read: { ...reading.read, ...read } };
      const options = { ...viewer.options.read, ...reading.read };
      const load = { name, files: [{ name, content }], options, provenance: { isFromHost: true } };
      const tree = await viewer.update({ ...load, display: { ...viewer.options, ...display } }, mayKeep);
      return tree.state.summary.info;
    },

    async set({ read, ...display }) {
      reading.read = { ...reading.read, ...read };
      if (read && viewer.state.tree) {
        const { input, provenance } = viewer.state.tree.state;
        await viewer.load({ ...input, options: { ...input.options, ...read }, provenance, deed: 'host' });
      }
      await viewer.applyOptions(display);
    },

    async select(path) {
      const { engine, selection } = openTree();
      const node = await engine.display.nodeAtPath(path);
      if (node === undefined) throw new Error(`There is no node at [${path.join(', ')}].`);
      await selection.goTo(node);
    },

    async trace(row) {
      openTree();
      const { kind } = viewer.state;
      if (!kind?.trace) throw new Error('The open tree is not a model.');
      return kind.trace(row);
    },

    async export(format) {
      const tree = openTree();
      if (format === 'html') return (await offlinePageOf(tree, tree.saveOptions)).text();
      return exported(tree, format, viewer.state.chosenTheme);
    },

    onSelect: (listener) => void watchSelection(viewer, listener),
  };
}
