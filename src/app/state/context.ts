import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { Palette, Theme } from '../../scene/palette.ts';
import type { ViewerState } from './store.ts';
import type { Viewer } from './viewer.ts';

interface Provided {
  viewer: Viewer;
  theme: Theme;
  palette: Palette;
}

export const ViewerContext = createContext<Provided | undefined>(undefined);

function useProvided(): Provided {
  const provided = useContext(ViewerContext);
  if (!provided) throw new Error('This component belongs inside a ViewerRoot.');
  return provided;
}

export function useViewer(): Viewer {
  return useProvided().viewer;
}

export function useTheme(): Theme {
  return useProvided().theme;
}

export function usePalette(): Palette {
  return useProvided().palette;
}

export function useViewerState<Part>(select: (state: ViewerState) => Part): Part {
  return useStore(useViewer().store, select);
}
