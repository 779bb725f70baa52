import { posix } from 'node:path';
import manifest from '../package.json' with { type: 'json' };

/** What each folder may import besides itself: whole folders, or single files. */
const MAY_IMPORT: Record<string, string[]> = {
  errors: [],
  tree: ['errors/'],
  decision: ['errors/', 'tree/'],
  computed: ['errors/', 'tree/', 'decision/'],
  formats: ['errors/', 'tree/', 'decision/', 'computed/'],
  layout: ['tree/'],
  scene: ['tree/', 'decision/', 'layout/'],
  engine: ['errors/', 'tree/', 'decision/', 'computed/', 'formats/', 'layout/', 'scene/'],
  embed: ['engine/client.ts', 'decision/name-list.ts', 'tree/document/view-list.ts'],
  // Of the scene, the page takes only the pure helpers that put one on screen.
  app: [
    'engine/client.ts',
    'engine/in-thread.ts',
    'errors/limits.ts',
    'tree/document/choices.ts',
    'tree/document/view-list.ts',
    'tree/grouped-count.ts',
    'embed/',
    'scene/text/',
    ...['blend', 'camera', 'decorations', 'edges', 'geometry', 'palette', 'scene-change', 'shapes', 'svg-text'].map(
      (name) => `scene/${name}.ts`,
    ),
  ],
  cli: ['engine/headless.ts', '../package.json'],
};
/** These may also name the types of any folder below them, since types leave nothing in the bundle. */
const PAGE_FOLDERS = ['app', 'embed'];
const PAGE_PACKAGES = /^(react|react-dom|zustand|d3-zoom|d3-selection|lucide-react)(\/|$)/;
const DECLARED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const DOM_USE =
  /\b(window\.|navigator\.|localStorage\.|HTML\w*Element\b|document\.(get|query|create)\w*(Element|Selector))/;
const IMPORT = /^(?:import|export)(\s+type\b)?(?:[^;']*?\bfrom)?\s*'([^']+)'|\bimport\(\s*'([^']+)'/gm;

export function importsOf(code: string): { specifier: string; isType: boolean }[] {
  return Array.from(code.matchAll(IMPORT), ([, type, fixed, dynamic]) => ({
    specifier: fixed ?? dynamic,
    isType: type !== undefined,
  }));
}

/** `path` is relative to src/. */
export function importFaults(path: string, code: string): string[] {
  const folder = path.includes('/') ? path.split('/')[0] : undefined;
  const allowed = folder === undefined ? [...MAY_IMPORT.engine, 'engine/'] : MAY_IMPORT[folder];
  if (!allowed) return [`src/${path}: its folder has no entry in scripts/import-rules.ts`];
  const isPage = PAGE_FOLDERS.includes(folder ?? '');

  const faults: string[] = [];
  for (const { specifier, isType } of path.endsWith('.d.ts') ? [] : importsOf(code)) {
    const target = posix.join(posix.dirname(path), specifier);
    const isAllowed = specifier.startsWith('.')
      ? [`${folder}/`, ...allowed].some((prefix) => target.startsWith(prefix)) ||
        (isPage && isType && !/^(app|cli)\//.test(target))
      : (folder === 'cli' || !specifier.startsWith('node:')) && (isPage || !PAGE_PACKAGES.test(specifier));
    if (!isAllowed) faults.push(`src/${path}: may not import ${specifier}`);
    const [name] = /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier) ?? [];
    if (name && !DECLARED.includes(name)) faults.push(`src/${path}: ${name} is not in the package's dependencies`);
  }
  const withoutComments = code.replace(/\/\*.*?\*\/|^\s*\/\/[^\n]*/gms, '');
  if (!isPage && DOM_USE.test(withoutComments)) faults.push(`src/${path}: only app/ and embed/ may use the DOM`);
  return faults;
}
