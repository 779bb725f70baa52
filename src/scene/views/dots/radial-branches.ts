// What of a radial tree is in sight, and its drawing. Nodes closer than a pixel or two share a line, and become a
// stretch of their ring that is shaded by how many they are.

import { depthOf, levelCount, lowerBound } from '../../../tree/flat/flat.ts';
import { type Camera, toScreen } from '../../camera.ts';
import { type Box, between, clamp, grown, type Point } from '../../geometry.ts';
import type { Paint } from '../../palette.ts';
import type { SceneOptions } from '../../scene.ts';
import type { Shape } from '../../shapes.ts';
import type { LayoutInput } from '../../view.ts';
import { Paths, pointData } from '../paths.ts';
import { type Band, type Run, refinedLevels } from '../refine.ts';
import { branchShapes, dataPaintOf } from './branches.ts';

export const TURN = 2 * Math.PI;

export interface Rings {
  /** By slot. They ascend within a level. */
  angles: Float64Array;
  /** By level. */
  radii: Float64Array;
}

type Piece = Run & { band: Band };
type Range = [from: number, to: number];

/** Edges closer together than this many pixels are drawn as one, and so are rings. */
const MERGING = 1.5;
/** An edge that turns further than this, in radians, is traced in steps: one curve would cut across the inner rings. */
const MOST_CURVE_TURN = 0.7;
/** On a ring larger than this many pixels, edges are cut to the frame, since SVG loses precision far out. */
const MOST_UNCUT = 8000;
/** As far as a label reaches from its dot. */
const LABEL_REACH = 280;
const SHADES: Paint[] = ['scale2', 'scale4', 'scale6', 'scale8', 'scale10'];

export function polar(angle: number, radius: number): Point {
  return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
}

// An edge is the cubic of a single curve, taken in angle and radius. These are the shares of each that it has covered.
const turned = (time: number): number => time * time * (3 - 2 * time);
const climbed = (time: number): number => time * (1.5 - 1.5 * time + time * time);

/** When an edge that goes from one value to another lies within a range. It never does if the two times are equal. */
function timesWithin(covered: (time: number) => number, from: number, to: number, range: Range): Range {
  const [one, other] = range.map((value) => {
    const share = (value - from) / (to - from);
    if (!(share > 0 && share < 1)) return Number(share > 0);
    let time = 0.5;
    for (let step = 0.25; step > 1e-13; step /= 2) time += covered(time) < share ? step : -step;
    return time;
  });
  return [Math.min(one, other), Math.max(one, other)];
}

/** The radii and angles, in the tree's own measure, between which a frame lies. Angles are given for each winding. */
function sectorOf(camera: Camera, frame: Box): { radii: Range; windings: Range[] } {
  const xs = [frame.x, frame.x + frame.width].map((x) => (x - camera.x) / camera.scaleX);
  const ys = [frame.y, frame.y + frame.height].map((y) => (y - camera.y) / camera.scaleY);
  const corners = xs.flatMap((x) => ys.map((y) => ({ x, y })));
  const nearest = Math.hypot(clamp(0, xs[0], xs[1]), clamp(0, ys[0], ys[1]));
  const radii: Range = [nearest, Math.max(...corners.map(({ x, y }) => Math.hypot(x, y)))];
  if (nearest === 0) return { radii, windings: [[-TURN, TURN]] };
  const middle = Math.atan2(ys[0] + ys[1], xs[0] + xs[1]);
  const offsets = corners.map(({ x, y }) => ((Math.atan2(y, x) - middle + 1.5 * TURN) % TURN) - Math.PI);
  const [from, to] = [middle + Math.min(...offsets), middle + Math.max(...offsets)];
  return { radii, windings: [0, -TURN, TURN].map((turn) => [from + turn, to + turn]) };
}

export class RadialBranches {
  readonly pieces: Piece[];
  private readonly options: LayoutInput;
  private readonly rings: Rings;
  private readonly camera: Camera;
  private readonly sector: ReturnType<typeof sectorOf>;

  constructor(options: LayoutInput, rings: Rings, camera: Camera, frame: Box, most: number) {
    const { flat } = options.shown;
    const { radii } = rings;
    this.options = options;
    this.rings = rings;
    this.camera = camera;
    this.sector = sectorOf(camera, grown(frame, Math.min(LABEL_REACH, frame.width / 4)));
    const [first, beyond] = this.sector.radii.map((radius) => lowerBound(radii, radius));
    const end = Math.min(levelCount(flat), beyond + 1);
    const gap = (radii[radii.length - 1] * camera.scaleX) / radii.length;
    const stride = gap > 0 ? Math.ceil(MERGING / gap) : 1;
    const times = new Map<Band, Range>();
    const pieceOf = (from: number, to: number, band: Band): Piece | undefined => {
      if (!times.has(band)) times.set(band, stride > 1 ? [1, 1] : this.timesOnLevel(band.level));
      return this.pieceOf(from, to, band, times.get(band) ?? [0, 1]);
    };
    this.pieces = refinedLevels(flat, { first, end, stride }, pieceOf, most);
  }

  /** One for each piece. */
  get slots(): number[] {
    return this.pieces.map(({ first, end }) => (first + end) >> 1);
  }

  pointOf(slot: number): Point {
    return this.at(this.rings.angles[slot], this.rings.radii[depthOf(this.options.shown.flat, slot)]);
  }

  shapes(scene: SceneOptions, marked: number[] = []): Shape[] {
    const { angles, radii } = this.rings;
    const isSingle = ({ first, end, band }: Piece): boolean => end - first === 1 && band.end - band.first === 1;
    const crowds = this.pieces.filter((piece) => !isSingle(piece));
    const fullest = crowds.reduce((most, { first, end }) => Math.max(most, end - first), 1);
    const hasDots = fullest <= 8 && crowds.length < this.pieces.length / 2;
    const [lines, arcs] = [new Paths(), new Paths()];
    for (const { first, end, band } of crowds) {
      const slot = (first + end) >> 1;
      const radius = radii[band.level];
      if (band.end - band.first === 1) lines.add('', { stroke: 'twig', strokeWidth: 0.7 }, this.edgeTo(slot));
      const slack = MERGING / 2 / (radius * this.camera.scaleX || 1);
      const ends = [angles[first] - slack, angles[end - 1] + slack].map((angle) => pointData(this.at(angle, radius)));
      const shade = SHADES[Math.round((Math.log(end - first) / Math.log(Math.max(32, fullest))) * (SHADES.length - 1))];
      const stroke = dataPaintOf(this.options, slot) ?? (hasDots ? 'muted' : shade);
      arcs.add(stroke, { stroke, strokeWidth: 2.4 }, `M${ends[0]}L${ends[1]}`);
    }
    const sight = {
      singles: this.pieces.filter(isSingle).map(({ first }) => first),
      marked,
      hasDots: true,
      pointOf: (slot: number) => this.pointOf(slot),
      linesOf: (slot: number) => this.edgeTo(slot),
    };
    const [edges, ...rest] = branchShapes(this.options, scene, sight);
    return [...lines.shapes, ...(edges ? [edges] : []), ...arcs.shapes, ...rest];
  }

  private at(angle: number, radius: number): Point {
    return toScreen(this.camera, polar(angle, radius));
  }

  /** The part of the edges into a level that is as far out as the frame. */
  private timesOnLevel(level: number): Range {
    const { radii } = this.rings;
    if (level === 0 || radii[level - 1] === 0) return [1, 1];
    if (radii[level] * this.camera.scaleX < MOST_UNCUT) return [0, 1];
    return timesWithin(climbed, radii[level - 1], radii[level], this.sector.radii);
  }

  /** Edges never cross, so those of a run lie between its first and its last. */
  private pieceOf(first: number, end: number, band: Band, [early, late]: Range): Piece | undefined {
    const { angles, radii } = this.rings;
    const { parent } = this.options.shown.flat;
    const angleAt = (slot: number, time: number): number =>
      time === 1 ? angles[slot] : between(angles[parent[slot]], angles[slot], turned(time));
    const [firstEarly, firstLate] = [angleAt(first, early), angleAt(first, late)];
    const [lastEarly, lastLate] = [angleAt(end - 1, early), angleAt(end - 1, late)];
    const [least, most] = [Math.min(firstEarly, firstLate), Math.max(lastEarly, lastLate)];
    const radius = Math.min(radii[band.level], this.sector.radii[1]) * this.camera.scaleX;
    if (radius > 0 && !this.sector.windings.some(([from, to]) => least <= to && most >= from)) return undefined;
    return { first, end, band, claim: (Math.max(lastEarly - firstEarly, lastLate - firstLate) * radius) / MERGING };
  }

  private edgeTo(slot: number): string {
    const { angles, radii } = this.rings;
    const { flat } = this.options.shown;
    const level = depthOf(flat, slot);
    if (level === 0 || radii[level] < this.sector.radii[0]) return '';
    const [inner, outer, zoom] = [radii[level - 1], radii[level], this.camera.scaleX];
    const [from, to] = [angles[inner === 0 ? slot : flat.parent[slot]], angles[slot]];
    const turn = Math.abs(to - from);
    const isStraight = turn * outer * zoom < 1;
    let [early, late] = [0, 1];
    if (outer * zoom >= MOST_UNCUT) {
      const winding = this.sector.windings.find(
        ([least, most]) => Math.min(from, to) <= most && Math.max(from, to) >= least,
      );
      if (!winding) return '';
      const climbing = timesWithin(climbed, inner, outer, this.sector.radii);
      const turning = isStraight ? climbing : timesWithin(turned, from, to, winding);
      [early, late] = [Math.max(climbing[0], turning[0]), Math.min(climbing[1], turning[1])];
      if (early >= late) return '';
    } else if (!isStraight && turn <= MOST_CURVE_TURN) {
      const middle = (inner + outer) / 2;
      const way = [this.at(from, middle), this.at(to, middle), this.at(to, outer)];
      return `M${pointData(this.at(from, inner))}C${way.map(pointData).join(' ')}`;
    }
    const steps = isStraight ? 1 : Math.ceil(turn * 24 * (late - early)) + 12;
    const way = Array.from({ length: steps + 1 }, (_, step) => {
      const time = between(early, late, step / steps);
      return pointData(this.at(between(from, to, turned(time)), between(inner, outer, climbed(time))));
    });
    return `M${way.join(' ')}`;
  }
}
