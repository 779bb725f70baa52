// react-d3-tree with its defaults, top down.

import { createElement } from 'react';
import { Tree } from 'react-d3-tree';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { onFile } from './on-file.ts';

onFile((data, into) => {
  const translate = { x: into.clientWidth / 2, y: 30 };
  flushSync(() => createRoot(into).render(createElement(Tree, { data, translate, orientation: 'vertical' })));
});
