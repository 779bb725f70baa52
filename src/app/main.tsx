import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { parsePageOptions } from '../embed/options.ts';
import { serveHost } from '../embed/widget.ts';
import { PageRoot } from './components/PageRoot.tsx';
import { pageEngineHost } from './engine-host.ts';
import { KINDS } from './kinds/index.ts';
import { followAddress } from './saving/address.ts';
import { autosave, restoreFromStorage } from './saving/autosave.ts';
import { keepFocusInHistory } from './viewer/focus-history.ts';
import { Viewer } from './viewer/viewer.ts';
import { widgetTarget } from './widget-target.ts';
import './styles/index.css';
import './styles/page.css';

const options = parsePageOptions(document.documentElement.dataset.options ?? '', location.search);
const viewer = new Viewer(pageEngineHost, KINDS, options);
/** An exported page brings its tree along. */
const ownTree = document.getElementById('espalier-data')?.textContent;
const usesStorage = !options.embed && !ownTree;

viewer.store.subscribe(({ tree }, previous) => {
  if (tree !== previous.tree) document.title = tree ? `${tree.state.input.name} · Espalier` : 'Espalier';
});

// Text that cannot be read yet is stored nowhere.
addEventListener('beforeunload', (event) => viewer.state.draft?.isEdited && event.preventDefault());

void viewer.anyEngine();
if (!options.embed) keepFocusInHistory(viewer);
if (usesStorage) autosave(viewer);
const name = 'the saved tree';
const own = ownTree ? { name, files: [{ name, content: ownTree }] } : undefined;
if (!followAddress(viewer, own) && usesStorage) void restoreFromStorage(viewer);
if (options.embed) serveHost(widgetTarget(viewer), options.origin);

const container = document.getElementById('app');
// A load is under way by now, so no welcome is drawn in vain. It needs the canvas's size after its first pause.
if (container) flushSync(() => createRoot(container).render(<PageRoot viewer={viewer} />));
