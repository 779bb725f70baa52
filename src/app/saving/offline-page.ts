import type { SaveOptions } from '../../engine/interface.ts';
import type { OpenTree } from '../tree/open-tree.ts';

/** The app as it was served, put together from its parts in the page, since fetching it again may be impossible. */
function appSource(): string {
  const head = [...document.head.children].filter((element) => element.matches('meta, link[rel=icon], style'));
  const scripts = [...document.querySelectorAll('#espalier-engine, #espalier-early, #espalier-page')];
  const markup = (elements: Element[]): string => elements.map(({ outerHTML }) => outerHTML).join('');
  return `<!doctype html><html lang="en"><head>${markup(head)}<title>Espalier</title></head><body><div id="app"></div>${markup(scripts)}</body></html>`;
}

export function offlinePageOf({ engine, state }: OpenTree, saving: SaveOptions, query = ''): Promise<Blob> {
  return engine.output.offlinePage(appSource(), state.input, saving, query);
}
