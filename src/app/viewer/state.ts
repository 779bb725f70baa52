import type { Appearance } from '../../embed/options.ts';
import type { Problem } from '../../engine/client.ts';
import type { TreeInput } from '../../engine/source.ts';
import type { Progress } from '../../engine/task.ts';
import type { Theme } from '../../scene/palette.ts';
import type { OpenTree } from '../tree/open-tree.ts';
import type { KindParts, Panel } from './kind.ts';
import type { Load } from './load.ts';

/** What a viewer shows besides its tree, which has a store of its own. */
export interface ViewerState {
  tree?: OpenTree;
  kind?: KindParts;
  /** Counts the times that the open panel has had to start anew, as when new data has started the kind anew. */
  edition?: number;
  dialog?: 'export' | 'keys' | 'tools' | 'embed';
  loading?: Progress & { name: string };
  /** A load that was cancelled or overtaken, and can be taken up again. */
  stopped?: Load;
  /** With the input that it is about, so that nothing pasted is lost. */
  problem?: Problem & { input?: TreeInput };
  /** Input that could not be read, while the user mends it in the source panel. */
  draft?: {
    input: TreeInput;
    problem: Problem;
    /** It is not the open tree's input, and takes that tree's place once it can be read. */
    isOther?: boolean;
    isEdited?: boolean;
  };
  /** The tree has come by replacing another, or by the undoing of that. */
  passage?: 'onward' | 'back';
  /** The tree came back from the browser's storage. */
  isRestored?: boolean;
  /** Without one, the system's setting decides. */
  chosenTheme?: Theme;
  appearance: Appearance;
}

/** What goes when a tree is closed or replaced. */
export const NO_TREE = {
  tree: undefined,
  kind: undefined,
  loading: undefined,
  problem: undefined,
  draft: undefined,
  isRestored: false,
} satisfies Partial<ViewerState>;

export const SOURCE_PANEL = 'source';

export const hasControls = ({ appearance }: ViewerState): boolean => appearance.controls !== 'none';

/** A host that wants no controls gets only the panels that it names. */
export function offeredPanels(kind: KindParts | undefined, { panels, controls }: Appearance): Panel[] {
  return kind?.panels.filter(({ id }) => panels?.includes(id) ?? controls !== 'none') ?? [];
}

export function phaseOf({ loading, problem, tree }: ViewerState): 'empty' | 'loading' | 'ready' | 'error' {
  if (loading) return 'loading';
  if (problem) return 'error';
  return tree ? 'ready' : 'empty';
}
