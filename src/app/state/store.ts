import { createStore, type StoreApi } from 'zustand/vanilla';
import type { Layout, NodeReport, Problem, Progress, Summary } from '../../engine/client.ts';
import type { Theme } from '../../scene/palette.ts';
import type { Scene } from '../../scene/scene.ts';
import type { KindView } from '../kinds/kind.ts';
import type { Stage } from '../stage/stage.ts';

export interface OpenTree {
  name: string;
  summary: Summary;
  stage: Stage;
  kind?: KindView;
}

/** All that the components show. The camera is not here: it moves every frame, and no component depends on it. */
export interface ViewerState {
  tree?: OpenTree;
  layout?: Layout;
  scene?: Scene;
  selected?: NodeReport;
  /** The id of the side panel's open tab. */
  tab?: string;
  /** A fold or a turn is being laid out. */
  isArranging: boolean;
  loading?: Progress & { name: string };
  problem?: Problem & { title: string };
  /** Without one, the system's setting decides. */
  chosenTheme?: Theme;
}

export type ViewerStore = StoreApi<ViewerState>;

export function createViewerStore(chosenTheme?: Theme): ViewerStore {
  return createStore<ViewerState>(() => ({ isArranging: false, chosenTheme }));
}

export function phaseOf({ loading, problem, tree }: ViewerState): 'empty' | 'loading' | 'ready' | 'error' {
  if (loading) return 'loading';
  if (problem) return 'error';
  return tree ? 'ready' : 'empty';
}
