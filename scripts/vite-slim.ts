// What keeps the one file small, beyond the minifier. e2e/size.spec.ts holds the sum.

import type { Plugin } from 'vite';

/**
 * In one script, `import()` has nothing to fetch. But the bundler still wraps each module that it reaches in a function,
 * with a list of its names and of its imports, which costs 11 kB gzipped in the engine. So these imports are made static.
 */
export const staticImports: Plugin = {
  name: 'espalier-static-imports',
  apply: 'build',
  transform: {
    filter: { id: { exclude: /node_modules/ }, code: 'import(' },
    handler(code): string {
      const imports: string[] = [];
      const rest = code.replace(/\bimport\((["'][^"']+["'])\)/g, (_, source) => {
        const name = `__onDemand${imports.length}`;
        imports.push(`import * as ${name} from ${source};`);
        return `Promise.resolve(${name})`;
      });
      return [rest, ...imports].join('\n');
    },
  },
};

/** d3-zoom imports d3-transition for animations that the camera never asks of it, and so has none to interrupt. */
export const noTransitions: Plugin = {
  name: 'espalier-no-transitions',
  apply: 'build',
  load: { filter: { id: /d3-transition.src.index\.js$/ }, handler: () => 'export function interrupt() {}' },
};

/** The app runs on React 18 and 19. The page is built with 18, which is smaller and starts sooner. */
export const REACT_18 = { react: 'react-18', 'react-dom': 'react-dom-18' };
