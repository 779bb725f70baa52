// What the Embed dialog writes: a widget's query, and its frame.

import type { Theme } from '../scene/palette.ts';
import { INSPECTOR } from './options.ts';

/** What the readers of a widget get. */
export interface Offer {
  theme: Theme | 'system';
  hasControls: boolean;
  hasInspector: boolean;
  /** Any of these brings the inspector along. */
  panels: string[];
}

/** It leaves out whatever goes without saying. `allPanels` are those that the tree has. */
export function widgetQuery({ theme, hasControls, hasInspector, panels }: Offer, allPanels: string[]): string {
  const listed = panels.join() || (hasInspector ? INSPECTOR : 'none');
  const isUsual = hasControls ? panels.length === allPanels.length && listed !== 'none' : listed === 'none';
  return [
    'embed',
    theme !== 'system' && `theme=${theme}`,
    !hasControls && 'controls=none',
    !isUsual && `panels=${listed}`,
  ]
    .filter(Boolean)
    .join('&');
}

const inAttribute = (text: string): string =>
  text.replace(/[&"<]/g, (mark) => ({ '&': '&amp;', '"': '&quot;' })[mark] ?? '&lt;');

export function frameCode(address: string, title: string, height: number): string {
  return `<iframe src="${inAttribute(address)}" title="${inAttribute(title)}" width="100%" height="${height}" style="border:0" allow="fullscreen"></iframe>`;
}
