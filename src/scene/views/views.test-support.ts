import { hierarchy } from 'd3-hierarchy';
import { unfoldedTree } from '../../layout/unfolded.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { FlatBuilder } from '../../tree/flat/flat-builder.ts';
import { finish } from '../../tree/job.ts';
import { fittedCamera } from '../camera.ts';
import { TreeCards } from '../tree-cards.ts';

export const SCREEN = { width: 1000, height: 600 };
export const RUNS = { seed: 5, numRuns: 30 };

export function laidOut(
  kind,
  flat,
  { labels = ['node'], folds = [], direction = 'right', weightOf = (_) => 1, ...rest } = {},
) {
  const treeCards = new TreeCards({ flat, label: (node) => labels[node % labels.length], ...rest });
  const folded = Uint8Array.from({ length: flat.size }, (_, node) => Number(folds.includes(node)));
  const shown = unfoldedTree(flat, { roots: { first: 0, end: flat.rootCount }, folded });
  return { shown, layout: finish(kind.make({ treeCards, shown, direction, area: SCREEN, weightOf })) };
}

const LARGE = 60_000;
/** The depth of each node in pre-order. */
const DEPTHS = {
  star: (node) => Math.min(1, node),
  chain: (node) => node,
  caterpillar: (node) => Math.ceil(node / 2),
  // Its leaves hang on either side by turns, so that the bars of its dendrogram are all long.
  zigzag: (node) => (node < 0.75 * LARGE ? Math.floor((2 * node + 2) / 3) : 2 * (LARGE - node)),
  forest: (node) => [0, 1, 2, 2, 1][node % 5],
  bush: (node) => (node === 0 ? 0 : 1 + [...(node - 1).toString(2)].filter((bit) => bit === '1').length),
};
export const SHAPES = Object.keys(DEPTHS);

export function largeTree(shape) {
  const builder = new FlatBuilder();
  for (let node = 0; node < LARGE; node++) builder.add(DEPTHS[shape](node), node);
  return builder.finish().flat;
}

/** The same tree for d3, with slots for data. A forest gets -1 above it. */
export function d3Tree(flat) {
  const childrenOf = (slot) => {
    const [first, length] = slot < 0 ? [0, flat.rootCount] : [flat.firstChild[slot], childCount(flat, slot)];
    return Array.from({ length }, (_, index) => first + index);
  };
  return hierarchy(flat.rootCount > 1 ? -1 : 0, childrenOf);
}

export function fitted(layout) {
  return fittedCamera({ ...layout, area: { x: 0, y: 0, ...SCREEN } });
}

/** Everything in view at one zoom, with the corner of the bounds at the origin. */
export function wholeAt(layout, zoom = 1) {
  const { x, y, width, height } = layout.bounds;
  const camera = { x: -x * zoom, y: -y * zoom, scaleX: zoom, scaleY: zoom };
  return layout.scene({ camera, viewport: { width: width * zoom, height: height * zoom }, cardLimit: 50_000 });
}

/** A card's corners on the screen, clockwise. */
export function cornersOf({ x, y, width, height, scale, rotation = 0 }) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => scale * of((rotation * Math.PI) / 180));
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ].map(([u, v]) => ({ x: x + u * cos - v * sin, y: y + u * sin + v * cos }));
}
