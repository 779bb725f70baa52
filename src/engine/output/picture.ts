import { selectedRoots } from '../../formats/writers/selection.ts';
import { Figure } from '../../scene/figure.ts';
import type { Size } from '../../scene/geometry.ts';
import { pageAround } from '../../scene/page.ts';
import type { Theme } from '../../scene/palette.ts';
import { type Sheet, sceneSheet } from '../../scene/sheet.ts';
import { sheetToSvg } from '../../scene/svg-text.ts';
import { VIEWS } from '../../scene/views/index.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { changeTo, VIEW_LIST, type ViewChoice } from '../../tree/document/view-list.ts';
import { finish } from '../../tree/job.ts';
import { applyChange } from '../display/change.ts';
import { DisplayState, type LaidOut } from '../display/display-state.ts';
import { ENCODINGS } from '../display/encodings.ts';
import { matchFields } from '../display/fields.ts';
import { type FigureOptions, fittedToPage } from './fit-to-page.ts';
import { MOST_CARDS_IN_PICTURE, wholeScene } from './scenes.ts';

export interface PictureOptions extends ViewChoice, FigureOptions {
  /** Draw only this tree, counting from 0. By default all are drawn, or the first of an ensemble. */
  tree?: number;
  /** Fold the nodes at this depth. By default nothing is folded. */
  depth?: number;
  /** By default `light`. */
  theme?: Theme;
}

type Warn = (message: string) => void;

function stateForPicture(document: TreeDocument, options: PictureOptions, area?: Size): DisplayState {
  const { tree, depth, layout } = options;
  const { complaint } = matchFields(document, options.fields ?? []);
  if (complaint) throw new RangeError(complaint);
  const display = new DisplayState(document, VIEWS, ENCODINGS);
  applyChange(display, {
    ...changeTo({ ...options, layout: layout && VIEW_LIST[layout].isText ? 'tidy' : layout }),
    isFirst: true,
    area,
    tree: tree === undefined ? undefined : selectedRoots(document, { tree }).first,
    depth,
  });
  display.windows.reset(false);
  return display;
}

export function laidOutForPicture(document: TreeDocument, options: PictureOptions): LaidOut {
  return finish(stateForPicture(document, options).layOut());
}

/** Leaves the state as it is. */
export function laidOutIn(state: DisplayState, area: Size, viewId = state.viewId): LaidOut {
  const before = state.area;
  state.area = area;
  try {
    return finish(state.layOut(viewId));
  } finally {
    state.area = before;
  }
}

export function pictureSheet(document: TreeDocument, options: PictureOptions, warn: Warn): Sheet {
  const { page, title, theme = 'light' } = options;
  const legend = document.look?.legend;
  if (page !== undefined) {
    const viewFor = (room: Size): ((area: Size) => LaidOut) => {
      const state = stateForPicture(document, options, room);
      return (area) => laidOutIn(state, area);
    };
    return fittedToPage({ page, title, theme, legend, viewFor }, warn);
  }
  const laidOut = laidOutForPicture(document, options);
  const scene = wholeScene(laidOut);
  if (scene.isOverview || laidOut.shown.flat.size > MOST_CARDS_IN_PICTURE)
    warn(`More than ${MOST_CARDS_IN_PICTURE} nodes are drawn as an overview. For cards, use --depth.`);
  return title
    ? new Figure(pageAround(scene.frame), title, legend).sheet(scene, theme)
    : sceneSheet(scene, theme, legend);
}

export function picture(document: TreeDocument, options: PictureOptions, warn: Warn = () => undefined): string {
  return sheetToSvg(pictureSheet(document, options, warn));
}
