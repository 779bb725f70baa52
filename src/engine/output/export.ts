import type { Size } from '../../scene/geometry.ts';
import type { Scene } from '../../scene/scene.ts';
import { sceneSheet } from '../../scene/sheet.ts';
import { sheetToSvg } from '../../scene/svg-text.ts';
import type { Legend } from '../../tree/document/look.ts';
import { VIEW_LIST } from '../../tree/document/view-list.ts';
import type { Job } from '../../tree/job.ts';
import type { Display } from '../display/display.ts';
import { DisplayState, type LaidOut } from '../display/display-state.ts';
import type { OutputQuestions, PictureRequest, TextRequest } from '../interface.ts';
import { inSlices, type TaskControl } from '../task.ts';
import { fittedToPage } from './fit-to-page.ts';
import { partDocument } from './part.ts';
import { laidOutIn } from './picture.ts';
import { MOST_CARDS_IN_PICTURE, overviewScene, wholeScene } from './scenes.ts';
import { usedLegend } from './used-legend.ts';
import { writers } from './writers.ts';

const ONLY_LOADED = 'The tree goes on. This is the part that is loaded, with "more…" in place of the rest.';

export function exportCounts({ state, document }: Display): Awaited<ReturnType<OutputQuestions['counts']>> {
  return {
    everything: document.flat.size,
    narrowed: state.isFiltered ? state.narrowed().flat.size : state.nodeCount,
    unfolded: state.unfolded(true).flat.size,
    wholePicture: state.tree === undefined ? document.flat.size : state.treeCards.descendants[state.tree] + 1,
  };
}

/** The same view with no focus, filter or fold. */
function wholeState({ state, document }: Display): DisplayState {
  const { views, encodings, viewId, direction, density, records, area, tree, sizeBy } = state;
  return Object.assign(new DisplayState(document, views, encodings), {
    viewId,
    direction,
    density,
    records,
    area,
    tree,
    sizeBy,
  });
}

export function exportPicture(
  display: Display,
  request: PictureRequest,
): Awaited<ReturnType<OutputQuestions['picture']>> {
  const { scope, isWhole, isAsOnScreen = false, theme, lit, camera, viewport, page, title } = request;
  const state = isWhole ? wholeState(display) : display.state;
  const legend = display.document.look?.legend;
  const legendFor = (scene: Scene, { shown }: LaidOut): Legend | undefined =>
    isAsOnScreen ? legend : usedLegend(display.state, scene, shown);
  const highlights = isWhole ? {} : display.highlights(lit, isAsOnScreen);
  // Rows of text are no picture, so the tidy tree stands in for them.
  const { isText } = VIEW_LIST[state.viewId];
  const viewId = isText ? 'tidy' : state.viewId;
  const layOut = (area: Size): LaidOut => laidOutIn(state, area, viewId);
  const warnings: string[] = [];
  if (page !== undefined) {
    const figure = { page, title, theme, legend, legendFor, highlights, viewFor: () => layOut };
    return { svg: sheetToSvg(fittedToPage(figure, (text) => warnings.push(text))), warnings };
  }
  const count = isWhole ? state.nodeCount : display.laidOut.shown.flat.size;
  if (scope === 'unfolded' && count > MOST_CARDS_IN_PICTURE) return undefined;
  const laidOut = isText || isWhole ? layOut(state.area) : display.laidOut;
  const scenes: Record<PictureRequest['scope'], () => Scene> = {
    unfolded: () => wholeScene(laidOut, highlights),
    overview: () => overviewScene(laidOut, highlights),
    screen: () =>
      camera && viewport && !isText
        ? laidOut.layout.scene({ camera, viewport, ...highlights })
        : overviewScene(laidOut, highlights),
  };
  const scene = scenes[scope]();
  return { svg: sheetToSvg(sceneSheet(scene, theme, legendFor(scene, laidOut))), warnings };
}

const CHUNK_LENGTH = 1 << 18;

export async function exportText(
  { state, document }: Display,
  { format, scope, charset }: TextRequest,
  control?: TaskControl,
): Promise<{ blob: Blob; warnings: string[] }> {
  const writer = writers.find(({ id }) => id === format);
  if (!writer)
    throw new RangeError(
      `There is no format called "${format}". The formats are ${writers.map(({ id }) => id).join(', ')}.`,
    );
  const withheld = new Set<string>();
  const source =
    scope === 'everything'
      ? document
      : partDocument(document, scope === 'narrowed' ? state.narrowed() : state.unfolded(true), withheld);
  const warnings: string[] = [];
  // Without a byte order mark, Excel takes a CSV for the system's code page.
  const chunks: Blob[] = format === 'csv' ? [new Blob(['\ufeff'])] : [];
  await inSlices(
    (function* (): Job<void> {
      let chunk = '';
      let parts = 0;
      for (const part of writer.write(source, { charset }, (message) => warnings.push(message))) {
        chunk += part;
        if (part === '' && parts === 0) yield undefined;
        else parts++;
        if (chunk.length < CHUNK_LENGTH) continue;
        chunks.push(new Blob([chunk]));
        chunk = '';
        // Writers give about a part for each node.
        yield Math.min(1, parts / source.flat.size);
      }
      chunks.push(new Blob([chunk]));
    })(),
    control,
  );
  if (scope !== 'unfolded' && document.isPartial?.(scope === 'narrowed' ? state.roots.first : 0))
    warnings.push(ONLY_LOADED);
  if (withheld.size > 0)
    warnings.push(`Left blank where they tell of a node above the focus: ${[...withheld].join(', ')}.`);
  return { blob: new Blob(chunks), warnings };
}
