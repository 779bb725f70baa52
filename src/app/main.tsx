import { createRoot } from 'react-dom/client';
import { parsePageOptions } from '../embed/options.ts';
import { ViewerRoot } from './components/ViewerRoot.tsx';
import { pageEngineHost } from './engine-host.ts';
import { Viewer } from './state/viewer.ts';
import './styles/base.css';
import './styles/chrome.css';
import './styles/canvas.css';
import './styles/inspector.css';
import './styles/panels.css';
import './styles/forms.css';
import './styles/model.css';
import './styles/notices.css';
import './styles/welcome.css';

const viewer = new Viewer(
  pageEngineHost,
  parsePageOptions(document.documentElement.dataset.options ?? '', location.search),
);

viewer.store.subscribe(({ tree }, previous) => {
  if (tree !== previous.tree) document.title = tree ? `${tree.name} · Espalier` : 'Espalier';
});

const container = document.getElementById('app');
if (container) createRoot(container).render(<ViewerRoot viewer={viewer} />);
