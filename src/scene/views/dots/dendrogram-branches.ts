// What of a dendrogram is in sight, and its drawing. Rows thinner than a pixel become strips, which reach as far as
// their longest branch and are darkest where most of their tips lie.

import { childCount } from '../../../tree/flat/flat.ts';
import { asPart, type Job } from '../../../tree/job.ts';
import { type Box, clamp, grown, overlaps, type Point } from '../../geometry.ts';
import type { SceneOptions } from '../../scene.ts';
import { rounded, type Shape } from '../../shapes.ts';
import type { LayoutInput } from '../../view.ts';
import { clipped, frameOf } from '../frame.ts';
import { boxData, Paths } from '../paths.ts';
import { halves, MarkFinder, type Run, refined } from '../refine.ts';
import { branchShapes, dataPaintOf, type Sight } from './branches.ts';
import type { Cluster } from './cluster.ts';
import { Extents, type Places } from './extents.ts';

type Piece = Run & Box;

/** What is in sight of the parents, and of the tips. */
export type Pieces = [parents: Piece[], tips: Piece[]];

/** Along a row, nodes this many pixels apart are told apart. */
const LEAST_STEP = 6;
const SAMPLED_TIPS = 16;

/** Among crowds, a lone node has lines of its own only if its fork is wide enough to be seen. */
function isLine({ first, end, height }: Piece, hasDots: boolean): boolean {
  return end - first === 1 && (hasDots || height >= 1);
}

export class DendrogramBranches {
  private readonly options: LayoutInput;
  private readonly places: Places;
  private readonly extents: Extents[];
  private readonly finders: MarkFinder[];

  constructor(options: LayoutInput, { rows, parents, tips }: Cluster, shares: Float64Array) {
    const { shown, treeCards } = options;
    this.options = options;
    this.places = { flat: shown.flat, rows, shares, hasWholeEdges: Boolean(treeCards.document.look?.edge) };
    this.extents = [parents, tips].map((order) => new Extents(this.places, order));
    this.finders = [parents, tips].map((order) => new MarkFinder(shown, order));
  }

  *measure(): Job<void> {
    yield* asPart(0, 0.5, this.extents[0].measure());
    yield* asPart(0.5, 1, this.extents[1].measure());
  }

  /** `plot` is the box that the dots span on the screen. */
  pointOf(plot: Box, slot: number): Point {
    return { x: plot.x + this.places.shares[slot] * plot.width, y: plot.y + this.places.rows[slot] * plot.height };
  }

  piecesIn(plot: Box, frame: Box, most: number): Pieces {
    const limit = grown(frame, 8);
    const [parents, tips] = this.extents.map((extents, isTips) => {
      const pieceOf = (first: number, end: number): Piece | undefined => {
        const box = extents.of(first, end);
        const [width, height] = [box.width * plot.width, box.height * plot.height];
        const across = isTips || width > 1 ? height : Math.min(height, width * (end - first));
        const claim = end - first > 1 ? Math.max(across, isTips ? 0 : width / (end - first) / LEAST_STEP) : 0;
        const piece = {
          x: plot.x + box.x * plot.width,
          y: plot.y + box.y * plot.height,
          width,
          height,
          first,
          end,
          claim,
        };
        // A tip's label lies at the end of its row, wherever its branch does.
        return overlaps(piece, isTips ? { ...limit, x: plot.x - 1, width: plot.width + 2 } : limit) ? piece : undefined;
      };
      const top = extents.order.length > 0 && pieceOf(0, extents.order.length);
      return top ? refined([top], (run) => halves(run, pieceOf), most) : [];
    });
    return [parents, tips];
  }

  /** One for each piece. */
  slotsOf(pieces: Pieces): number[] {
    return pieces.flatMap((runs, kind) => runs.map(({ first }) => this.extents[kind].order[first]));
  }

  sight(scene: SceneOptions, plot: Box, pieces: Pieces): Sight {
    const { flat, rows, hasWholeEdges } = this.places;
    const limit = grown(frameOf(scene), 8);
    const xOf = (slot: number): number => rounded(clamp(this.pointOf(plot, slot).x, limit.x, limit.x + limit.width));
    const yOf = (slot: number): number =>
      rounded(clamp(plot.y + rows[slot] * plot.height, limit.y, limit.y + limit.height));
    const hasDots = plot.height >= this.extents[1].order.length;
    const isSingle = (piece: Piece): boolean => isLine(piece, hasDots);
    return {
      singles: this.slotsOf([pieces[0].filter(isSingle), pieces[1].filter(isSingle)]),
      marked: pieces.flatMap((runs, kind) => this.finders[kind].among(runs, scene.marks)),
      hasDots,
      pointOf: (slot) => this.pointOf(plot, slot),
      linesOf(slot, isLit) {
        const [parent, x, y] = [flat.parent[slot], xOf(slot), yOf(slot)];
        if (isLit || hasWholeEdges) return parent < 0 ? '' : `M${xOf(parent)} ${yOf(parent)}V${y}H${x}`;
        const stem = parent < 0 ? '' : `M${xOf(parent)} ${y}H${x}`;
        if (childCount(flat, slot) < 2) return stem;
        // Its ends turn towards the children, which closes the corners.
        return `${stem}M${rounded(x + 0.5)} ${yOf(flat.firstChild[slot])}h-.5V${yOf(flat.firstChild[slot + 1] - 1)}h.5`;
      },
    };
  }

  shapes(scene: SceneOptions, plot: Box, pieces: Pieces, sight = this.sight(scene, plot, pieces)): Shape[] {
    const { options } = this;
    const limit = grown(frameOf(scene), 8);
    const tips = this.extents[1].order;
    const rowHeight = plot.height / tips.length;
    const [reaches, cores, forks] = [new Paths(), new Paths(), new Paths()];
    const strip = (box: Box): string => boxData(clipped(grown(box, 0.3, rowHeight / 2), limit));
    for (const piece of pieces[1]) {
      const { first, end } = piece;
      if (sight.hasDots && end - first === 1) continue;
      const count = Math.min(SAMPLED_TIPS, end - first);
      const sample = Array.from(
        { length: count },
        (_, index) => tips[first + Math.floor((index * (end - first)) / count)],
      );
      const ends = sample.map((slot) => this.pointOf(plot, slot).x).sort((a, b) => a - b);
      const [from, to] = [ends[count >> 2] - 2, ends[count - 1 - (count >> 2)]];
      const fill = dataPaintOf(options, sample[count >> 1]) ?? 'scale4';
      reaches.add('', { fill: 'scale0' }, strip(piece));
      cores.add(fill, { fill }, strip({ x: from, y: piece.y, width: to - from, height: piece.height }));
    }
    for (const piece of pieces[0]) {
      if (isLine(piece, sight.hasDots)) continue;
      const box = grown(piece, Math.max(0, 0.7 - piece.width) / 2, Math.max(0, 0.7 - piece.height) / 2);
      const fill = sight.hasDots ? 'twig' : 'scale1';
      forks.add('', { fill }, boxData(clipped(box, limit)));
    }
    return [...[reaches, forks, cores].flatMap((paths) => paths.shapes), ...branchShapes(options, scene, sight)];
  }
}
