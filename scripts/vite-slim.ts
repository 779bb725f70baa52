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
    // The rare compressions share next to nothing with the rest, and build tables when they start.
    filter: { id: { exclude: /node_modules|decoding.unpack/ }, code: 'import(' },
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

/** d3-zoom imports these for animations that the camera never asks of it, so it has none to interrupt either. */
const ZOOM_STAND_INS: Record<string, string> = {
  'd3-transition': 'export function interrupt() {}',
  'd3-interpolate': 'export const interpolateZoom = undefined;',
};

export const noZoomAnimations: Plugin = {
  name: 'espalier-no-zoom-animations',
  apply: 'build',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^d3-(transition|interpolate)$/ },
    handler: (source, importer) => (importer?.includes('d3-zoom') ? `\0${source}` : undefined),
  },
  load: { filter: { id: /^\0d3-/ }, handler: (id) => ZOOM_STAND_INS[id.slice(1)] },
};

/** Only js-yaml's parser is used. Its schemas and its writer are built by calls, which a bundler keeps unless they are marked. */
export const yamlParserOnly: Plugin = {
  name: 'espalier-yaml-parser-only',
  transform: {
    filter: { id: /js-yaml\.mjs$/ },
    handler(code): string {
      const variables = this.parse(code).body.flatMap((each) =>
        each.type === 'VariableDeclaration' ? each.declarations.flatMap(({ init }) => init ?? []) : [],
      );
      return variables.reduceRight(
        (text, { start, end }) =>
          `${text.slice(0, start)}/* @__PURE__ */ (() => (${text.slice(start, end)}))()${text.slice(end)}`,
        code,
      );
    },
  },
};

/** The app runs on React 18 and 19. The page is built with 18, which is smaller and starts sooner. */
export const REACT_18 = { react: 'react-18', 'react-dom': 'react-dom-18' };
