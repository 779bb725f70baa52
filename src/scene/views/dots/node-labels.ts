// The labels of the views that draw nodes as dots: which of them have room, and their cards.

import { childCount, depthOf } from '../../../tree/flat/flat.ts';
import { zoomOf } from '../../camera.ts';
import { foldControl } from '../../cards/fold-control.ts';
import { cardIdentity, hiddenBelow } from '../../cards/identity.ts';
import { clamp, overlaps, type Point } from '../../geometry.ts';
import type { SceneCard, SceneOptions } from '../../scene.ts';
import type { LayoutInput } from '../../view.ts';
import { boxAbout, CARD_LIMIT, frameOf } from '../frame.ts';
import { spread } from '../refine.ts';
import { LEAST_TEXT_WIDTH, lineWidth, type Phrase, type Wording, withNote, wordingOf, writeLine } from '../wording.ts';
import { type Footprint, LabelRoom, reach } from './label-room.ts';

/** Where a slot's label would go. */
export interface LabelSite extends Point {
  /** The unit vector in which the label leads away from the point. Without one, it lies level over the point. */
  away?: Point;
  /** The most pixels that it may take. */
  room: number;
  /** Set where it has to be lower than usual: its height in pixels. */
  height?: number;
}

/** How far apart neighbours lie at scale 1, at least. */
export const PITCH = 16;
/** Labels shrink with the tree as far as this, and are thinned out from there on. */
export const LEAST_SCALE = 0.78;
export const LABEL_HEIGHT = 14.5;
const CENTRED_HEIGHT = 22;
const PAD = 4;
const DOT_GAP = 5;
const MOST_TEXT_WIDTH = 260;
/** Of a larger tree, only a sample of the labels is measured before it is drawn. They get some slack for the others. */
const MEASURED = { all: 20_000, sample: 1000, slack: 1.15 };
/** How many parents, tips and sought nodes ask for room in a scene, of each. */
const MOST_ASKING = 1500;
/**
 * Where nodes have fewer pixels than this each, labels would bury the picture. They then keep some air between them,
 * and go only to the parents of large branches and to a few tips.
 */
const CROWD = { spacing: 0.5, air: 14, leastBranch: 40, mostAsking: 400 };
const LEVEL = { x: 1, y: 0 };
const PAINTS = {
  marked: { fill: 'mark', ink: 'onMark' },
  beside: { fill: 'veil', ink: undefined },
  centred: { fill: 'root', ink: 'onRoot' },
} as const;

export function labelScale(zoom: number): number {
  return clamp(zoom, LEAST_SCALE, 1);
}

interface LabelSize {
  /** How far the whole label reaches from its dot, at scale 1. It is 0 for a parent without a name. */
  whole: number;
  /** The same without the note, which is shown whole or not at all. */
  short: number;
  badge: number;
}

export class NodeLabels {
  /** The slots whose labels the layout leaves room for: all of them, or else a sample. */
  readonly measured: number[];
  /** The most that the labels of each kind reach from their dots, at scale 1. */
  readonly longest = { roots: 12, parents: 0, tips: 0 };
  private readonly options: LayoutInput;
  private readonly across: Float64Array;
  private readonly sizes = new Map<number, LabelSize>();

  /** `across` tells each slot's place across the tree. Tips that ask for room in that order leave none unused. */
  constructor(options: LayoutInput, across: Float64Array) {
    const { size, rootCount } = options.shown.flat;
    this.options = options;
    this.across = across;
    const count = size > MEASURED.all ? MEASURED.sample : size;
    this.measured = Array.from({ length: count }, (_, index) => Math.round((index * (size - 1)) / (count - 1 || 1)));
    for (const slot of this.measured) {
      const inner = slot < rootCount ? 'roots' : 'parents';
      const kind = this.isTip(slot) ? 'tips' : inner;
      this.longest[kind] = Math.max(this.longest[kind], this.lengthOf(slot) * (count < size ? MEASURED.slack : 1));
    }
  }

  lengthOf(slot: number): number {
    return this.sizeOf(slot).whole;
  }

  isTip(slot: number): boolean {
    return childCount(this.options.shown.flat, slot) === 0;
  }

  /**
   * The cards of those of `slots` that have a site and room there, in the order of the slots. `spacing` is how many
   * pixels a node has across the tree, on average.
   */
  cards(
    scene: SceneOptions,
    slots: number[],
    spacing: number,
    siteOf: (slot: number) => LabelSite | undefined,
  ): SceneCard[] {
    const { camera, trail, marks, orders, cardLimit = CARD_LIMIT } = scene;
    const { shown, treeCards } = this.options;
    const scale = labelScale(zoomOf(camera));
    const selected = trail?.at(-1);
    const isSought = (slot: number): boolean =>
      Boolean(marks?.has(shown.nodeAt(slot)) || orders?.has(shown.nodeAt(slot)));
    const below = (slot: number): number => (this.isTip(slot) ? 0 : treeCards.descendants[shown.nodeAt(slot)]);
    const inOrder = (a: number, b: number): number => below(b) - below(a) || this.across[a] - this.across[b];
    const isCrowded = spacing < CROWD.spacing;
    const isLarge = (slot: number): boolean => below(slot) > (isCrowded ? CROWD.leastBranch / spacing : 0);
    const most = Math.max(MOST_ASKING, cardLimit);
    const tips = spread(slots.filter((slot) => this.isTip(slot)).sort(inOrder), isCrowded ? CROWD.mostAsking : most);
    // Where all tips have room for their labels, no parent takes it from them.
    const queue = new Set([
      ...(trail?.slice(-1) ?? []),
      ...spread(slots.filter(isSought).sort(inOrder), most),
      ...(zoomOf(camera) >= LEAST_SCALE ? tips : []),
      ...spread(trail ?? [], most),
      ...slots.filter(isLarge).sort(inOrder).slice(0, most),
      ...tips,
    ]);

    const [screen, frame] = [frameOf({ viewport: scene.viewport }), frameOf(scene)];
    const room = new LabelRoom();
    const inView: (() => SceneCard)[] = [];
    const inMargin: typeof inView = [];
    for (const slot of queue) {
      const site = siteOf(slot);
      if (!site || (site.room < (DOT_GAP + 3 * PAD) * scale && slot !== selected)) continue;
      const size = this.sizeOf(slot);
      if (size.whole === 0 && slot !== selected && !isSought(slot)) continue;
      const bare = DOT_GAP + 2 * PAD + size.badge;
      const whole = Math.max(size.whole * scale <= site.room ? size.whole : size.short, bare + PAD);
      const least = Math.min(whole, bare + 1.4 * LEAST_TEXT_WIDTH);
      const fitting = Math.min(whole, site.room / scale);
      if (fitting < least && slot !== selected) continue;
      const length = fitting < least ? whole : fitting;
      const footprint = footprintAt(site, length, scale);
      const box = boxAbout(footprint, reach(footprint, 1, 0), reach(footprint, 0, 1));
      const air = isCrowded && slot !== selected && !isSought(slot) ? CROWD.air : 0;
      if (!overlaps(box, frame) || !room.claim({ ...footprint, height: footprint.height + air })) continue;
      (overlaps(box, screen) ? inView : inMargin).push(() => this.card(scene, slot, site, footprint, scale));
    }
    const kept = [...inView, ...inMargin].slice(0, cardLimit);
    return kept.map((draw) => draw()).sort((a, b) => a.node - b.node);
  }

  private sizeOf(slot: number): LabelSize {
    const known = this.sizes.get(slot);
    if (known) return known;
    const hidden = hiddenBelow(this.options.treeCards, this.options.shown, slot);
    const badge = hidden && (foldControl({ width: 0, height: 0 }, hidden, 'right', false)?.target.width ?? 0);
    const reachOf = (phrases: Phrase[]): number => {
      const text = Math.min(MOST_TEXT_WIDTH, lineWidth(phrases));
      return text > 0 || this.isTip(slot) ? DOT_GAP + Math.max(text, PAD) + 2 * PAD + badge : 0;
    };
    const wording = this.wording(slot);
    const size = { whole: reachOf(withNote(wording, MOST_TEXT_WIDTH)), short: reachOf(wording.phrases), badge };
    this.sizes.set(slot, size);
    return size;
  }

  private wording(slot: number): Wording {
    const isTip = this.isTip(slot);
    const wording = wordingOf(this.options, slot, isTip ? 'body' : 'chip');
    return isTip || this.options.treeCards.document.look?.isComputed ? wording : { ...wording, note: undefined };
  }

  private card(scene: SceneOptions, slot: number, { away }: LabelSite, footprint: Footprint, scale: number): SceneCard {
    const { treeCards, shown } = this.options;
    const identity = cardIdentity(treeCards, shown, { slot, level: depthOf(shown.flat, slot) }, scene);
    const badgeWidth = this.sizeOf(slot).badge;
    const [width, height] = [footprint.width / scale - badgeWidth, footprint.height / scale];
    // Text always reads from left to right, so on the left it ends at its dot, and a badge goes before it.
    const isFlipped = away !== undefined && away.x < 0;
    const { along } = footprint;
    const back = footprint.width / 2 - (isFlipped ? badgeWidth * scale : 0);
    const up = footprint.height / 2;

    const { fill, ink } = identity.isMarked ? PAINTS.marked : PAINTS[away ? 'beside' : 'centred'];
    const pad = away ? PAD : PAD + DOT_GAP / 2;
    // The allowance is for the rounding error of scaling there and back.
    const room = width - 2 * pad + 1e-6;
    const knobAt = isFlipped ? width + DOT_GAP : -DOT_GAP;
    const badgeAt = isFlipped ? -badgeWidth : width;
    const foldAt = { width: badgeWidth ? badgeAt : knobAt, height };
    const hidesMarks = scene.marks?.hasBelow(identity.node) ?? false;
    const canFold = badgeWidth > 0 || !this.isTip(slot);
    return {
      ...identity,
      x: footprint.x - back * along.x + up * along.y,
      y: footprint.y - back * along.y - up * along.x,
      width,
      height,
      scale,
      rotation: (Math.atan2(along.y, along.x) * 180) / Math.PI,
      shapes: [
        { kind: 'rect', x: 0, y: 0, width, height, radius: away ? 4 : 7, fill },
        ...writeLine(withNote(this.wording(slot), room), pad, height / 2, room, ink),
      ],
      chip: [],
      fold: canFold ? foldControl(foldAt, hiddenBelow(treeCards, shown, slot), 'right', hidesMarks) : undefined,
    };
  }
}

function footprintAt({ x, y, away, height }: LabelSite, length: number, scale: number): Footprint {
  if (!away) return { x, y, width: length * scale, height: CENTRED_HEIGHT * scale, along: LEVEL };
  const middle = ((length + DOT_GAP) / 2) * scale;
  return {
    x: x + away.x * middle,
    y: y + away.y * middle,
    width: (length - DOT_GAP) * scale,
    height: height ?? LABEL_HEIGHT * scale,
    along: away.x < 0 ? { x: -away.x, y: -away.y } : away,
  };
}
