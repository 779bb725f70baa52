import { type NodeRange, type UnfoldedTree, unfoldedTree } from '../../layout/unfolded.ts';
import type { Direction, Size } from '../../scene/geometry.ts';
import { TreeCards } from '../../scene/tree-cards.ts';
import type { LayoutInput, TreeLayout, View } from '../../scene/view.ts';
import { tableRowTest } from '../../scene/views/compact/likeness.ts';
import type { TreeDocument } from '../../tree/document/document.ts';
import { type Density, VIEW_LIST, type ViewId } from '../../tree/document/view-list.ts';
import { childCount, depthOf, levelCount, lineage, subtreeLevels } from '../../tree/flat/flat.ts';
import type { Job } from '../../tree/job.ts';
import { suitableDirection } from './direction.ts';
import type { Encodings } from './encodings.ts';
import { type Folds, fillRuns, runsOf } from './folds.ts';
import { type Growth, isUnloaded } from './growth.ts';
import { leafWeigher } from './leaf-weights.ts';
import { SiblingWindows } from './sibling-windows.ts';
import type { Views } from './views.ts';

/** The part of a document that is on show, laid out. */
export interface LaidOut {
  treeCards: TreeCards;
  shown: UnfoldedTree;
  layout: TreeLayout;
}

/** What the user has chosen to see of a document: which part, in which view, and with which nodes folded. */
export class DisplayState {
  treeCards: TreeCards;
  views: Views;
  encodings: Encodings | undefined;
  viewId: ViewId = 'tidy';
  direction: Direction;
  density: Density = 'cards';
  records = false;
  area: Size = { width: 1200, height: 800 };
  /** The one tree on show, where not all are. */
  tree: number | undefined;
  /** The node whose subtree alone is on show. */
  focus: number | undefined;
  colourBy: string | undefined;
  sizeBy: string | undefined;
  /** The details on the cards. */
  fields: readonly string[] = [];
  /** Set where a host draws the cards. */
  cardSize: Size | undefined;
  /** The depth to which everything was last unfolded. Folds made since are exceptions to it. */
  depth = Number.POSITIVE_INFINITY;
  readonly windows = new SiblingWindows();
  private readonly suitedDirection: Direction;
  private document: TreeDocument;
  private folded: Uint8Array;
  private filter: { kept: Uint8Array; foldedBefore: Uint8Array } | undefined;

  constructor(document: TreeDocument, views: Views, encodings?: Encodings) {
    this.encodings = encodings;
    this.views = views;
    this.document = document;
    this.treeCards = new TreeCards(document);
    this.tree = document.look?.oneTreeAtATime ? 0 : undefined;
    this.suitedDirection = document.look?.direction ?? suitableDirection(document);
    this.direction = this.suitedDirection;
    this.folded = new Uint8Array(document.flat.size);
  }

  get roots(): NodeRange {
    const only = this.focus ?? this.tree;
    return only === undefined ? { first: 0, end: this.document.flat.rootCount } : { first: only, end: only + 1 };
  }

  /** Of the trees on show, folded or not. */
  get nodeCount(): number {
    const { first, end } = this.roots;
    return this.treeCards.descendants.subarray(first, end).reduce((sum, count) => sum + count + 1, 0);
  }

  get showsRecords(): boolean {
    return this.records && Boolean(VIEW_LIST[this.viewId].hasDensity);
  }

  get isFiltered(): boolean {
    return this.filter !== undefined;
  }

  /** Takes back the view and the folds. The part on show and the cards' content stay. */
  forgetView(): void {
    [this.viewId, this.direction, this.density] = ['tidy', this.suitedDirection, 'cards'];
    this.unfoldTo(Number.POSITIVE_INFINITY);
  }

  /** Takes another look at the same flat tree, or the same look with the `fields` and the colours of `colourBy`. */
  restyle(document = this.document): void {
    this.document = document;
    let styled = document;
    if (this.fields.length > 0) {
      const matched = this.encoded.matchFields(document, this.fields);
      this.fields = matched.fields;
      styled = this.encoded.withFields(document, matched);
    }
    if (this.colourBy !== undefined) styled = this.encoded.colouredBy(styled, this.colourBy);
    this.treeCards = new TreeCards(styled, this.cardSize);
  }

  /** Gives the way back to this state. A look that a kind has given the document since is kept. */
  checkpoint(): () => void {
    const { document, filter } = this;
    const before = {
      ...this,
      folded: this.folded.slice(),
      filter: filter && { ...filter, foldedBefore: filter.foldedBefore.slice() },
      windows: this.windows.copy(),
    };
    return () => {
      const latest = this.document;
      Object.assign(this, before);
      if (latest !== document) this.restyle(latest);
    };
  }

  /**
   * Goes over to a document with more or less of the same tree. What has no children loaded yet is folded. So, with
   * `isNewData`, are the branches that have appeared below the depth on show.
   */
  renumber({ document, numbers }: Growth, isNewData = false): void {
    const { flat } = document;
    const { flat: old } = this.document;
    const before = this.filter?.foldedBefore ?? this.folded;
    this.filter = undefined;
    this.folded = new Uint8Array(flat.size);
    if (isNewData) this.folded.fill(1, flat.levelStart[Math.max(1, this.depth)] ?? flat.size);
    for (let node = 0; node < numbers.length; node++)
      if (childCount(old, node) > 0 && numbers[node] >= 0) this.folded[numbers[node]] = before[node];
    if (document.isStandIn)
      for (let node = 0; node < flat.size; node++) if (isUnloaded(document, node)) this.folded[node] = 1;
    if (this.focus !== undefined) this.focus = numbers[this.focus] < 0 ? undefined : numbers[this.focus];
    if (this.tree !== undefined) this.tree = Math.min(this.tree, flat.rootCount - 1);
    this.windows.renumber(old, flat, numbers);
    this.restyle(document);
  }

  folds(): Folds {
    const { tree, focus, depth, folded, filter, windows } = this;
    const [runs, filteredRuns] = filter ? [runsOf(filter.foldedBefore), runsOf(folded)] : [runsOf(folded)];
    return { size: folded.length, tree, focus, depth, runs, filteredRuns, windows: windows.copy() };
  }

  /** Folds that are for another document are passed over. */
  putBack({ size, tree, focus, depth, runs, filteredRuns, windows }: Folds): void {
    if (size !== this.folded.length) return;
    Object.assign(this, { tree, focus, depth });
    fillRuns(this.filter?.foldedBefore ?? this.folded, runs);
    if (this.filter && filteredRuns) fillRuns(this.folded, filteredRuns);
    this.windows.reset(windows.isOn);
    for (const [parent, window] of windows.opened) this.windows.opened.set(parent, window);
  }

  view(id = this.viewId): View {
    const view = this.views[id];
    if (!view) throw new Error(`The ${id} view has not been imported.`);
    return view;
  }

  isFolded(node: number): boolean {
    return this.folded[node] === 1;
  }

  /** As it will be again once the filter is lifted. */
  isFoldedUnfiltered(node: number): boolean {
    return (this.filter?.foldedBefore ?? this.folded)[node] === 1;
  }

  setFolded(node: number, isFolded: boolean): void {
    this.folded[node] = Number(isFolded && childCount(this.document.flat, node) > 0);
  }

  /** Opens a node, or the roots for -1. With `part`, only that many of its children are shown. */
  unfold(node: number, part?: number): void {
    const { flat } = this.document;
    if (node >= 0) this.folded[node] = 0;
    if (part && this.windows.isOn)
      this.windows.opened.set(node, { from: node < 0 ? 0 : flat.firstChild[node], count: part });
    else this.windows.opened.delete(node);
    this.unfoldRows(node);
  }

  isTable(node: number): boolean {
    return this.rowTest(node) !== undefined;
  }

  /** Folded, the rows of a table would be empty, so those on show open with it. */
  unfoldRows(node: number): void {
    const isRow = this.rowTest(node);
    if (!isRow) return;
    const [first, end] = this.document.flat.firstChild.subarray(node, node + 2);
    const { from, count } = this.windows.lookup()?.(node, { first, end }) ?? { from: first, count: end - first };
    for (let row = from; row < Math.min(end, from + count); row++) if (isRow(row)) this.folded[row] = 0;
  }

  /** Shows `levels` levels below the roots on show, and folds everything from there on. */
  unfoldTo(levels: number): void {
    const { flat } = this.document;
    this.depth = depthOf(flat, this.roots.first) + levels;
    const firstFolded = this.depth < levelCount(flat) - 1 ? flat.levelStart[this.depth] : flat.size;
    this.folded.fill(0, 0, firstFolded).fill(1, firstFolded);
    // A tree that is loaded in parts has stand-ins of its own.
    this.windows.reset(levels !== Number.POSITIVE_INFINITY && !this.document.isStandIn);
  }

  foldFrom(levels: number): void {
    const { flat } = this.document;
    const level = depthOf(flat, this.roots.first) + levels;
    // A saved view would otherwise list every node of that level.
    this.depth = Math.min(this.depth, level);
    this.folded.fill(1, flat.levelStart[level] ?? flat.size);
  }

  unfoldBelow(node: number): void {
    for (const { first, end } of subtreeLevels(this.document.flat, node)) this.folded.fill(0, first, end);
    this.windows.showShortLists(this.document.flat, node);
  }

  /** Unfolds the way to a node, leaving any tree, focus or filter that does not hold it. */
  reveal(node: number): void {
    const way = lineage(this.document.flat, node);
    if (this.tree !== undefined) this.tree = way[0];
    if (this.focus !== undefined && !way.includes(this.focus)) this.focus = undefined;
    if (this.filter && !this.filter.kept[node]) this.keepOnly(undefined);
    for (const ancestor of way.subarray(0, -1)) this.folded[ancestor] = 0;
    this.windows.include(this.document.flat, way);
    for (const ancestor of way.subarray(0, -1)) this.unfoldRows(ancestor);
  }

  /** Leaves out the nodes whose entry is 0, and unfolds the others. Without `kept`, the earlier folds come back. */
  keepOnly(kept: Uint8Array | undefined): void {
    const foldedBefore = this.filter?.foldedBefore ?? this.folded;
    this.filter = kept && { kept, foldedBefore };
    this.folded = kept ? new Uint8Array(kept.length) : foldedBefore;
  }

  /** With `everySibling`, long lists are whole. */
  unfolded(everySibling = false): UnfoldedTree {
    const windowOf = everySibling ? undefined : this.windows.lookup();
    return unfoldedTree(this.document.flat, {
      roots: this.roots,
      folded: this.folded,
      kept: this.filter?.kept,
      windowOf,
    });
  }

  /** All that the focus and the filter leave, folded or not. */
  narrowed(): UnfoldedTree {
    const { flat } = this.document;
    return unfoldedTree(flat, { roots: this.roots, folded: new Uint8Array(flat.size), kept: this.filter?.kept });
  }

  *layOut(viewId = this.viewId, occasion?: Pick<LayoutInput, 'before' | 'isTrial'>): Job<LaidOut> {
    const { treeCards, direction, density, records, area, sizeBy } = this;
    const { make, showsEverySibling } = this.view(viewId);
    const shown = this.unfolded(showsEverySibling);
    const weightOf = sizeBy === undefined ? leafWeigher(this.document) : this.encoded.weigher(this.document, sizeBy);
    const layout = yield* make({ treeCards, shown, direction, density, records, area, weightOf, ...occasion });
    return { treeCards, shown, layout };
  }

  private get encoded(): Encodings {
    if (!this.encodings) throw new Error('The encodings have not been imported.');
    return this.encodings;
  }

  private rowTest(node: number): ReturnType<typeof tableRowTest> {
    return this.showsRecords && node >= 0 ? tableRowTest(this.document, node) : undefined;
  }
}
