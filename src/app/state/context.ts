import { createContext, useContext } from 'react';
import { useStore } from 'zustand';
import type { Palette } from '../../scene/palette.ts';
import type { ViewerState } from './store.ts';
import type { Viewer } from './viewer.ts';

export const ViewerContext = createContext<{ viewer: Viewer; palette: Palette } | undefined>(undefined);

function useProvided(): { viewer: Viewer; palette: Palette } {
  const provided = useContext(ViewerContext);
  if (!provided) throw new Error('This component belongs inside a ViewerRoot.');
  return provided;
}

export function useViewer(): Viewer {
  return useProvided().viewer;
}

export function usePalette(): Palette {
  return useProvided().palette;
}

export function useViewerState<Part>(select: (state: ViewerState) => Part): Part {
  return useStore(useViewer().store, select);
}
