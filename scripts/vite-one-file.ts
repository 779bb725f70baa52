import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { build, type Plugin, type Rolldown } from 'vite';
import { licenceNotices } from './licences.ts';
import { virtualModule } from './virtual-module.ts';
import { REACT_18, staticImports, yamlParserOnly } from './vite-slim.ts';

export async function bundled(
  entry: string,
  format: 'iife' | 'es',
  { hasOwnReact = false } = {},
): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [staticImports, yamlParserOnly],
    resolve: { alias: hasOwnReact ? {} : REACT_18 },
    // A library build would leave this to the app that uses it, and keep both builds of React.
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      lib: { entry, formats: [format], name: 'espalier' },
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

/** The engine as one classic script, which runs as a worker or in the page. */
const bundledEngine = (): Promise<Rolldown.OutputChunk> => bundled('src/engine/worker.ts', 'iife');

export const engineScript = virtualModule('engine', async () => ({ script: (await bundledEngine()).code }));

/**
 * HTML ends a script at `</script`, and `<!--` can keep it from ending. And a host that puts the page in `srcdoc` under
 * another encoding would change any character beyond ASCII, and with it the script's hash. All these can be escaped.
 */
function inlinable(code: string): string {
  return code.replace(/<(?=\/script|!--)|[^\n -~]/gi, (found) =>
    found === '\t' ? found : `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Only our own scripts run, and the page can fetch nothing but a `src`. */
function securityPolicy(scripts: string[]): string {
  const hashes = scripts.map((code) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`);
  const sources =
    "style-src 'unsafe-inline'; img-src data: blob:; font-src data:; worker-src blob:; connect-src http: https:";
  return `default-src 'none'; script-src ${hashes.join(' ')}; ${sources}; base-uri 'none'; form-action 'none'`;
}

const SCRIPT_ATTRIBUTES = [
  'id="espalier-engine" type="text/plain"',
  'id="espalier-early"',
  // A worker starts only once the page's thread has a free moment, which `async` leaves between compiling and running.
  'id="espalier-page" type="module" async=""',
];

/**
 * Folds the page's script, styles and icon into `index.html`, and adds the engine as a script of its own.
 * A general single-file plugin would leave the worker apart, or ship the engine twice.
 */
export const oneFile: Plugin = {
  name: 'espalier-one-file',
  apply: 'build',
  enforce: 'post',
  // After Vite has filled in what the script's own imports preload.
  generateBundle: {
    order: 'post',
    async handler(_, bundle): Promise<void> {
      const { 'index.html': page, ...parts } = bundle;
      const [script, ...otherScripts] = Object.values(parts).filter((part) => part.type === 'chunk');
      const [styles, ...otherAssets] = Object.values(parts).filter((part) => part.type === 'asset');
      if (page.type !== 'asset' || otherScripts.length + otherAssets.length > 0)
        throw new Error('The bundle is not one page, script and style sheet.');
      for (const name of Object.keys(parts)) delete bundle[name];

      const engine = await bundledEngine();
      const early = await bundled('src/app/early-worker.ts', 'iife');
      const codes = [engine.code, early.code, script.code].map(inlinable);
      const policy = `<meta http-equiv="Content-Security-Policy" content="${securityPolicy(codes)}" />`;
      const scripts = codes.map((code, index) => `<script ${SCRIPT_ATTRIBUTES[index]}>${code}</script>`).join('');
      const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync('public/icon.svg', 'utf8').trim())}`;
      page.source = String(page.source)
        .replace(/\s*<script type="module".*?<\/script>|\s*<link rel="stylesheet".*?>/g, '')
        .replace(/href="\S*icon\.svg"/, `href="${icon}"`)
        .replace('<title>', `${policy}<title>`)
        .replace(
          /<\/head>(.*)<\/body>/s,
          (_whole, body) => `<style>${styles.source}</style></head>${body}${scripts}</body>`,
        );

      this.emitFile({
        type: 'asset',
        fileName: 'licences.md',
        source: licenceNotices([...engine.moduleIds, ...this.getModuleIds()]),
      });
      this.emitFile({ type: 'asset', fileName: 'embed.js', source: (await bundled('src/embed/index.ts', 'es')).code });
    },
  },
};
