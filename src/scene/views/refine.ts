// How the dendrogram, icicle, treemap and radial views find what to draw. They start from a few pieces that hold the
// whole tree, and split those in sight, the largest first, until each is one node, is too small to see into, or would
// make too many. So a scene's cost depends on the screen and not on the tree.
//
// They lay out over typed arrays, and tests hold them to the positions of d3-hierarchy. With its object for each node,
// d3 takes ten times as long or more at a million nodes (`npm run bench -- view-layouts`).

import type { UnfoldedTree } from '../../layout/unfolded.ts';
import { depthOf, type FlatTree, lowerBound } from '../../tree/flat/flat.ts';
import type { Highlights, Marks } from '../highlights.ts';
import type { SceneOptions } from '../scene.ts';

/** The slots at `first … end - 1` of some order, which are drawn as one. A run of several is a crowd. */
export interface Run {
  first: number;
  end: number;
  /** How much there is to gain by splitting it, in proportion to its size on the screen. Under 1 there is nothing. */
  claim: number;
}

/** The levels `first … end - 1`, which share a line of pixels. `level` is drawn for them all. */
export interface Band {
  first: number;
  end: number;
  level: number;
}

/** Of a longer path or list of marks, this many are drawn besides those that are pieces of their own. */
const MOST_SAMPLED = 2000;

/** A picture is asked for with a limit of its own, and may have that many pieces. */
export function mostPieces({ cardLimit = 0 }: Pick<SceneOptions, 'cardLimit'>, onScreen: number): number {
  return Math.max(onScreen, 2 * cardLimit);
}

/** `split` gives the parts that are in sight. The pieces keep their order. */
export function refined<Piece extends Run>(tops: Piece[], split: (piece: Piece) => Piece[], most: number): Piece[] {
  let pieces = tops;
  const greatest = tops.reduce((claim, top) => Math.max(claim, top.claim), 1);
  for (let least = 2 ** Math.floor(Math.log2(greatest)); least >= 1; least /= 2) {
    const finer: Piece[] = [];
    const pending = pieces.toReversed();
    for (let piece = pending.pop(); piece; piece = pending.pop()) {
      if (piece.claim >= least) pending.push(...split(piece).reverse());
      // Half a round would leave one side of the picture sharper than the other.
      else if (finer.push(piece) > most) return pieces;
    }
    pieces = finer;
  }
  return pieces;
}

/** The halves of a run that are in sight. The first is as long as a power of two. */
export function halves<Piece>(
  { first, end }: Run,
  pieceOf: (first: number, end: number) => Piece | undefined,
): Piece[] {
  const middle = first + (1 << (31 - Math.clz32(end - first - 1)));
  return [pieceOf(first, middle), pieceOf(middle, end)].filter((piece) => piece !== undefined);
}

/** For views in which a level is a sorted row: refines the levels `first … end - 1`, taken `stride` at a time. */
export function refinedLevels<Piece extends Run & { band: Band }>(
  flat: FlatTree,
  levels: { first: number; end: number; stride: number },
  pieceOf: (first: number, end: number, band: Band) => Piece | undefined,
  most: number,
): Piece[] {
  const { levelStart } = flat;
  const { stride } = levels;
  const tops: Piece[] = [];
  for (let first = levels.first - (levels.first % stride); first < levels.end; first += stride) {
    const end = Math.min(first + stride, levelStart.length - 1);
    // The level of the middle slot tends to be the fullest.
    const level = depthOf(flat, (levelStart[first] + levelStart[end] - 1) >> 1);
    const top = pieceOf(levelStart[level], levelStart[level + 1], { first, end, level });
    if (top) tops.push(top);
  }
  return refined(tops, (run) => halves(run, (first, end) => pieceOf(first, end, run.band)), most);
}

/** At most `count` of the items, evenly spread from the first to the last. */
export function spread(items: ArrayLike<number>, count = MOST_SAMPLED): number[] {
  if (items.length <= count) return Array.from(items);
  return Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);
}

/** Enough of the lit slots to show their way through crowds. */
export function litSample({ trail = new Int32Array(), route }: Highlights): number[] {
  return route ? [...route].filter((slot) => slot >= 0) : spread(trail);
}

/** Finds marks in the runs of an order, which is by default that of the slots. */
export class MarkFinder {
  private readonly shown: UnfoldedTree;
  private readonly order: Int32Array | undefined;
  private latest: { marks: Marks; places: number[] } | undefined;

  constructor(shown: UnfoldedTree, order?: Int32Array) {
    this.shown = shown;
    this.order = order;
  }

  /** A marked slot of each run that has any, and a sample of the rest for the levels that bands pass over. */
  among(runs: Run[], marks: Marks | undefined): number[] {
    if (!marks) return [];
    const places = this.placesOf(marks);
    const inRuns = runs.flatMap(({ first, end }) => {
      const place = places[lowerBound(places, first)];
      return place < end ? [place] : [];
    });
    return [...new Set([...inRuns, ...spread(places)])].map((place) => this.order?.[place] ?? place);
  }

  private placesOf(marks: Marks): number[] {
    if (this.latest?.marks === marks) return this.latest.places;
    const { shown, order } = this;
    const places: number[] = [];
    for (let place = 0; place < (order?.length ?? shown.flat.size); place++)
      if (marks.showAt(shown, order ? order[place] : place)) places.push(place);
    this.latest = { marks, places };
    return places;
  }
}
