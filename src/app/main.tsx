import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { parsePageOptions } from '../embed/options.ts';
import type { NamedSource, Problem } from '../engine/client.ts';
import { ViewerRoot } from './components/ViewerRoot.tsx';
import { pageEngineHost } from './engine-host.ts';
import { keepInStorage, restoreFromStorage } from './keep/keeper.ts';
import { unpackedFromLink } from './keep/share-link.ts';
import { Viewer } from './state/viewer.ts';
import './styles/index.css';

const options = parsePageOptions(document.documentElement.dataset.options ?? '', location.search);
const viewer = new Viewer(pageEngineHost, options);
let linked: unknown;

/** Opens the tree in the address, if there is one. */
function openLink(): boolean {
  const packed = /^#data=(.*)/.exec(location.hash)?.[1];
  if (packed === undefined) return false;
  const name = 'the linked tree';
  const files = async (): Promise<NamedSource[] | Problem> => {
    const content = await unpackedFromLink(packed);
    return content instanceof Blob ? [{ name, content }] : content;
  };
  void viewer.load({ name, files }).then((outcome) => {
    linked = outcome;
  });
  return true;
}

viewer.store.subscribe(({ tree }, previous) => {
  if (tree === previous.tree) return;
  document.title = tree ? `${tree.input.name} · Espalier` : 'Espalier';
  if (!previous.tree || previous.tree !== linked || !location.hash) return;
  try {
    // The address would otherwise go on naming a tree that is no longer open.
    history.replaceState(null, '', location.href.split('#')[0]);
  } catch {
    // A sandboxed frame may not change its address.
  }
});

void viewer.spareEngine();
const container = document.getElementById('app');
// The canvas must have its size before a tree is folded to fit it.
if (container) flushSync(() => createRoot(container).render(<ViewerRoot viewer={viewer} />));

addEventListener('hashchange', openLink);
if (!options.embed) keepInStorage(viewer);
if (!openLink()) {
  if (options.src) void viewer.openAddress(options.src);
  else if (!options.embed) void restoreFromStorage(viewer);
}
