import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { font } from './scripts/vite-font.ts';
import { engineScript, oneFile } from './scripts/vite-one-file.ts';
import { pdfFonts } from './scripts/vite-pdf-fonts.ts';
import { samples } from './scripts/vite-samples.ts';
import { noZoomAnimations, REACT_18, staticImports } from './scripts/vite-slim.ts';

const app: ViteUserConfig = {
  base: './',
  plugins: [react(), samples, font, staticImports, noZoomAnimations, oneFile],
  resolve: { alias: REACT_18 },
  // Otherwise the worker's packages are found only once it starts, and the dev server then reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/engine/worker.ts'] },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: Number.POSITIVE_INFINITY,
    modulePreload: false,
    rolldownOptions: { checks: { pluginTimings: false }, output: { codeSplitting: false } },
  },
  test: { include: ['src/**/*.test.ts', 'scripts/**/*.test.ts', 'fuzz/*.test.ts'], testTimeout: 60_000 },
};

const DECLARED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

const LIBRARY_ENTRIES = [
  'src/index.ts',
  'src/app/react/index.tsx',
  'src/embed/index.ts',
  ...['logic', 'arithmetic', 'spatial', 'automata'].map((family) => `src/computed/${family}/index.ts`),
];

/** One module for each source file, so that a user's bundler takes only what is imported. */
const library: ViteUserConfig = {
  plugins: [react(), font, engineScript],
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    minify: false,
    lib: { entry: LIBRARY_ENTRIES, formats: ['es'] },
    rolldownOptions: {
      external: (id) => DECLARED.some((name) => id === name || id.startsWith(`${name}/`)),
      checks: { pluginTimings: false },
      output: {
        banner: ({ name }) => (name === 'app/react/index' ? "'use client';" : ''),
        preserveModules: true,
        preserveModulesRoot: 'src',
        entryFileNames: ({ name }) => `${name.replace(/[?:]/g, '-')}.js`,
      },
    },
  },
};

/** One file, since Node starts that sooner than it finds and loads many. */
const command: ViteUserConfig = {
  plugins: [pdfFonts],
  publicDir: false,
  ssr: { noExternal: true, external: ['fontkit', 'open', 'pdfkit'] },
  build: {
    outDir: 'dist/cli',
    ssr: 'src/cli/main.ts',
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: { entryFileNames: 'espalier.js', codeSplitting: false },
    },
  },
};

export default defineConfig(({ mode }) => ({ library, cli: command })[mode] ?? app);
