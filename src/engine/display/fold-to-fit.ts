import { fittingZoom, PHONE_WIDTH } from '../../scene/camera.ts';
import type { Box } from '../../scene/geometry.ts';
import { isCompact } from '../../scene/views/compact/compact.ts';
import { childCount } from '../../tree/flat/flat.ts';
import { finish } from '../../tree/job.ts';
import type { DisplayState } from './display-state.ts';
import { foldFlow } from './fold-flow.ts';

/** More nodes than this are a crowd on any screen, so they are not even laid out. */
const MOST_NODES = { whole: 450, folded: 320, inParts: 180 };
/** A screen with fewer nodes than this has room to spare, and one with fewer than the second tells nothing. */
const FEW_NODES = { sparse: 102, bare: 12, bareOnPhone: 4 };
const MOST_TRIALS = 120;
/** After this many trials in a row that did not fit, a screen that is not sparse is full. */
const MOST_MISSES = 4;
/** Siblings within this factor of the heaviest are alike, and open together. */
const LIKE_WEIGHT = 2.5;
/** An object with more nested values than this is a list in all but name. */
const MOST_NAMED_PARTS = 12;
/** Opening a twig of a large tree while its boughs stay folded would give a false picture. */
const LEAST_SHARE_UNFOLDED = 0.004;
/** A list that does not fit whole shows this many of its members. */
const PARTS = [200, 150, 100, 75, 50, 40, 30, 20, 12, 8, 5];
/** Until the other branches have had their turn, it shows no more than this. */
const FIRST_PART = 12;
/** Of a list that is opened though it overflows. */
const OVERFLOWING_PART = 30;

/** Shows the whole tree if it can be read in `area`, and otherwise as much as can, starting where its weight is. */
export function foldToFit(display: DisplayState, area: Box): void {
  if (display.viewId === 'flow') {
    foldFlow(display, area);
    return;
  }
  display.unfoldTo(Number.POSITIVE_INFINITY);
  // The other views thin out their own labels.
  const leastZoom = display.view().leastZoom?.(display);
  if (!leastZoom) return;
  if (display.nodeCount <= MOST_NODES.whole && zoomIn(display, area) >= leastZoom.whole) return;
  new Fitting(display, area, leastZoom.folded).unfoldByWeight(isCompact(display) ? leastZoom.whole : leastZoom.folded);
}

/** At which what is now unfolded would fit. */
export function zoomIn(display: DisplayState, area: Box): number {
  return fittingZoom({ bounds: finish(display.layOut(undefined, { isTrial: true })).layout.bounds, area });
}

/** Unfolds a tree by trial, from its roots. The parent of the roots is -1. */
class Fitting {
  private readonly display: DisplayState;
  private readonly area: Box;
  private leastZoom: number;
  private trials = 0;
  private misses = 0;
  /** Each entry is the folded nodes below one open node, the heaviest first. */
  private readonly waiting: { top: number; nodes: number[] }[] = [];
  /** Like nodes that have no room to open together, or that are only a part of their list. */
  private readonly passedOver: number[][] = [];
  /** Like nodes of which some show only a part of their children. */
  private readonly cutShort: number[][] = [];

  constructor(display: DisplayState, area: Box, leastZoom: number) {
    this.display = display;
    this.area = area;
    this.leastZoom = leastZoom;
  }

  /** A screen that stays sparse at the least zoom may go down to `sparseZoom`. */
  unfoldByWeight(sparseZoom: number): void {
    const { display } = this;
    const { first, end } = display.roots;
    display.unfoldTo(0);
    const top = end - first === 1 ? first : -1;
    // A lone folded root says nothing about the tree, so its children are shown even if they overflow.
    if (!this.tryUnfolding([top])) this.overflow(top);
    const total = top < 0 ? this.waiting[0].nodes.reduce((sum, node) => sum + this.weight(node), 0) : this.weight(top);
    const least = display.records ? 0 : LEAST_SHARE_UNFOLDED * total;

    // On a phone, a level of cards that overflows is all out of sight.
    const bare = this.area.width < PHONE_WIDTH && !display.records ? FEW_NODES.bareOnPhone : FEW_NODES.bare;

    this.unfoldAlike(least);
    // Of a long list of records that make no table, a few open ones tell more than many names.
    for (const nodes of this.cutShort) if (!display.records || display.isTable(nodes[0])) this.lengthen(nodes);
    while (this.passedOver.length > 0 && this.trials < MOST_TRIALS && this.shownCount < FEW_NODES.sparse) {
      this.leastZoom = sparseZoom;
      this.passedOver.sort(([a], [b]) => this.weight(a) - this.weight(b));
      const nodes = this.passedOver.pop() ?? [];
      if (this.unfoldSome(nodes)) this.unfoldAlike(least);
      else if (this.shownCount < bare && 2 * this.weight(nodes[0]) > total) this.overflow(nodes[0]);
    }
    for (const nodes of this.cutShort) this.lengthen(nodes);
  }

  private get shownCount(): number {
    return this.display.unfolded().flat.size;
  }

  private weight(node: number): number {
    return this.display.treeCards.weight(node);
  }

  private familySize(node: number): number {
    const { flat } = this.display.treeCards.document;
    return node < 0 ? flat.rootCount : childCount(flat, node);
  }

  private unfoldAlike(leastWeight: number): void {
    const { document } = this.display.treeCards;
    while (this.trials < MOST_TRIALS && (this.misses < MOST_MISSES || this.shownCount < FEW_NODES.sparse)) {
      const families = this.waiting.filter(({ nodes }) => nodes.length > 0 && this.weight(nodes[0]) >= leastWeight);
      if (families.length === 0) return;
      const family = families.reduce((a, b) => (this.weight(b.nodes[0]) > this.weight(a.nodes[0]) ? b : a));
      const [heaviest] = family.nodes;
      // The cells of a table are alike if they are in one column.
      const nameOf = (node: number): string | number => document.key?.(node) ?? document.label(node);
      const isCell = document.flat.parent[heaviest] !== family.top && heaviest >= this.display.roots.end;
      const isAlike = (node: number): boolean =>
        isCell ? nameOf(node) === nameOf(heaviest) : this.weight(node) * LIKE_WEIGHT >= this.weight(heaviest);
      const alike = family.nodes.filter(isAlike);
      family.nodes = family.nodes.filter((node) => !isAlike(node));
      if (!this.display.windows.opened.has(family.top) && this.tryUnfolding(alike)) continue;
      // Lighter siblings wait too. But the named parts of a record are different things, and each gets its own turn.
      if (!this.display.records) this.passedOver.push([...alike, ...family.nodes.splice(0)]);
      else if (alike.length <= MOST_NAMED_PARTS && typeof nameOf(heaviest) === 'string' && !isCell)
        this.passedOver.push(...alike.map((node) => [node]));
      else this.passedOver.push(alike.sort((a, b) => a - b));
    }
  }

  /** Opens as many of the first nodes as fit, and tells if any did. */
  private unfoldSome(nodes: number[]): boolean {
    let [fitting, tooMany] = [1, nodes.length + 1];
    while (tooMany - fitting > 1) {
      const some = nodes.slice(0, Math.min((fitting + tooMany) >> 1, 2 * fitting + 4));
      if (this.fits(some)) fitting = some.length;
      else tooMany = some.length;
      this.fold(some);
    }
    return this.tryUnfolding(nodes.slice(0, fitting));
  }

  private tryUnfolding(nodes: number[]): boolean {
    const longest = nodes.reduce((most, node) => Math.max(most, this.familySize(node)), 0);
    // Where sizes are the point, a part of a list could leave out its largest member.
    const mayCut = this.display.windows.isOn && !this.display.treeCards.document.look?.weight;
    const parts =
      mayCut && this.shownCount < FEW_NODES.sparse
        ? PARTS.filter((part) => part <= FIRST_PART && 2 * part <= longest)
        : [];
    const doFit = [undefined, ...parts].some((part) => this.fits(nodes, part));
    if (doFit) this.queueBelow(nodes);
    else this.fold(nodes);
    return doFit;
  }

  private overflow(node: number): void {
    this.unfold([node], this.familySize(node) > 2 * OVERFLOWING_PART ? OVERFLOWING_PART : undefined);
    this.queueBelow([node]);
  }

  /** Gives the room that is left to lists that are shown in part. */
  private lengthen(nodes: number[]): void {
    const shown = Math.max(...nodes.map((node) => this.display.windows.opened.get(node)?.count ?? 0));
    if (shown === 0) return;
    let best = shown;
    for (const part of PARTS.toReversed().filter((each) => each > shown)) {
      if (!this.fits(nodes, part) || (nodes.length > 1 && this.shownCount > MOST_NODES.inParts)) break;
      best = part;
    }
    this.unfold(nodes, best);
  }

  private queueBelow(tops: number[]): void {
    const { treeCards, windows } = this.display;
    const shown = this.display.unfolded();
    const { firstChild, rootCount } = shown.flat;
    if (tops.some((top) => windows.opened.has(top))) this.cutShort.push(tops);
    for (const top of tops) {
      const slots = top < 0 ? Array.from({ length: rootCount }, (_, slot) => slot) : [shown.slotOf(top)];
      for (const slot of slots)
        for (let child = firstChild[slot]; child < firstChild[slot + 1]; child++) slots.push(child);
      const nodes = slots
        .filter((slot) => shown.isEnd(slot) && !shown.rests.has(slot) && treeCards.descendants[shown.nodeAt(slot)] > 0)
        .map((slot) => shown.nodeAt(slot));
      this.waiting.push({ top, nodes: nodes.sort((a, b) => this.weight(b) - this.weight(a)) });
    }
  }

  /** With `part`, lists that are much longer show only that many. */
  private unfold(nodes: number[], part: number | undefined): void {
    for (const node of nodes) this.display.unfold(node, part && this.familySize(node) > 1.5 * part ? part : undefined);
  }

  private fold(nodes: number[]): void {
    for (const node of nodes) {
      this.display.windows.opened.delete(node);
      if (node >= 0) this.display.setFolded(node, true);
    }
  }

  private fits(nodes: number[], part?: number): boolean {
    // A long list would come with a window of its own, which nothing here would lengthen.
    if (!part && nodes.some((node) => this.familySize(node) > MOST_NODES.folded)) return false;
    this.unfold(nodes, part);
    if (this.shownCount > MOST_NODES.folded) return false;
    this.trials++;
    const doesFit = zoomIn(this.display, this.area) >= this.leastZoom;
    this.misses = doesFit ? 0 : this.misses + 1;
    return doesFit;
  }
}
