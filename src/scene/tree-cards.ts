import { cardContent } from '../tree/document/card-content.ts';
import type { TreeDocument } from '../tree/document/document.ts';
import type { CardContent } from '../tree/document/look.ts';
import { childCount, descendantCounts } from '../tree/flat/flat.ts';
import { inSteps, type Job } from '../tree/job.ts';
import { CardSizer, drawCard, drawCardAt, ONE_LINE_HEIGHT } from './cards/card.ts';
import { chipWidth } from './cards/chip.ts';
import { clamp, type Size } from './geometry.ts';
import type { Drawing } from './shapes.ts';

/** What the arrays of sizes can hold. */
const LONGEST_SIDE = 2 ** 16 - 1;

/** A document as something to draw: its cards, and their sizes once they have been needed. */
export class TreeCards {
  readonly document: TreeDocument;
  /** 0 until the node is measured. */
  readonly widths: Uint16Array;
  readonly heights: Uint16Array;
  /** Only where edges can have chips. */
  readonly chipWidths: Uint8Array | undefined;
  readonly descendants: Int32Array;
  private readonly hostSize: Size | undefined;
  private readonly impliedWeights = new Map<number, number>();
  private readonly sizer = new CardSizer();

  /** With `hostSize`, a host draws the cards, at that size unless the document has another. */
  constructor(document: TreeDocument, hostSize?: Size) {
    const { size } = document.flat;
    this.document = document;
    this.hostSize = hostSize;
    this.widths = new Uint16Array(size);
    this.heights = new Uint16Array(size);
    this.chipWidths = document.look?.edge && new Uint8Array(size);
    this.descendants = descendantCounts(document.flat);
  }

  content(node: number): CardContent {
    return cardContent(this.document, node);
  }

  /** How much a node counts for, with all that lies below it. */
  weight(node: number): number {
    const { look, flat } = this.document;
    if (look?.weight) return look.weight.of(node) ?? this.impliedWeight(node, look.weight.of);
    const share = look?.edge?.(node).weight;
    return share === undefined ? this.descendants[node] + 1 : (share * flat.size) / flat.rootCount;
  }

  /** A mark for what is still to come, or for an error, is never the host's to draw. */
  isHosted(node: number): boolean {
    return this.hostSize !== undefined && !this.document.isStandIn?.(node) && this.content(node).role !== 'stub';
  }

  card(node: number): Drawing {
    const { flat } = this.document;
    const size = this.hostedSize(node);
    if (size) return drawCardAt(size, this.document.label(node));
    const belowRoot = childCount(flat, node) > 0 ? 'branch' : 'leaf';
    return drawCard(this.content(node), node < flat.rootCount ? 'root' : belowRoot);
  }

  /** Measures `count` nodes, named by `nodeAt`, unless they were measured before. */
  measure(count: number, nodeAt: (index: number) => number): Job<void> {
    return inSteps(count, (from, to) => {
      for (let index = from; index < to; index++) {
        const node = nodeAt(index);
        if (this.widths[node] === 0) this.measureNode(node);
      }
    });
  }

  /** A folder that is only implied by the paths below it has no total of its own. */
  private impliedWeight(top: number, totalOf: (node: number) => number | undefined): number {
    const { firstChild } = this.document.flat;
    let sum = this.impliedWeights.get(top) ?? 0;
    const nodes = sum > 0 ? [] : [top];
    for (const node of nodes) {
      const total = totalOf(node);
      if (total !== undefined) sum += total;
      else for (let child = firstChild[node]; child < firstChild[node + 1]; child++) nodes.push(child);
    }
    this.impliedWeights.set(top, sum);
    return sum;
  }

  private hostedSize(node: number): Size | undefined {
    const size = this.isHosted(node) && (this.document.cardSize?.(node) ?? this.hostSize);
    const bounded = (length: number): number => clamp(Math.ceil(length) || 1, 1, LONGEST_SIDE);
    return size ? { width: bounded(size.width), height: bounded(size.height) } : undefined;
  }

  private measureNode(node: number): void {
    const { document, sizer } = this;
    const { spelling } = sizer;
    spelling.clear();
    document.spell?.(node, spelling);
    this.widths[node] = document.spell && !this.hostSize ? sizer.widthOfLine() : 0;
    this.heights[node] = ONE_LINE_HEIGHT;
    if (this.widths[node] === 0) {
      const size = this.hostedSize(node) ?? (document.spell && sizer.ofSpelling()) ?? sizer.of(this.content(node));
      this.widths[node] = size.width;
      this.heights[node] = size.height;
    }
    const chip = document.look?.edge?.(node).chip;
    if (chip && this.chipWidths) this.chipWidths[node] = chipWidth(chip);
  }
}
