// Taxonium with its defaults. Its own build follows in a second script, and takes these libraries from the globals.

import PropTypes from 'prop-types';
import * as React from 'react';
import * as jsxRuntime from 'react/jsx-runtime';
import * as ReactDOM from 'react-dom';
import { createRoot } from 'react-dom/client';

/** Only the tree's layers have so many lines or dots in one call. */
const LEAST_INSTANCES = 1000;

Object.assign(globalThis, { React, ReactDOM, jsxRuntime, PropTypes });

const [input, into] = [document.createElement('input'), document.createElement('div')];
input.type = 'file';
input.dataset.state = 'empty';
into.style.height = '95vh';
document.body.append(input, into);

let start;
// It tells nobody when it has drawn, so the moment is taken from WebGL.
const { prototype } = WebGL2RenderingContext;
for (const name of ['drawArraysInstanced', 'drawElementsInstanced']) {
  const draw = prototype[name];
  prototype[name] = function (...parameters) {
    if (parameters.at(-1) >= LEAST_INSTANCES && input.dataset.state !== 'ready') {
      // The page may now stall for long, but a message gets out.
      console.log('drawing after', performance.now() - start);
      input.dataset.state = 'ready';
    }
    return draw.apply(this, parameters);
  };
}

input.addEventListener('change', async () => {
  start = performance.now();
  const [file] = input.files;
  const sourceData = { status: 'loaded', filename: file.name, filetype: 'nwk', data: await file.text() };
  createRoot(into).render(React.createElement(globalThis.Taxonium.default, { sourceData }));
});
