import type { PageOptions } from '../../embed/options.ts';
import type { Provenance } from '../../embed/widget.ts';
import type { EngineClient } from '../../engine/client.ts';
import type { NamedSource, TreeInput } from '../../engine/source.ts';
import type { TaskControl } from '../../engine/task.ts';
import type { SavedState } from '../../formats/envelope/envelope.ts';
import { PHONE_WIDTH } from '../../scene/camera.ts';
import type { Size } from '../../scene/geometry.ts';
import { changeTo, type ViewChoice, viewChoice } from '../../tree/document/view-list.ts';
import type { OnProblem } from '../actions.ts';
import { areaWithin, canShowLegibly } from '../camera/tree-camera.ts';
import { browserMemory } from '../memory.ts';
import type { Arrangement } from '../tree/arrangement.ts';
import type { Deed, Recorder } from '../tree/core.ts';
import { OpenTree } from '../tree/open-tree.ts';
import { refitting } from '../tree/refitting.ts';
import { NO_SEARCH, type SearchState } from '../tree/state.ts';

/** The options that say how a tree is first shown. */
export type DisplayOptions = ViewChoice & Pick<PageOptions, 'depth' | 'cardSize'>;

export interface Load {
  name: string;
  /** A function fetches the files first. */
  files: NamedSource[] | ((control: Required<TaskControl>) => Promise<NamedSource[]>);
  /** By default the page's. */
  options?: TreeInput['options'];
  display?: DisplayOptions;
  state?: SavedState;
  /** Of an earlier reading. Its folds are taken if the tree has as many nodes as it had. */
  arrangement?: Arrangement;
  search?: SearchState;
  /** It is another reading of the open tree, and keeps the names, rows, search and folds, or the whole view too. */
  carries?: 'work' | 'view';
  /** By default it is a replacement. One that is `unrecorded` is no step to undo, and a `host`'s ends all undoing. */
  deed?: Deed | 'unrecorded' | 'host';
  provenance?: Provenance;
  /** In place of a worker. */
  startEngine?: () => Promise<EngineClient>;
  /** It comes from the source panel, which shows any problem itself. `format` is for this once. */
  edit?: { format?: string };
  /** The panel to keep open. */
  panel?: string;
  isRestored?: boolean;
  /** For a replacement that is undone, or done again. */
  passage?: 'onward' | 'back';
}

interface Surroundings {
  client: EngineClient;
  viewport: Size;
  /** The page's. */
  display: DisplayOptions & Pick<PageOptions, 'embed'>;
  report: TaskControl['report'];
  onProblem: OnProblem;
  recorder: Recorder;
}

export interface Loaded {
  tree: OpenTree;
  /** In a saved view. */
  selected?: number;
  search?: SearchState;
}

/** Has a fresh engine read the input, and gives the tree once it can be drawn. */
export async function openInEngine(
  load: Load,
  given: TreeInput,
  { client, viewport, display, report, onProblem, recorder }: Surroundings,
): Promise<Loaded> {
  const { depth, ...choice }: DisplayOptions = load.state?.view ? {} : (load.display ?? display);
  const area = areaWithin(viewport);
  const asked = { ...changeTo(choice), area, depth, cardSize: display.cardSize, folds: load.arrangement?.folds };
  const opened = await client
    .remote({ report })
    .open(
      { ...given, options: { ...given.options, format: given.options.format ?? load.edit?.format } },
      { asked, fitTo: area, state: load.state, memory: browserMemory(), mayAddFields: !display.embed },
    );
  const { summary, input = given, isAsSaved, selected } = opened;
  const { provenance = {} } = load;
  const earlier = load.arrangement?.folds.size === summary.info.nodes ? load.arrangement : undefined;
  const options = viewChoice(load.display ?? display);

  // A widget or a phone opens legible, even if the view in the input was saved on a far larger screen.
  const isSmall = display.embed || area.width < PHONE_WIDTH;
  const isFromElsewhere = isSmall && opened.input !== undefined && !load.state?.view && !earlier && depth === undefined;
  const isRefitted = isFromElsewhere && viewport.width > 0 && !canShowLegibly(opened.layout, area, opened.camera?.zoom);
  const { viewId } = opened.layout;
  // Nearly every tree starts in the tidy view, so that says little of what its author wanted.
  const savedChoice = isAsSaved && !(isFromElsewhere && viewId === 'tidy') ? { layout: viewId } : {};
  const chosen = earlier?.chosen ?? viewChoice(savedChoice, load.display);
  const refit = isRefitted && refitting(area, viewChoice(options, chosen), selected);
  const { layout } = refit ? await client.remote().display.change(refit, opened.layout.top) : opened;

  const keepsFolds = depth !== undefined || (isAsSaved && !isRefitted);
  const folding = earlier?.folding ?? (!keepsFolds ? 'toFit' : isFromElsewhere ? 'elsewhere' : 'byLevel');
  const isWhole = depth !== undefined || (keepsFolds && !layout.hasFolds);
  const framing = typeof earlier?.camera === 'string' ? earlier.camera : isWhole ? 'whole' : 'readable';
  const tree = await OpenTree.start({
    client,
    state: { input, provenance, summary, layout, asked: options, chosen, folding, search: NO_SEARCH, work: [] },
    viewport,
    camera: (isRefitted ? undefined : opened.camera) ?? framing,
    onProblem,
    recorder,
  });
  const search = opened.filter ? { ...NO_SEARCH, query: opened.filter, onlyMatches: true } : undefined;
  return { tree, selected: selected ?? earlier?.selected, search: load.search ?? search };
}
