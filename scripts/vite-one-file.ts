import { readFileSync } from 'node:fs';
import { build, type Plugin, type Rolldown } from 'vite';
import { licenceNotices } from './licences.ts';

/** The engine as one classic script, which runs as a worker or in the page. */
async function bundleEngine(): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: { write: false, lib: { entry: 'src/engine/worker.ts', formats: ['iife'], name: 'espalierEngine' } },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

/** HTML ends a script at `</script`, and `<!--` can keep it from ending. In a string or a pattern, `\x3C` is `<`. */
function inlineScript(attributes: string, code: string): string {
  return `<script ${attributes}>${code.replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`;
}

/**
 * Folds the page's script, styles and icon into `index.html`, and adds the engine as a script of its own.
 * A general single-file plugin would leave the worker apart, or ship the engine twice.
 */
export function oneFile(): Plugin {
  return {
    name: 'espalier-one-file',
    apply: 'build',
    enforce: 'post',
    async generateBundle(_, bundle): Promise<void> {
      const { 'index.html': page, ...parts } = bundle;
      if (page.type !== 'asset') throw new Error('The page is missing from the bundle.');
      const engine = await bundleEngine();
      const source = licenceNotices([...engine.moduleIds, ...this.getModuleIds()]);
      this.emitFile({ type: 'asset', fileName: 'licences.md', source });
      let scripts = inlineScript('id="espalier-engine"', engine.code);
      let styles = '';
      for (const [name, part] of Object.entries(parts)) {
        if (part.type === 'chunk') scripts += inlineScript('type="module"', part.code);
        else if (name.endsWith('.css')) styles += `<style>${part.source}</style>`;
        else throw new Error(`${name} cannot be folded into the page.`);
        delete bundle[name];
      }
      const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync('public/icon.svg', 'utf8').trim())}`;
      page.source = String(page.source)
        .replace(/\s*<script type="module".*?<\/script>|\s*<link rel="stylesheet".*?>/g, '')
        .replace(/href="\S*icon\.svg"/, `href="${icon}"`)
        .replace(/<\/head>(.*)<\/body>/s, (_whole, body) => `${styles}</head>${body}${scripts}</body>`);
    },
  };
}
