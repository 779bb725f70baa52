import type { Plugin } from 'vite';

/** Makes `virtual:NAME` a module whose exports are computed while building. src/app/virtual-modules.d.ts has their types. */
export function virtualModule(name: string, compute: () => Promise<Record<string, unknown>>): Plugin {
  const id = `virtual:${name}`;
  return {
    name: `espalier-${name}`,
    resolveId: (source) => (source === id ? `\0${id}` : undefined),
    async load(requested): Promise<string | undefined> {
      if (requested !== `\0${id}`) return undefined;
      return Object.entries(await compute())
        .map(([key, value]) => `export const ${key} = ${JSON.stringify(value)};`)
        .join('\n');
    },
  };
}
