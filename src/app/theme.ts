import { type CSSProperties, useSyncExternalStore } from 'react';
import type { Palette, Theme } from '../scene/palette.ts';

const DARK_QUERY = '(prefers-color-scheme: dark)';

function watchSystemTheme(onChange: () => void): () => void {
  const query = matchMedia(DARK_QUERY);
  query.addEventListener('change', onChange);
  return () => query.removeEventListener('change', onChange);
}

export function useSystemTheme(): Theme {
  return useSyncExternalStore(watchSystemTheme, () => (matchMedia(DARK_QUERY).matches ? 'dark' : 'light'));
}

/** The scene's colours as CSS variables, so that the controls around it share them. */
export function paletteVariables(palette: Palette): CSSProperties {
  const roles = Object.entries(palette).filter(([name]) => !/\d/.test(name));
  return Object.fromEntries(
    roles.map(([name, colour]) => [`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, colour]),
  );
}
