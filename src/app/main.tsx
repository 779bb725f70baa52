import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { parsePageOptions } from '../embed/options.ts';
import { serveHost } from '../embed/widget.ts';
import { PageRoot } from './components/PageRoot.tsx';
import { pageEngineHost } from './engine-host.ts';
import { keepInStorage, restoreFromStorage } from './keep/keeper.ts';
import { followLinks } from './keep/share-link.ts';
import { Viewer } from './state/viewer.ts';
import { widgetTarget } from './widget-target.ts';
import './styles/index.css';
import './styles/page.css';

const options = parsePageOptions(document.documentElement.dataset.options ?? '', location.search);
const viewer = new Viewer(pageEngineHost, options);
/** An exported page brings its tree along. */
const ownTree = document.getElementById('espalier-data')?.textContent;
const usesStorage = !options.embed && !ownTree;

viewer.store.subscribe(({ tree }, previous) => {
  if (tree !== previous.tree) document.title = tree ? `${tree.input.name} · Espalier` : 'Espalier';
});

void viewer.spareEngine();
const container = document.getElementById('app');
// The canvas must have its size before a tree is folded to fit it.
if (container) flushSync(() => createRoot(container).render(<PageRoot viewer={viewer} />));

if (usesStorage) keepInStorage(viewer);
if (!followLinks(viewer)) {
  if (options.src) void viewer.openAddress(options.src);
  else if (ownTree) void viewer.open('the saved tree', ownTree);
  else if (usesStorage) void restoreFromStorage(viewer);
}
if (options.embed) serveHost(widgetTarget(viewer), options.origin);
