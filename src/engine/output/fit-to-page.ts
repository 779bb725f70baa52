import { greatest } from 'd3-array';
import { Figure } from '../../scene/figure.ts';
import { grown, type Size } from '../../scene/geometry.ts';
import type { Highlights } from '../../scene/highlights.ts';
import { PAGE_CHOICES, pagesNamed } from '../../scene/page.ts';
import type { Theme } from '../../scene/palette.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Sheet } from '../../scene/sheet.ts';
import type { Legend } from '../../tree/document/look.ts';
import type { LaidOut } from '../display/display-state.ts';
import { overviewScene, wholeScene } from './scenes.ts';

export interface FigureOptions {
  /** Fit the picture to `16:9`, `a4`, `letter`, or a width such as `90mm`. By default it has its own size. */
  page?: string;
  /** Set above the tree. */
  title?: string;
}

export interface FigureRequest extends FigureOptions {
  page: string;
  theme: Theme;
  legend: Legend | undefined;
  /** The part of that which the finished picture needs. */
  legendFor?(scene: Scene, laidOut: LaidOut): Legend | undefined;
  highlights?: Highlights;
  /** Chooses the view for a page with this much room, and gives the way to lay it out for any area. */
  viewFor(room: Size): (area: Size) => LaidOut;
}

/** Most journals ask for type of at least this many points. */
const LEAST_TYPE = 7;
/** More nodes than this have no legible word on any page. */
const MOST_NODES = 5000;
const PADDING = 8;
const SCALES = { step: 0.87, least: 0.4 };

/** Some views take their shape from the area, so it grows, and the type shrinks, until the tree fits. */
function bestFit(figure: Figure, layOut: (area: Size) => LaidOut): { figure: Figure; laidOut: LaidOut; scale: number } {
  const { width, height } = figure.room;
  const fits = [];
  for (let aim = figure.scaleFor({ width: 0, height: 0 }); aim > SCALES.least; aim *= SCALES.step) {
    const laidOut = layOut({ width: width / aim - 2 * PADDING, height: height / aim - 2 * PADDING });
    const scale = figure.scaleFor(grown(laidOut.layout.bounds, PADDING));
    fits.push({ figure, laidOut, scale });
    if (scale >= 0.99 * aim || laidOut.shown.flat.size > MOST_NODES) break;
  }
  return greatest(fits, ({ scale }) => scale) ?? fits[0];
}

export function fittedToPage(request: FigureRequest, warn: (message: string) => void): Sheet {
  const { page, title, theme, legend, legendFor = () => legend, highlights, viewFor } = request;
  const figures = pagesNamed(page).map((each) => new Figure(each, title, legend));
  const fits = figures.map((figure) => bestFit(figure, viewFor(figure.room)));
  const best = greatest(fits, ({ scale }) => scale);
  if (!best) throw new RangeError(`There is no page called "${page}". It may be ${PAGE_CHOICES}.`);
  const { figure, laidOut } = best;
  const sheetOf = (scene: Scene): Sheet =>
    new Figure(figure.page, title, legendFor(scene, laidOut)).sheet(scene, theme);
  if (laidOut.shown.flat.size > MOST_NODES) {
    warn(`More than ${MOST_NODES} nodes are drawn as an overview on a page. To label them all, show fewer levels.`);
    return sheetOf(overviewScene(laidOut, highlights, figure.room));
  }
  const scene = wholeScene(laidOut, highlights, PADDING);
  const type = Math.floor(10 * figure.smallestType(scene)) / 10;
  if (type < LEAST_TYPE)
    warn(
      `The smallest type is ${type} pt, and under ${LEAST_TYPE} pt is hard to read. Show fewer levels, or take a larger page.`,
    );
  return sheetOf(scene);
}
